import type { Problems } from "../../core/problems.ts";
import type { Undo } from "../../core/undo.ts";
import type { Model } from "../../mesh/model.ts";
import type { Session } from "../../vr/session/session.ts";
import { readInto } from "../elements/file-mesh.ts";
import type { InspectedMesh } from "../inspection.ts";
import { type Platform, Presentation } from "../presentation.ts";
import { MeshService } from "../worker/mesh-service.ts";
import { type CameraOptions, type SceneOptions, writeAttributes } from "./attribute-types.ts";
import { MeshHandle } from "./mesh-handle.ts";
import { SceneHandle } from "./scene-handle.ts";
import { type RenderStats, sumStats } from "./stats.ts";

export interface CreateSceneOptions extends SceneOptions {
  camera?: CameraOptions;
  controls?: "orbit" | "map" | "first-person";
}

const POLL_MS = 20;

/** The script interface to a page's models. */
export class Models {
  #platform: Platform;
  #presentation: Presentation;
  #scripted: Undo | undefined;

  constructor(problems: Problems, platform: Platform) {
    this.#platform = platform;
    this.#presentation = new Presentation(problems, platform);
  }

  /** Where planning runs: `main` where the page's policy forbids workers, and `null` before the first model. */
  get thread(): "worker" | "main" | null {
    return this.#presentation.env.service.thread;
  }

  /** Draws the page's model elements on the page itself, until every caller has called the undo. */
  renderFlat(): Undo {
    return this.#presentation.renderFlat();
  }

  /** Draws them in a session's eyes. The engine calls this. */
  attach(session: Session): Undo {
    return this.#presentation.attach(session);
  }

  /** Resolves when every model is drawn or has failed. */
  async settled(): Promise<void> {
    const presentation = this.#presentation;
    do {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      presentation.flush();
    } while (presentation.renderLoop?.isSettled === false);
  }

  /** Pauses every playing clip where it would be after so many seconds. */
  holdClipsAt(seconds: number): void {
    for (const { player } of this.#presentation.scenes.all.flatMap(({ meshes }) => meshes)) {
      const { clip, speed, loops, isPlaying } = player;
      if (!clip || !isPlaying) continue;
      const played = Math.abs(seconds * speed);
      const within = loops ? played % (clip.duration || 1) : played;
      player.pause();
      player.seek(speed < 0 ? clip.duration - within : within);
    }
  }

  /** Reads a file off the page's thread. The model can be added to any number of scenes. */
  async loadMesh(src: string, { mtl, signal }: { mtl?: string; signal?: AbortSignal } = {}): Promise<Model> {
    const service = new MeshService(this.#platform);
    try {
      await readInto(service, 0, { src, mtl, signal, highlights: true, base: document.baseURI });
      return (await service.run("take", { id: 0 }, { signal })) as Model;
    } finally {
      service.close();
    }
  }

  /** Appends a camera and a scene, which fill `parent`. */
  createScene(parent: Element, { camera = {}, controls, ...options }: CreateSceneOptions = {}): SceneHandle {
    const create = (name: string): Element => parent.ownerDocument.createElement(name);
    const cameraElement = create(camera.perspective ? "poly-perspective-camera" : "poly-camera");
    const scene = cameraElement.appendChild(create("poly-scene"));
    writeAttributes(cameraElement, camera);
    writeAttributes(scene, options);
    if (controls) scene.append(create(`poly-${controls}-controls`));
    parent.append(cameraElement);
    this.#scripted ??= this.renderFlat();
    return this.scene(scene);
  }

  /** For a `<poly-scene>`, its camera, or anything in it. */
  scene(element: Element): SceneHandle {
    return new SceneHandle(this.#presentation.sceneAround(element).element, this.#presentation);
  }

  /** For an `<x-model>`, a `<poly-mesh>` or a shape. */
  mesh(element: Element): MeshHandle {
    this.#presentation.sceneAround(element);
    return new MeshHandle(element, this.#presentation);
  }

  stats(): RenderStats {
    return sumStats(this.inspect());
  }

  /** Every mesh as it is drawn now, with its plans and its leaves. */
  inspect(): InspectedMesh[] {
    return this.#presentation.scenes.all.flatMap((scene) => this.#presentation.inspect(scene));
  }
}
