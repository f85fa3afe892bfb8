import { readLimited } from "../../mesh/limits.ts";
import { ModelError } from "../../mesh/model-error.ts";

const MAX_NAME_LENGTH = 200;

/** What messages call the file at an address as it was written. */
export function nameOf(src: string): string {
  return src.length > MAX_NAME_LENGTH ? `${src.slice(0, MAX_NAME_LENGTH / 4)}…` : src;
}

/** A failed fetch does not say why, so this names the causes that are possible. */
function likelyCause({ origin, protocol }: URL): string {
  if (protocol === "file:") return "a page cannot read file: addresses. Serve the folder over HTTP";
  const policy = "the page's Content Security Policy (connect-src) forbids it";
  return origin === location.origin || !protocol.startsWith("http")
    ? `the network failed, or ${policy}`
    : `${origin} does not allow this page to read it (CORS), or is unreachable, or ${policy}`;
}

/** Fetches as the page would, with no privilege. Gives the address after redirects too. */
export async function fetchFile(
  src: string,
  base: string,
  signal?: AbortSignal,
  onProgress?: (loaded: number, total?: number) => void,
): Promise<{ bytes: Uint8Array; url: string }> {
  const name = nameOf(src);
  if (!URL.canParse(src, base)) throw new ModelError("unreachable", name, "is not a valid address.");
  const url = new URL(src, base);
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) {
      throw new ModelError(
        "unreachable",
        name,
        `the server answered ${`${response.status} ${response.statusText}`.trim()}.`,
      );
    }
    const bytes = await readLimited(response, name, onProgress);
    return { bytes, url: /^(blob|data):/.test(url.href) ? base : response.url || url.href };
  } catch (error) {
    if (error instanceof ModelError || signal?.aborted) throw error;
    throw new ModelError("unreachable", name, `could not be fetched: ${likelyCause(url)}.`);
  }
}
