import { messageOf } from "../core/problems.ts";
import { listen } from "../core/undo.ts";
import { CALL, CALL_IF_ON, LIBRARY_READY, SERVED_SHEET } from "../inspector/channel/library-calls.ts";
import type { createCallTaker } from "../inspector/library-bridge/index.ts";
import type { Engine } from "../runtime/engine.ts";
import type { Config } from "../vr/environment/options.ts";
import type { ResumableApi } from "./resumable.ts";

type LoadBridge = () => Promise<{ createCallTaker: typeof createCallTaker }>;

/** Lets a panel inspect the library, once the page has used it. Until one calls, that costs three idle listeners. */
export function inspectable(api: ResumableApi, engine: Engine, load: LoadBridge): ResumableApi {
  let isOffered = false;
  let loading: Promise<(name: string) => void> | undefined;
  /** The panel enters VR as the page last did. */
  let lastConfig: Partial<Config> | undefined;
  const start = (config: Partial<Config>): Promise<void> =>
    api.start({ projection: "stereo", ...lastConfig, ...config });

  const answer = (event: CustomEvent<string>): void => {
    if (event.defaultPrevented || (event.type === CALL_IF_ON && !engine.isOn)) return;
    event.preventDefault();
    if (!event.detail) return;
    loading ??= load().then((chunk) => chunk.createCallTaker({ engine, start, configure: api.configure }));
    loading.then(
      (take) => take(event.detail),
      (error: unknown) => {
        const cause = `The code that answers the panel did not load: ${messageOf(error)}`;
        const advice = "Keep the library's other files beside cssvr.js.";
        engine.problems.report({ code: "inspector-unavailable", place: location.href, cause, advice });
        dispatchEvent(new CustomEvent(`${CALL}:${event.detail}:reply`, { detail: '"no-bridge"' }));
      },
    );
  };

  const addSheet = ({ detail }: CustomEvent<string>): void => {
    const css = [lastConfig?.css, detail].filter(Boolean).join("\n");
    if (engine.isOn) void engine.configure({ css });
  };

  const offering =
    <Args extends unknown[], Result>(use: (...args: Args) => Result) =>
    (...args: Args): Result => {
      if (!isOffered && typeof window !== "undefined") {
        isOffered = true;
        for (const type of [CALL_IF_ON, CALL]) listen(window, type, answer);
        listen(window, SERVED_SHEET, addSheet);
        dispatchEvent(new Event(LIBRARY_READY));
      }
      return use(...args);
    };

  return {
    ...api,
    start: offering((config) => {
      lastConfig = config;
      return api.start(config);
    }),
    resume: offering(api.resume),
    defineElements: offering(api.defineElements),
    models: offering(api.models),
  };
}
