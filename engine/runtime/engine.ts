import { Problems } from "../core/problems.ts";
import { Signal } from "../core/signal.ts";
import type { Cleanup } from "../core/undo.ts";
import type { Config } from "../vr/environment/options.ts";
import { acceptConfig, readConfig } from "../vr/environment/read-config.ts";
import type { Session } from "../vr/session/session.ts";
import { Visit } from "../vr/session/visit.ts";
import type { Host } from "./host.ts";
import { askToLeave, leaveWhenAsked } from "./leave-request.ts";
import { ModelLoader } from "./model-loader.ts";

/** The engine of one page. It does nothing, and costs nothing, until it is started. */
export class Engine {
  readonly host: Host;
  readonly problems = new Problems();
  readonly models: ModelLoader;
  /** For every new session. What is added to the clean-up is undone when that session ends. */
  readonly sessionStarted = new Signal<[Session, Cleanup]>();
  readonly toggled = new Signal<[isOn: boolean]>();
  #visit: Visit | null = null;
  /** The visit whose start was announced, and whose end therefore must be. */
  #announced: Visit | null = null;
  #starting: Promise<void> = Promise.resolve();

  constructor(host: Host) {
    this.host = host;
    this.models = new ModelLoader(host, this.problems);
    this.sessionStarted.on((session, cleanup) => cleanup.add(this.models.attach(session)));
  }

  /** True from the call of `start` until VR ends. */
  get isOn(): boolean {
    return this.#visit !== null;
  }

  get session(): Session | null {
    return this.#visit?.session ?? null;
  }

  /** With VR already on, this applies the options. A start that `stop` overtakes resolves with VR off. */
  async start(config: Partial<Config> = {}): Promise<void> {
    const given = this.#check(config);
    if (this.#visit) {
      await Promise.all([this.#visit.configure(given), this.#starting]);
      return;
    }
    askToLeave();
    const visit = new Visit(this.host, this.problems, () => this.#end(visit));
    visit.cleanup.add(leaveWhenAsked(() => this.#end(visit)));
    visit.sessionOpened.on((session, cleanup) => this.sessionStarted.emit(session, cleanup));
    this.#visit = visit;
    this.#starting = this.#begin(visit, given);
    await this.#starting;
  }

  async stop(): Promise<void> {
    if (this.#visit) this.#end(this.#visit);
  }

  async configure(changes: Partial<Config>): Promise<void> {
    if (!this.#visit) throw new Error("CSS VR is off; pass these options to start().");
    await this.#visit.configure(this.#check(changes));
  }

  #check(config: Partial<Config>): Partial<Config> {
    const reading = readConfig(config ?? {});
    if (reading.errors.length > 0) throw new TypeError(`CSS VR: ${reading.errors.join(" ")}`);
    return acceptConfig(reading, "options", this.problems);
  }

  async #begin(visit: Visit, given: Partial<Config>): Promise<void> {
    try {
      await visit.begin(given);
    } catch (error) {
      const wasStopped = visit.cleanup.done;
      this.#end(visit);
      if (!wasStopped) throw error;
    }
    if (visit.cleanup.done) return;
    this.#announced = visit;
    this.#announce(true);
  }

  #end(visit: Visit): void {
    if (this.#visit === visit) this.#visit = null;
    visit.cleanup.run();
    if (this.#announced !== visit) return;
    this.#announced = null;
    this.#announce(false);
  }

  #announce(isOn: boolean): void {
    this.toggled.emit(isOn);
    document.dispatchEvent(new CustomEvent(isOn ? "cssvr:start" : "cssvr:stop"));
  }
}
