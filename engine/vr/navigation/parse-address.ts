const HOST = /^(localhost|[^\s/:?#@]+\.[^\s/:?#@.]+|\[[\da-f:]+\])(:\d+)?([/?#]|$)/i;
/** These seldom have a certificate. */
const LOCAL_HOST = /^(localhost|[\d.]+|\[.*\]|.*\.local)$/i;

/** What a user means by an address that they typed on the page at `base`. Never a script or data URL. */
export function parseAddress(typed: string, base: string): URL | null {
  const text = typed.trim();
  const host = text.startsWith(".") ? undefined : HOST.exec(text)?.[1];
  if (!host && !/^(https?:\/\/|\.{0,2}\/|[?#])/i.test(text)) return null;
  const address = host ? `${LOCAL_HOST.test(host) ? "http" : "https"}://${text}` : text;
  return URL.canParse(address, base) ? new URL(address, base) : null;
}
