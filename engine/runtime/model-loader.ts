import { MODEL_ELEMENTS } from "../core/dom/model-elements.ts";
import { messageOf, type Problems } from "../core/problems.ts";
import { Cleanup, type Undo } from "../core/undo.ts";
import type { Models } from "../models/api/models.ts";
import type { Session } from "../vr/session/session.ts";
import type { Host } from "./host.ts";

/** What others draw, and the mesh code redraws or gives depth to in VR. */
const FOREIGN_MODELS = "model-viewer, model, .polycss-scene";

/** Loads the mesh code when a page first needs it, and never otherwise. */
export class ModelLoader {
  /** `null` until the mesh code has loaded. */
  loaded: Models | null = null;
  #loading: Promise<Models> | undefined;
  #host: Host;
  #problems: Problems;

  constructor(host: Host, problems: Problems) {
    this.#host = host;
    this.#problems = problems;
  }

  load(): Promise<Models> {
    this.#loading ??= this.#host.load("models").then(
      ({ createModels }) => (this.loaded = createModels({ problems: this.#problems })),
      (error: unknown) => {
        this.#loading = undefined;
        const cause = `The code that draws models did not load: ${messageOf(error)}`;
        const advice = "Keep the library's other files beside cssvr.js.";
        this.#problems.report({ code: "models-unavailable", place: location.href, cause, advice });
        throw error;
      },
    );
    return this.#loading;
  }

  /** Draws the session's models, from the moment it has one. */
  attach(session: Session): Undo {
    const cleanup = new Cleanup();
    let isAsked = false;
    const begin = (): undefined => {
      if (isAsked) return;
      isAsked = true;
      this.load().then(
        (models) => cleanup.done || cleanup.add(models.attach(session)),
        () => {},
      );
    };
    cleanup.add(session.mirror.watch(`${MODEL_ELEMENTS}, ${FOREIGN_MODELS}`, begin));
    return cleanup.run;
  }
}
