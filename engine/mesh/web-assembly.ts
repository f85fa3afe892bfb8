import type { Reading } from "./formats/reading.ts";

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<unknown> };

const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export async function webAssemblyRuns(): Promise<boolean> {
  try {
    await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
    return true;
  } catch {
    return false;
  }
}

export function failWithoutWebAssembly(compression: string, reading: Reading): never {
  return reading.fail(
    `is compressed with ${compression}, whose decoder needs WebAssembly, and the page's Content Security Policy ` +
      "or the browser forbids that. Add 'wasm-unsafe-eval' to script-src, or save the model uncompressed.",
    "unsupported",
  );
}
