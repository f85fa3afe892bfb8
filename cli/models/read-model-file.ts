import { readFile, stat } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import type { Model } from "../../engine/mesh/index.ts";
import { causeOf, checkLimit, isWholeUrl, LIMITS, ModelError, readModel } from "../../engine/mesh/index.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission to read it is denied",
};

async function readWithinLimit(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    checkLimit(path, stats.size, LIMITS.fileBytes, "bytes");
    return await readFile(path);
  } catch (error) {
    if (error instanceof ModelError) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? causeOf(error);
    throw new ModelError("unreachable", path, `${cause}.`);
  }
}

/** Reads a model and its side files from disk. It never goes to the network. */
export async function readModelFile(path: string, mtl?: string): Promise<Model> {
  const fetchFile = async (file: string) => {
    if (isWholeUrl(file)) throw new Error("it is a web address, and this command reads only files");
    return readWithinLimit(resolve(dirname(path), file));
  };
  if (isWholeUrl(path)) throw new ModelError("unreachable", path, "is a web address. Download the file first.");
  const library = mtl && relative(dirname(path), mtl);
  return readModel(await readWithinLimit(path), path, { fetchFile, mtl: library });
}
