import { stripVTControlCharacters } from "node:util";

/** Whole messages. Anything else that a build prints still shows. */
const NOISE = [
  // Draco's wrapper asks for this module only when it runs in Node without its binary, and we hand it the binary.
  /^\[plugin rolldown:vite-resolve\] Module "node:fs" has been externalized .*draco_decoder_gltf_nodejs\.js".*$/,
  // crxjs sets this option itself.
  /^(WARN|\[warn\]) +`?inlineDynamicImports`? option is ignored because `?codeSplitting: false`? is set\.$/,
  // Its progress, which it prints at any log level.
  /^\[crx:content-scripts-iife\] (Building \d+ content script\(s\) as IIFE\.\.\.|IIFE build complete)$/,
  /^✓ \S+ → content-scripts\/\S+$/,
  // Rolldown's profile of any build that takes a few seconds, as each does on a busy machine.
  /^\[PLUGIN_TIMINGS\] /,
];

export function isNoise(message: string): boolean {
  const text = stripVTControlCharacters(message).trim();
  return NOISE.some((pattern) => pattern.test(text));
}

/** It filters the streams, because crxjs starts builds of its own that take no logger or plugin from ours. */
export async function withoutNoise<Result>(work: () => Promise<Result>): Promise<Result> {
  const undos = [process.stdout, process.stderr].map((stream) => {
    const { write } = stream;
    stream.write = (...args: unknown[]): boolean => isNoise(String(args[0])) || Reflect.apply(write, stream, args);
    return () => Object.assign(stream, { write });
  });
  try {
    return await work();
  } finally {
    for (const undo of undos) undo();
  }
}
