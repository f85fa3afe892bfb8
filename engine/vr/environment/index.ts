// The options, and how to read them.

export { type Config, options } from "./options.ts";
export { defaultConfig, readConfig } from "./read-config.ts";
