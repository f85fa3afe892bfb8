import workerUrl from "./mesh-worker.ts?worker&url";

/** The mesh worker as a file beside the library. */
export function startLibraryWorker(): Worker {
  const url = new URL(workerUrl, document.baseURI);
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  // A worker's own script must come from the page's origin, but what it imports need not.
  const stub = URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" }));
  try {
    return new Worker(stub, { type: "module" });
  } finally {
    URL.revokeObjectURL(stub);
  }
}
