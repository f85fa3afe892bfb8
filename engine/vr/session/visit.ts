import { messageOf, type Problems } from "../../core/problems.ts";
import { Signal } from "../../core/signal.ts";
import { Cleanup, listen, type Undo } from "../../core/undo.ts";
import type { Config } from "../environment/options.ts";
import {
  acceptConfig,
  combineConfig,
  defaultConfig,
  parseMetaContent,
  readConfig,
} from "../environment/read-config.ts";
import type { HudHost } from "../hud/session.ts";
import { Head } from "../tracking/head.ts";
import { holdScreen } from "../view/hold-screen.ts";
import { chooseLayout, requestedLayout } from "./choose-layout.ts";
import { openSession } from "./open-session.ts";
import type { Session, SessionEnvironment } from "./session.ts";

/** A page that keeps removing the overlay wins, rather than being fought for ever. */
const MAX_REPAIRS = 5;
const REPAIR_WINDOW_MS = 5000;
/** A page that one slow script holds up is shown as far as it has come. */
const MAX_PARSING_MS = 5000;

/** One stay in VR, from start to stop. It replaces its session when the layout changes or the page breaks it. */
export class Visit {
  readonly cleanup = new Cleanup();
  readonly sessionOpened = new Signal<[Session, Cleanup]>();
  session: Session | null = null;
  #env: SessionEnvironment;
  #config = defaultConfig();
  #given: Partial<Config> = {};
  #current = new Cleanup();
  #opening: Promise<void> = Promise.resolve();
  #cssvrSeen = false;
  #repairTimes: number[] = [];
  #hasOpened = false;
  #releaseScreen: Undo | undefined;

  constructor(host: HudHost, problems: Problems, stop: () => void) {
    this.#env = {
      host,
      problems,
      stop,
      head: new Head(),
      config: this.#config,
      configChanged: new Signal(),
      configure: (changes) => void this.configure(changes).catch(() => {}),
      hiddenFrames: new Set(),
      stepOut: (meanwhile) => this.#stepOut(meanwhile),
    };
    this.cleanup.add(
      () => this.#current.run(),
      () => this.#releaseScreen?.(),
    );
  }

  async begin(given: Partial<Config>): Promise<void> {
    const { host, problems } = this.#env;
    this.#given = { ...given };
    const hooked = host.hookPage().then((unhook) => this.cleanup.add(unhook));
    const [stored] = await Promise.all([host.loadSettings(), hooked, this.#parsed()]);
    if (this.cleanup.done) return;
    const meta = document.querySelector('meta[name="cssvr" i]')?.getAttribute("content") ?? "";
    const fromUser = acceptConfig(readConfig(stored), "stored settings", problems);
    const fromPage = acceptConfig(readConfig(parseMetaContent(meta)), '<meta name="cssvr">', problems);
    Object.assign(this.#config, combineConfig(fromUser, fromPage), this.#given);
    await this.#open();
  }

  /** Resolves once the changes are in force. */
  async configure(changes: Partial<Config>): Promise<void> {
    const before = { ...this.#config };
    Object.assign(this.#given, changes);
    Object.assign(this.#config, changes);
    const after = this.#config;
    const needsNewSession =
      before.projection !== after.projection ||
      before.root !== after.root ||
      requestedLayout(before) !== requestedLayout(after);
    if (needsNewSession && this.#hasOpened) await this.#reopen();
    else this.#env.configChanged.emit(changes);
  }

  #parsed(): Promise<void> {
    return new Promise((resolve) => {
      if (document.readyState !== "loading") return resolve();
      const timer = setTimeout(() => (document.body ? resolve() : resolve(this.#parsed())), MAX_PARSING_MS);
      this.cleanup.add(
        () => clearTimeout(timer),
        listen(document, "DOMContentLoaded", () => resolve()),
        resolve,
      );
    });
  }

  async #open(): Promise<void> {
    if (this.cleanup.done) return;
    this.#hasOpened = true;
    this.#releaseScreen ??= holdScreen(this.#env);
    this.#current.run();
    const cleanup = new Cleanup();
    this.#current = cleanup;
    cleanup.add(() => {
      this.session = null;
    });
    this.#opening = this.#fill(cleanup);
    // Whoever waits for an opening that was overtaken waits for the newer one.
    for (let awaited: Promise<void> | undefined; awaited !== this.#opening; ) {
      awaited = this.#opening;
      await awaited;
    }
  }

  async #fill(cleanup: Cleanup): Promise<void> {
    const session = await openSession(this.#env, chooseLayout(this.#config, this.#cssvrSeen), cleanup);
    if (!session) return;
    const wantsScene = (): boolean =>
      session.layout === "panel" && session.styles.pageUsesCssvr && !requestedLayout(this.#config);
    const check = (): void => {
      if (this.#env.host.isAlive?.() === false) return this.#env.stop();
      this.#cssvrSeen ||= wantsScene();
      if (wantsScene() || !session.stage.isIntact) this.#repair();
    };
    cleanup.add(session.loop.on("tracking", check));
    this.session = session;
    this.sessionOpened.emit(session, cleanup);
  }

  #stepOut(meanwhile: Parameters<Session["stepOut"]>[0]): void {
    if (this.cleanup.done) return;
    this.#current.run();
    this.#releaseScreen?.();
    this.#releaseScreen = undefined;
    this.#current = new Cleanup();
    const stepIn = (opened: (next: Session) => void): void =>
      void this.#reopen().then(
        () => this.session && opened(this.session),
        () => {},
      );
    this.#current.add(meanwhile(stepIn));
  }

  #reopen(): Promise<void> {
    return this.#open().catch((error: unknown) => {
      this.#giveUp(messageOf(error));
      throw error;
    });
  }

  #repair(): void {
    const now = performance.now();
    this.#repairTimes = [...this.#repairTimes.filter((time) => now - time < REPAIR_WINDOW_MS), now];
    if (this.#repairTimes.length > MAX_REPAIRS) this.#giveUp("The page keeps removing the VR overlay.");
    else this.#reopen().catch(() => {});
  }

  #giveUp(cause: string): void {
    this.#env.problems.report({ code: "vr-ended", place: location.href, cause, advice: "VR was switched off." });
    this.#env.stop();
  }
}
