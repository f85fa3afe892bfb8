import type { Config } from "../vr/environment/options.ts";
import { readConfig } from "../vr/environment/read-config.ts";
import { type Bearing, isBearing } from "../vr/navigation/bearing.ts";

const KEY = "cssvr:stay";
const VERSION = 1;

/** What one page in VR leaves, in the tab's session storage, for the next page of its origin. */
export interface Stay {
  leftAt: number;
  bearing: Bearing;
  /** The options that go along to any page. */
  shared: Partial<Config>;
  /** By path, oldest first: the options that describe one page's scene. */
  pages: [path: string, config: Partial<Config>][];
}

/** Storage that is forbidden or unreadable holds no stay. */
export function loadStay(): Stay | null {
  try {
    const { version, leftAt, bearing, shared, pages } = JSON.parse(sessionStorage.getItem(KEY) ?? "");
    if (version !== VERSION || !isBearing(bearing)) return null;
    return {
      leftAt: Number(leftAt),
      bearing,
      shared: readConfig(shared).values,
      pages: (pages as Stay["pages"]).map(([path, config]) => [path, readConfig(config).values]),
    };
  } catch {
    return null;
  }
}

export function saveStay(stay: Stay | null): void {
  try {
    if (stay) sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...stay }));
    else sessionStorage.removeItem(KEY);
  } catch {
    // The next page then starts flat.
  }
}
