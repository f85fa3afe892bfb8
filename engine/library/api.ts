import type { Problem } from "../core/problems.ts";
import type { Angles } from "../math/quaternion.ts";
import type { Models } from "../models/api/models.ts";
import type { Engine } from "../runtime/engine.ts";
import type { Config } from "../vr/environment/options.ts";
import { lookAt } from "../vr/input/gaze/look-at.ts";
import type { Session } from "../vr/session/session.ts";
import { readStats, type Stats } from "../vr/stats/stats.ts";

export interface Api {
  /** Enters VR, or applies the options if it is on. Rejects, with the page untouched, if it cannot. */
  start(config?: Partial<Config>): Promise<void>;
  /** Leaves VR. Safe at any time. */
  stop(): Promise<void>;
  /** Changes options while VR is on. */
  configure(changes: Partial<Config>): Promise<void>;
  /** In degrees: yaw is positive to the right and pitch upward. Angles left out keep their value. */
  look(angles: Partial<Angles>): void;
  lookAt(element: Element): void;
  /** Makes the way the user faces straight ahead; with `pitch`, also up and down. */
  recenter(options?: { pitch?: boolean }): void;
  stats(): Stats;
  problems(): Problem[];
  /** Draws `<x-model>` and `<poly-*>` elements on the flat page. */
  defineElements(): Promise<void>;
  /** Loads the mesh code, and gives its script interface. */
  models(): Promise<Models>;
}

export function createApi(engine: Engine): Api {
  let defined: Promise<unknown> | undefined;
  /** The view follows at once, so a caller can measure it without waiting for a frame. */
  const turn = (name: string, action: (session: Session) => void): void => {
    const { session } = engine;
    if (!session) throw new Error(`CSS VR is off; wait for start() before ${name}().`);
    action(session);
    session.stage.pose();
  };
  return {
    start: (config) => engine.start(config),
    stop: () => engine.stop(),
    configure: (changes) => engine.configure(changes),
    look: (angles) =>
      turn("look", ({ head, gaze }) => {
        head.look(angles);
        gaze.invalidate();
      }),
    lookAt: (element) => turn("lookAt", (session) => lookAt(session, element)),
    recenter: (options) => turn("recenter", ({ head }) => head.recenter(options)),
    stats: () => readStats(engine),
    problems: () => engine.problems.list(),
    async defineElements() {
      const models = await engine.models.load();
      defined ??= Promise.resolve(models.renderFlat());
      await defined;
    },
    models: () => engine.models.load(),
  };
}
