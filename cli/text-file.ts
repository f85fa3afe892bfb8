import { readFileSync } from "node:fs";
import { messageOf } from "../engine/core/index.ts";

export function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** Reads text as editors save it: UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new Error(missing ? `No such file: ${path}.` : `Cannot read ${path}: ${messageOf(error)}.`);
  }
  try {
    return new TextDecoder(utf16Encoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
