import type { Cleanup } from "../../core/index.ts";
import type { Config } from "../../vr/environment/index.ts";
import type { Payload, Reply, RequestName, View } from "../protocol/requests.ts";
import { siteOf } from "../site-sheet/index.ts";
import type { Experiments } from "./experiments.ts";
import { Outliner } from "./highlight/outliner.ts";
import { Picker } from "./highlight/picker.ts";
import type { BridgeHost } from "./host.ts";
import { listLifts } from "./list-lifts.ts";
import type { Meshes } from "./meshes/meshes.ts";
import { reveal } from "./reveal.ts";
import { SheetReporter } from "./sheet-reporter.ts";
import { shorten } from "./shorten.ts";
import { SnapshotTaker } from "./snapshot-taker.ts";

type Answer<Name extends RequestName> = [Reply<Name>] extends [null] ? unknown : Reply<Name> | Promise<Reply<Name>>;
export type Handlers = { [Name in RequestName]: (payload: Payload<Name>) => Answer<Name> };

function configOf({ projection, layout }: View): Partial<Config> {
  return { ...(projection && { projection }), ...(layout && { layout }) };
}

/** Answers one panel. What it starts for that panel alone is undone by `cleanup`. */
export function createHandlers(host: BridgeHost, meshes: Meshes, experiments: Experiments, cleanup: Cleanup): Handlers {
  const { engine } = host;
  const snapshots = new SnapshotTaker(engine, meshes, experiments);
  const sheets = new SheetReporter(engine);
  const outliner = new Outliner(meshes);
  const picker = new Picker(engine, meshes, outliner);
  cleanup.add(snapshots.start(), sheets.stop, () => outliner.show(null), picker.cancel);
  return {
    snapshot: () => snapshots.take(),
    problems: () =>
      engine.problems
        .list()
        .map((problem) => ({ ...problem, place: shorten(problem.place), cause: shorten(problem.cause, 1000) })),
    start: (view) => host.start(configOf(view)),
    stop: () => engine.stop(),
    setView: (view) => host.configure(configOf(view)),
    setDepth: (changes) => host.configure(changes),
    lifts: () => (engine.session ? listLifts(engine.session) : []),
    showStats: (showStats) => host.configure({ showStats }),
    async renderModels(isOn) {
      if (isOn) await engine.models.load();
      experiments.flatModels.set(isOn);
    },
    look(angles) {
      experiments.sweep.set(false);
      engine.session?.head.look(angles);
    },
    recenter() {
      experiments.sweep.set(false);
      engine.session?.head.recenter();
    },
    async setOptics(optics) {
      await engine.configure(optics);
      await engine.host.saveSettings(optics, false);
    },
    showTestPattern: (isOn) => experiments.testPattern.set(isOn),
    sweep: (isOn) => experiments.sweep.set(isOn),
    leaves: (mesh) => meshes.get(mesh)?.rows() ?? [],
    leaf: ({ mesh, leaf }) => meshes.get(mesh)?.details(leaf) ?? null,
    outline: (target) => outliner.show(target),
    pick: () => picker.pick(),
    cancelPick: picker.cancel,
    reveal: (target) => reveal(meshes, target),
    tint: (isOn) => experiments.tint.set(isOn),
    override: ({ mesh, overrides }) => meshes.get(mesh)?.override?.(overrides),
    sheets: () => sheets.report(),
    loadSiteSheet: () => host.loadSheet(),
    async saveSiteSheet({ site, sheet }) {
      if (site !== siteOf(location.href)) throw new Error(`The tab has left ${site}.`);
      await host.saveSheet(sheet);
    },
  };
}
