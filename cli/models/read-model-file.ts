import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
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

/** The path as this disk spells it. Models are often made on one that ignores letter case. */
async function inAnyCase(path: string): Promise<string> {
  if (dirname(path) === path || (await stat(path).catch(() => undefined))) return path;
  const folder = await inAnyCase(dirname(path));
  const names = await readdir(folder).catch((): string[] => []);
  return join(folder, names.find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path));
}

/** Reads a model and its side files from disk. It never goes to the network. */
export async function readModelFile(path: string, mtl?: string): Promise<Model> {
  const fetchFile = async (file: string) => {
    if (isWholeUrl(file)) throw new Error("it is a web address, and this command reads only files");
    return readWithinLimit(await inAnyCase(resolve(dirname(path), file)));
  };
  if (isWholeUrl(path)) throw new ModelError("unreachable", path, "is a web address. Download the file first.");
  const library = mtl && relative(dirname(path), mtl);
  return readModel(await readWithinLimit(path), path, { fetchFile, mtl: library });
}
