const KEEP_URL_MS = 10_000;

/** `name` may come from a page, so only its plain characters are kept. */
export function download(name: string, extension: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  const fileName = `${name
    .replace(/^\w+:\/\//, "")
    .replace(/[^\w.-]+/g, "-")
    .replace(/^[.-]+/, "")}.${extension}`;
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
