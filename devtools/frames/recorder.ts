import type { Signal } from "../../engine/core/index.ts";
import type { Snapshot } from "../../engine/inspector/protocol/index.ts";
import { type FrameSample, type FrameSummary, recentFrames, summarizeFrames } from "../../engine/vr/stats/index.ts";
import { Watched } from "../connection/watched.ts";
import { MAX_FRAMES, type Recording } from "./recording.ts";

const LISTED_NODES = 10;
const NOTHING: Recording = { name: "Live", site: "", frames: [], mutations: [], meshes: [] };

/** A recording under way. */
class Capture {
  readonly frames: FrameSample[] = [];
  ms = 0;
  #site = "";
  #mutations = new Map<string, number>();
  #meshes = new Map<string, Recording["meshes"][number]>();

  add({ site, frames, mutations, meshes }: Snapshot): void {
    const ms = frames.reduce((sum, [intervalMs]) => sum + intervalMs, 0);
    this.#site = site;
    this.ms += ms;
    this.frames.push(...frames.slice(0, MAX_FRAMES - this.frames.length));
    for (const { node, perSecond } of mutations)
      this.#mutations.set(node, (this.#mutations.get(node) ?? 0) + perSecond * ms);
    for (const { id, name, mode, reason, leaves } of meshes) {
      // A mesh that was live for a while has cost frames, even if it is at rest by the end.
      const key = `${id} ${name}`;
      if (mode === "live" || this.#meshes.get(key)?.mode !== "live")
        this.#meshes.set(key, { name, mode, reason, leaves });
    }
  }

  finish(name: string): Recording {
    const rates = [...this.#mutations].map(([node, weighted]) => ({ node, perSecond: weighted / this.ms }));
    const mutations = rates.sort((a, b) => b.perSecond - a.perSecond).slice(0, LISTED_NODES);
    return { name, site: this.#site, frames: this.frames, mutations, meshes: [...this.#meshes.values()] };
  }
}

/** Keeps the last few seconds, and the user's recordings. */
export class Recorder {
  live = NOTHING;
  summary: FrameSummary = summarizeFrames([]);
  readonly recordings = new Watched<Recording[]>([]);
  readonly capture = new Watched<Capture | null>(null);
  #count = 0;

  constructor(arrived: Signal<[Snapshot]>) {
    arrived.on((snapshot) => this.#add(snapshot));
  }

  begin(): void {
    this.capture.set(new Capture());
  }

  /** Gives `null` if no frame came. */
  end(): Recording | null {
    const capture = this.capture.value;
    this.capture.set(null);
    return capture?.frames.length ? this.keep(capture.finish(`Recording ${++this.#count}`)) : null;
  }

  keep(recording: Recording): Recording {
    this.recordings.set([...this.recordings.value, recording]);
    return recording;
  }

  discard(recording: Recording): void {
    this.recordings.set(this.recordings.value.filter((other) => other !== recording));
  }

  #add(snapshot: Snapshot): void {
    const { site, isOn, mutations, meshes } = snapshot;
    const frames = isOn ? recentFrames([...this.live.frames, ...snapshot.frames]) : [];
    this.live = { ...NOTHING, site, frames, mutations, meshes };
    this.summary = summarizeFrames(frames);
    this.capture.value?.add(snapshot);
    if (this.capture.value?.frames.length === MAX_FRAMES) this.end();
  }
}
