import type { Option } from "../../core/option.ts";
import type { Problems } from "../../core/problems.ts";
import { type Config, options } from "./options.ts";

const table: Record<string, Option<unknown>> = options;

export function defaultConfig(): Config {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, option.default])) as Config;
}

export interface ConfigReading {
  values: Partial<Config>;
  /** One sentence for each value that does not fit its option. */
  errors: string[];
  unknownNames: string[];
}

export function readConfig(input: object): ConfigReading {
  const values: Record<string, unknown> = {};
  const reading: ConfigReading = { values, errors: [], unknownNames: [] };
  for (const [name, given] of Object.entries(input)) {
    if (given === undefined) continue;
    if (!Object.hasOwn(table, name)) {
      reading.unknownNames.push(name);
      continue;
    }
    const value = table[name].parse(given);
    if (value !== undefined) values[name] = value;
    else reading.errors.push(`${name} is "${String(given)}"; expected ${table[name].expected}.`);
  }
  return reading;
}

/** Reports what was wrong with a reading, and gives the values that were right. */
export function acceptConfig(reading: ConfigReading, place: string, problems: Problems): Partial<Config> {
  for (const cause of [...reading.errors, ...reading.unknownNames.map((name) => `There is no option "${name}".`)]) {
    problems.report({ code: "bad-option", place, cause, advice: "It is ignored; correct or remove it." });
  }
  return reading.values;
}

const SCENE_OPTIONS = new Set(["root", "layout", "fov", "stereoPitch", "cameraHeight"]);

/** A page knows best how its scene is built. In all else, from viewer to dwell time, the user's choice stands. */
export function combineConfig(fromUser: Partial<Config>, fromPage: Partial<Config>): Partial<Config> {
  const scene = Object.entries(fromPage).filter(([name]) => SCENE_OPTIONS.has(name));
  return { ...fromPage, ...fromUser, ...Object.fromEntries(scene) };
}

/** Reads `layout=scene; stereo-pitch=50`. Names may be in camel or kebab case. */
export function parseMetaContent(content: string): Record<string, string> {
  const pairs = content.split(";").filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => {
      const [name, ...value] = pair.split("=");
      return [name.trim().replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), value.join("=").trim()];
    }),
  );
}
