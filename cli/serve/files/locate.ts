import type { Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";

export interface Located {
  path: string;
  stats: Stats;
}

const isHidden = (segment: string): boolean => segment.startsWith(".");

/**
 * Finds what a URL path names in `folder` (a real path). Dot-files and anything outside the folder count as
 * missing, also when a link leads there.
 */
export async function locate(folder: string, urlPath: string): Promise<Located | null> {
  try {
    const segments = decodeURIComponent(urlPath).split(/[/\\]/);
    if (segments.some(isHidden)) return null;
    const path = await realpath(join(folder, ...segments));
    const inside = relative(folder, path);
    if (isAbsolute(inside) || inside.split(sep).some(isHidden)) return null;
    const stats = await stat(path);
    return stats.isFile() || stats.isDirectory() ? { path, stats } : null;
  } catch {
    return null;
  }
}
