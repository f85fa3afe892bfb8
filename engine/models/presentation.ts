import { matches, type Root } from "../core/dom/nodes.ts";
import { describeElement, type Problems } from "../core/problems.ts";
import { Cleanup, type Undo, undoAll } from "../core/undo.ts";
import type { Session } from "../vr/session/session.ts";
import { defineTags } from "./define-tags.ts";
import { ElementFinder } from "./find-elements.ts";
import { type InspectedMesh, inspectMesh } from "./inspection.ts";
import { KINDS } from "./kinds.ts";
import { addGazeRegions, deliverClicks, focusOnPress } from "./render/clicks.ts";
import { EYE_CSS, elementCss, everyOne, SCENE_LAYOUT_CSS } from "./render/element-css.ts";
import { FlatRendering } from "./render/flat.ts";
import { unsupportedStrategies } from "./render/leaves/features.ts";
import { LOOSE_VIEWPOINTS, watchLooseViewpoint } from "./render/loose-viewpoints.ts";
import { PageSheet } from "./render/page-sheet.ts";
import { givePolycssDepth } from "./render/polycss-depth.ts";
import type { RenderLoop } from "./render/render-loop.ts";
import { startStereoRendering } from "./render/stereo.ts";
import type { SceneEnvironment } from "./scene/environment.ts";
import { type Scene, VIEWERS } from "./scene/scene.ts";
import { Scenes } from "./scene/scenes.ts";
import { SharedWork } from "./scene/shared-work.ts";
import { VIEWER_KINDS } from "./viewers/viewer-kinds.ts";
import { MeshService, type Threads } from "./worker/mesh-service.ts";

/** What differs between the library and the extension. */
export interface Platform extends Threads {
  /** Present where the engine is not in the page's own world. It puts there what answers for `<model-viewer>`. */
  reachViewers?(): Promise<unknown>;
  /** A content script must not: the page's own library may come later. */
  definesTags: boolean;
}

/** Finds a page's scenes, and has them drawn in the eyes while VR is on and on the flat page otherwise. */
export class Presentation {
  readonly env: SceneEnvironment;
  readonly scenes: Scenes;
  #platform: Platform;
  #ownTags: string[] | undefined;
  #sheet = new PageSheet((name) => (this.#ownTags?.includes(name) ? name : `${name}:not(:defined)`));
  #finder: ElementFinder | undefined;
  #flatUsers = 0;
  #reaching: Promise<unknown> | undefined;
  /** The flat page's scenes, with the undo of drawing each where it is drawn now. */
  #flatScenes = new Map<Scene, Undo | undefined>();
  #flat: FlatRendering | undefined;
  #stereo: RenderLoop | undefined;

  constructor(problems: Problems, platform: Platform) {
    this.#platform = platform;
    const service = new MeshService(platform);
    const noteSize = (element: Element): void => this.#sheet.noteSize(element);
    this.env = {
      problems,
      service,
      files: new SharedWork(),
      plans: new SharedWork(),
      noteSize,
      isPagesOwn: (element) => matches(element, ":defined") && !this.#ownTags?.includes(element.localName),
      reachViewers: () => {
        // Without it a viewer is drawn from its attributes.
        this.#reaching ??= platform.reachViewers?.().catch(() => {});
      },
      unsupported: unsupportedStrategies(),
      supplied: new WeakMap(),
      wake: () => this.#flat?.wake(),
    };
    this.scenes = new Scenes(this.env, new Map([...KINDS, ...VIEWER_KINDS]), (scene) =>
      scene.isViewer
        ? deliverClicks(scene)
        : undoAll(this.#sheet.adopt(scene.element.getRootNode() as Root), deliverClicks(scene), focusOnPress(scene)),
    );
  }

  get renderLoop(): RenderLoop | undefined {
    return this.#stereo ?? this.#flat?.renderLoop;
  }

  /** Takes in the elements that the page has added since the last task. */
  flush(): void {
    this.#finder?.flush();
    for (const scene of this.scenes.all) scene.elements.sync();
  }

  sceneAround(element: Element): Scene {
    this.flush();
    const scene = this.scenes.around(element);
    if (scene) return scene;
    throw new Error(
      `${describeElement(element)} is not being drawn. Put it in the page, and call defineElements() or start().`,
    );
  }

  inspect(scene: Scene): InspectedMesh[] {
    const renderer = this.renderLoop?.renderers.get(scene);
    const drawn = scene.meshes.filter(({ submeshes, loading }) => submeshes.size > 0 || loading.state !== "empty");
    return renderer ? drawn.map((mesh) => inspectMesh(mesh, renderer)) : [];
  }

  renderFlat(): Undo {
    if (this.#flatUsers++ === 0) {
      if (this.#platform.definesTags) this.#ownTags ??= defineTags((element) => this.#finder?.check(element));
      this.#sheet.rewrite();
      this.#finder = new ElementFinder(`${this.scenes.selector}, ${LOOSE_VIEWPOINTS}`, (element) =>
        element.localName === "poly-viewpoint"
          ? watchLooseViewpoint(element, () => (this.#stereo ? null : "flat"))
          : this.#holdFlat(element),
      );
    }
    return undoAll(() => {
      if (--this.#flatUsers > 0) return;
      this.#finder?.stop();
      this.#finder = undefined;
    });
  }

  attach(session: Session): Undo {
    const { styles, mirror, layout } = session;
    const { renderLoop, stop } = startStereoRendering(session);
    const cleanup = new Cleanup();
    this.#reaching = undefined;
    this.#setStereo(renderLoop);
    const addCss = (css: string): void => cleanup.add(styles.addEyeCss(css));
    addCss(
      elementCss(everyOne) + EYE_CSS + (layout === "scene" ? SCENE_LAYOUT_CSS : "") + [...this.#sheet.sizes].join(""),
    );
    cleanup.add(
      () => this.#stereo === renderLoop && this.#setStereo(undefined),
      stop,
      this.#sheet.sizeAdded.on(addCss),
      addGazeRegions(session, renderLoop),
      mirror.watch(LOOSE_VIEWPOINTS, (element) => watchLooseViewpoint(element, () => session)),
      givePolycssDepth(session),
      mirror.watch(`${this.scenes.selector}, ${VIEWERS}`, (element) => {
        const { scene, release } = this.scenes.hold(element);
        return undoAll(release, renderLoop.show(scene));
      }),
    );
    return cleanup.run;
  }

  #holdFlat(element: Element): Undo {
    // The page's own library draws it.
    if (this.env.isPagesOwn(element)) return () => {};
    const { scene, release } = this.scenes.hold(element);
    this.#flatScenes.set(scene, this.#stereo ? undefined : this.#showFlat(scene));
    return () => {
      this.#flatScenes.get(scene)?.();
      this.#flatScenes.delete(scene);
      release();
    };
  }

  #showFlat(scene: Scene): Undo {
    this.#flat ??= new FlatRendering();
    const flat = this.#flat;
    const hide = flat.show(scene);
    return () => {
      hide();
      if (flat.renderLoop.renderers.size > 0) return;
      flat.stop();
      this.#flat = undefined;
    };
  }

  /** The flat page's leaves go while VR is on: nobody sees them, and the mirror would copy them. */
  #setStereo(renderLoop: RenderLoop | undefined): void {
    this.#stereo = renderLoop;
    for (const [scene, hide] of this.#flatScenes) {
      hide?.();
      this.#flatScenes.set(scene, renderLoop ? undefined : this.#showFlat(scene));
    }
  }
}
