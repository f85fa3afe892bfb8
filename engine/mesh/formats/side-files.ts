const WHOLE_URL = /^([a-z][a-z0-9+.-]+:|\/\/)/i;

export function isWholeUrl(path: string): boolean {
  return WHOLE_URL.test(path);
}

/** The address of a path that `fetchFile` was given. */
export function resolveSideFile(path: string, modelUrl: string): string {
  const reference = isWholeUrl(path) ? path : path.split("/").map(encodeURIComponent).join("/");
  return new URL(reference, modelUrl).href;
}

/**
 * Where to look for a file that `holder` names, best first. Exporters often write a path on the author's own disk,
 * and people then put the file beside the model.
 */
export function candidatePaths(written: string, holder = ""): string[] {
  if (isWholeUrl(written) && !/^file:/i.test(written)) return [written];
  const path = written.replace(/\\+/g, "/").replace(/^(\.\/)+/, "");
  const folder = holder.slice(0, holder.lastIndexOf("/") + 1);
  const beside = folder + path.slice(path.lastIndexOf("/") + 1);
  if (/^([a-z]:|file:)/i.test(path)) return [beside];
  return [...new Set([path.startsWith("/") ? path.replace(/^\/+/, "/") : folder + path, beside])];
}

/** Windows and macOS ignore letter case, and a server cannot be asked for a listing, so these are the likely spellings. */
export function otherCasesOf(path: string): string[] {
  const [, folder, stem, extension] = /^(.*\/|)([^/]+)(\.\w+)$/.exec(isWholeUrl(path) ? "" : path) ?? [];
  if (!stem) return [];
  const [lower, upper] = [extension.toLowerCase(), extension.toUpperCase()];
  const names = [stem.toLowerCase() + lower, stem + lower, stem + upper, stem.toUpperCase() + upper];
  return [
    ...[...names, stem[0].toUpperCase() + stem.slice(1) + lower].map((name) => folder + name),
    path.toLowerCase(),
  ];
}

/** glTF's URIs should be percent-encoded, but many are not, or only in part. */
export function uriPaths(uri: string): string[] {
  if (isWholeUrl(uri)) return candidatePaths(uri);
  const decoded = uri.replace(/(%[0-9a-f]{2})+/gi, (escapes) => new TextDecoder().decode(percentBytes(escapes)));
  return [...new Set([...candidatePaths(decoded), ...candidatePaths(uri)])];
}

export function decodeDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(",");
  const body = url.slice(comma + 1);
  return /;base64$/i.test(url.slice(0, comma)) ? fromBase64(body) : percentBytes(body);
}

export function fromBase64(text: string): Uint8Array {
  return byteCodes(atob(text));
}

function percentBytes(text: string): Uint8Array {
  return byteCodes(text.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}

function byteCodes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
