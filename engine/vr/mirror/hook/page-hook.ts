import { listenPastRewrites } from "../../../core/dom/listen-past-rewrites.ts";
import { Cleanup, type Undo } from "../../../core/undo.ts";
import * as events from "./events.ts";
import { hookInput } from "./input-hook.ts";
import { Interceptor, type Observer, type Realm } from "./interceptor.ts";

const DRAW_2D = "clearRect fillRect strokeRect fill stroke fillText strokeText drawImage putImageData reset";
const DRAW_GL =
  "clear drawArrays drawElements drawArraysInstanced drawElementsInstanced drawRangeElements blitFramebuffer";

function reportChanges(hook: Interceptor, onShadowRoot?: (root: ShadowRoot) => void): void {
  const { CustomEvent, document, CSS } = hook.realm;
  const signal = (target: Node | null | undefined, type: string, detail?: string): void => {
    if (target?.isConnected) target.dispatchEvent(new CustomEvent(type, { detail }));
  };

  const sheetEdited = (sheet: CSSStyleSheet | null, [css]: unknown[]): void => {
    let top = sheet;
    while (top?.parentStyleSheet) top = top.parentStyleSheet;
    signal(top?.ownerNode ?? document, events.SHEET_EDITED, typeof css === "string" ? css : undefined);
  };
  hook.after("CSSStyleSheet", "insertRule deleteRule addRule removeRule replace replaceSync", sheetEdited);
  hook.after<CSSRule>("CSSGroupingRule", "insertRule deleteRule", (rule, args) =>
    sheetEdited(rule.parentStyleSheet, args),
  );

  hook.after<Element>("Element", "attachShadow", (host, _args, root) => {
    onShadowRoot?.(root as ShadowRoot);
    signal(host, events.SHADOW_ATTACHED);
  });

  hook.after<Element>("Element", "animate", (element) => signal(element, events.ANIMATED));
  hook.after<Animation>("Animation", "play reverse pause finish cancel startTime currentTime", ({ effect }) =>
    signal((effect as KeyframeEffect | null)?.target, events.ANIMATED),
  );
  const effectEdited = ({ target }: KeyframeEffect): void => signal(target, events.ANIMATED, "edited");
  hook.after("KeyframeEffect", "setKeyframes", effectEdited);
  hook.after("AnimationEffect", "updateTiming", effectEdited);

  hook.after(CSS, "registerProperty", (_self, [definition]) =>
    signal(
      document,
      events.PROPERTY_REGISTERED,
      JSON.stringify(definition, ["name", "syntax", "inherits", "initialValue"]),
    ),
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
    hook.after("CanvasRenderingContext2D", DRAW_2D, canvasDrawn(events.CANVAS_DRAWN));
    hook.after("ImageBitmapRenderingContext", "transferFromImageBitmap", canvasDrawn(events.CANVAS_DRAWN));
    hook.after("WebGLRenderingContext", DRAW_GL, canvasDrawn(events.GPU_CANVAS_DRAWN));
    hook.after("WebGL2RenderingContext", DRAW_GL, canvasDrawn(events.GPU_CANVAS_DRAWN));
    hook.after("GPUCanvasContext", "getCurrentTexture", canvasDrawn(events.GPU_CANVAS_DRAWN));
  }
  hook.after("HTMLCanvasElement", "getContext", hookDrawing);
  hook.cleanup.add(listenPastRewrites(document, events.HOOK_DRAWING, hookDrawing));
}

/**
 * Runs in the main world, only while VR is on. It reports the changes that no observer sees, and has the engine
 * answer what the page asks about the pointer.
 * It ends when its undo is called, or when `UNHOOK` is dispatched on the window.
 */
export function installPageHook(onShadowRoot?: (root: ShadowRoot) => void): Undo {
  const cleanup = new Cleanup();
  const byRealm = new Map<Document, Cleanup>();
  const hook = (realm: Realm): void => {
    for (const [owner, stale] of byRealm) if (!owner.defaultView && byRealm.delete(owner)) stale.run();
    if (byRealm.has(realm.document)) return;
    const interceptor = new Interceptor(realm);
    const own = interceptor.cleanup;
    byRealm.set(realm.document, own);
    hookInput(interceptor);
    reportChanges(interceptor, onShadowRoot);
    const hookFrame = (event: Event): void => {
      const inner = (event.composedPath()[0] as Partial<HTMLIFrameElement>).contentDocument?.defaultView;
      if (inner) hook(inner);
    };
    own.add(listenPastRewrites(realm.document, events.HOOK_FRAME, hookFrame, { capture: true }));
  };
  hook(window);
  cleanup.add(listenPastRewrites(window, events.UNHOOK, cleanup.run), () => {
    for (const own of byRealm.values()) own.run();
  });
  return cleanup.run;
}
