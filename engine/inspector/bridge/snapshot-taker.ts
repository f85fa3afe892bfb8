import { describeElement, MODEL_ELEMENTS, type Undo, undoAll } from "../../core/index.ts";
import type { Engine } from "../../runtime/index.ts";
import { Meter } from "../../vr/stats/index.ts";
import type { Snapshot } from "../protocol/requests.ts";
import { siteOf } from "../site-sheet/index.ts";
import type { Experiments } from "./experiments.ts";
import { followSessions } from "./follow-sessions.ts";
import type { Meshes } from "./meshes/meshes.ts";
import { shorten } from "./shorten.ts";

/** Tells one panel how things stand, with the frames since it last asked. */
export class SnapshotTaker {
  #engine: Engine;
  #meshes: Meshes;
  #experiments: Experiments;
  #meter = new Meter();
  #styleChanges = 0;

  constructor(engine: Engine, meshes: Meshes, experiments: Experiments) {
    this.#engine = engine;
    this.#meshes = meshes;
    this.#experiments = experiments;
  }

  start(): Undo {
    return followSessions(this.#engine, (session) => {
      this.#meter = new Meter();
      this.#styleChanges++;
      return undoAll(
        this.#meter.start(session),
        session.styles.changed.on(() => this.#styleChanges++),
      );
    });
  }

  take(): Snapshot {
    const { session, isOn, problems } = this.#engine;
    const { sweep, tint, testPattern, flatModels } = this.#experiments;
    const meshes = this.#meshes.summaries();
    return {
      page: performance.timeOrigin,
      site: siteOf(location.href),
      isOn,
      vr: session && {
        view: { projection: session.config.projection, layout: session.config.layout },
        depth: { depth: session.config.depth, panelShape: session.config.panelShape },
        optics: { viewer: session.config.viewer, lensNudge: session.config.lensNudge },
        layout: session.layout,
        head: session.head.angles,
        isTracked: session.head.tracked,
        gazedAt:
          session.gaze.target && shorten(describeElement(session.gaze.target.live ?? session.gaze.target.element)),
        showsStats: session.config.showStats,
      },
      rendersModels: flatModels.isOn,
      hasModels: meshes.length > 0 || (!session && document.querySelector(MODEL_ELEMENTS) !== null),
      isSweeping: sweep.isOn,
      isTinted: tint.isOn,
      showsTestPattern: testPattern.isOn,
      meshes,
      frames: this.#meter.frames.splice(0).filter(([intervalMs]) => intervalMs > 0),
      mutations: session ? this.#meter.mutations.map((rate) => ({ ...rate, node: shorten(rate.node) })) : [],
      problemCount: problems.list().length,
      sheetsRevision: session ? `vr ${this.#styleChanges}` : `flat ${document.styleSheets.length}`,
    };
  }
}
