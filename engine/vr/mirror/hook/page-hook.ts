import { Cleanup, listen, type Undo } from "../../../core/undo.ts";
import * as events from "./events.ts";
import { hookWindows } from "./window-hook.ts";

type Realm = Window & typeof globalThis;
type Method = (...args: unknown[]) => unknown;
type Observer<This> = (self: This, args: unknown[], result: unknown) => void;

const DRAW_2D = "clearRect fillRect strokeRect fill stroke fillText strokeText drawImage putImageData reset";
const DRAW_GL =
  "clear drawArrays drawElements drawArraysInstanced drawElementsInstanced drawRangeElements blitFramebuffer";

function hookRealm(realm: Realm, cleanup: Cleanup, onShadowRoot?: (root: ShadowRoot) => void): void {
  const { CustomEvent, document } = realm;
  cleanup.add(hookWindows(realm));
  const signal = (target: Node | null | undefined, type: string, detail?: string): void => {
    if (target?.isConnected) target.dispatchEvent(new CustomEvent(type, { detail }));
  };

  /** A proxy keeps the method's name, length, errors and native look. */
  function after<This>(interfaceName: string, names: string, observer: Observer<This>): void {
    const prototype: Record<string, Method> | undefined = Reflect.get(realm, interfaceName)?.prototype;
    for (const name of names.split(" ")) {
      if (!prototype || !Object.hasOwn(prototype, name)) continue;
      const original = prototype[name];
      const proxy = new Proxy(original, {
        apply(target, self: This, args: unknown[]) {
          const result = Reflect.apply(target, self, args);
          if (!cleanup.done) observer(self, args, result);
          return result;
        },
      });
      prototype[name] = proxy;
      cleanup.add(() => {
        // If the page has wrapped our wrapper since, both stay, and ours does nothing.
        if (prototype[name] === proxy) prototype[name] = original;
      });
    }
  }

  const sheetEdited = (sheet: CSSStyleSheet | null, [css]: unknown[]): void => {
    let top = sheet;
    while (top?.parentStyleSheet) top = top.parentStyleSheet;
    signal(top?.ownerNode ?? document, events.SHEET_EDITED, typeof css === "string" ? css : undefined);
  };
  after("CSSStyleSheet", "insertRule deleteRule addRule removeRule replace replaceSync", sheetEdited);
  after<CSSRule>("CSSGroupingRule", "insertRule deleteRule", (rule, args) => sheetEdited(rule.parentStyleSheet, args));

  after<Element>("Element", "attachShadow", (host, _args, root) => {
    onShadowRoot?.(root as ShadowRoot);
    signal(host, events.SHADOW_ATTACHED);
  });

  after<Element>("Element", "animate", (element) => signal(element, events.ANIMATED));
  after<Animation>("Animation", "play reverse", ({ effect }) =>
    signal((effect as KeyframeEffect | null)?.target, events.ANIMATED),
  );

  // One signal per canvas, when the script that draws has finished.
  const drawn = new Set<Node>();
  const canvasDrawn =
    (type: string): Observer<{ canvas: Node }> =>
    ({ canvas }) => {
      if (drawn.has(canvas)) return;
      drawn.add(canvas);
      queueMicrotask(() => drawn.delete(canvas) && signal(canvas, type));
    };
  // Merely naming these interfaces has the browser build them, which takes a tenth of the time to enter a small page.
  let hasHookedDrawing = false;
  function hookDrawing(): void {
    if (hasHookedDrawing) return;
    hasHookedDrawing = true;
    after("CanvasRenderingContext2D", DRAW_2D, canvasDrawn(events.CANVAS_DRAWN));
    after("ImageBitmapRenderingContext", "transferFromImageBitmap", canvasDrawn(events.CANVAS_DRAWN));
    after("WebGLRenderingContext", DRAW_GL, canvasDrawn(events.GPU_CANVAS_DRAWN));
    after("WebGL2RenderingContext", DRAW_GL, canvasDrawn(events.GPU_CANVAS_DRAWN));
    after("GPUCanvasContext", "getCurrentTexture", canvasDrawn(events.GPU_CANVAS_DRAWN));
  }
  after("HTMLCanvasElement", "getContext", hookDrawing);
  cleanup.add(listen(document, events.HOOK_DRAWING, hookDrawing));
}

/**
 * Runs in the page's own world, only while VR is on, and reports the changes that no observer sees.
 * It ends when its undo is called, or when `UNHOOK` is dispatched on the window.
 */
export function installPageHook(onShadowRoot?: (root: ShadowRoot) => void): Undo {
  const cleanup = new Cleanup();
  const byRealm = new Map<Document, Cleanup>();
  const hook = (realm: Realm): void => {
    for (const [owner, stale] of byRealm) if (!owner.defaultView && byRealm.delete(owner)) stale.run();
    if (byRealm.has(realm.document)) return;
    const own = new Cleanup();
    byRealm.set(realm.document, own);
    hookRealm(realm, own, onShadowRoot);
    const hookFrame = (event: Event): void => {
      const inner = (event.composedPath()[0] as Partial<HTMLIFrameElement>).contentDocument?.defaultView;
      if (inner) hook(inner);
    };
    own.add(listen(realm.document, events.HOOK_FRAME, hookFrame, { capture: true }));
  };
  hook(window);
  cleanup.add(listen(window, events.UNHOOK, cleanup.run), () => {
    for (const own of byRealm.values()) own.run();
  });
  return cleanup.run;
}
