import { afterPage } from "../../../core/dom/after-page.ts";
import { ancestry, isElement } from "../../../core/dom/nodes.ts";
import { Cleanup } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import { serveSliders } from "../../hud/controls/slider.ts";
import type { Caret } from "../../input/pointer/focus-and-select.ts";
import type { LivePointer, Steps } from "../../input/pointer/live-pointer.ts";
import { answerPointerQueries } from "../../input/pointer/page-queries.ts";
import { runSteps } from "../../input/pointer/run-steps.ts";
import { answer } from "../../mirror/hook/questions.ts";
import type { CopySession } from "../../mirror/session.ts";
import { Marker } from "../../mirror/state/marker.ts";
import { setSelected } from "../../mirror/tree/marks.ts";
import type { Handlers } from "../link/messages.ts";
import type { INPUTS } from "../link/protocol.ts";
import { OptionList } from "./option-list.ts";
import type { Outbox, Sender } from "./outbox.ts";

const PICKED_TYPES = /^(file|date|datetime-local|month|week|time|color)$/;
/** A frame may call `open` this long after a click, once a request of its own has been answered. */
const WINDOW_AFTER_CLICK_MS = 1500;

function pointOn(live: Element, across: number, down: number): Point {
  const { x, y, width, height } = live.getBoundingClientRect();
  return { x: x + across * width, y: y + down * height };
}

/** The browser lets a frame open a window, or lead the page away, only upon a click of its own making. */
function leavesFrame(target: Element): boolean {
  const link = ancestry(target).find((element) => element.matches("a[href], area[href]"));
  const name = link?.getAttribute("target") ?? document.querySelector("base[target]")?.getAttribute("target");
  return link !== undefined && /^_(blank|top|parent)$/i.test(name ?? "");
}

/** Plays the mouse in the frame, at the places that the left eye's copy reports. */
export function takePointer(
  { mirror }: CopySession,
  out: Outbox,
  pointer: LivePointer,
  withheld: WeakSet<Element>,
): Sender & { inputs: Handlers<typeof INPUTS> } {
  const cleanup = new Cleanup();
  const hovered = new Marker(setSelected);
  let hoveredId = 0;
  let list: OptionList | undefined;
  let isListShown = false;
  let queue = Promise.resolve();

  const liveAt = (id: number): Element | undefined => {
    const live = out.liveAt(id);
    return live && isElement(live) ? live : undefined;
  };
  const markHover = (): void => {
    const copy = out.copyAt(hoveredId);
    const around = ancestry(copy && isElement(copy) ? copy : null).flatMap((each) => mirror.liveOf(each) ?? []);
    const controls = around.flatMap((live) => (live.localName === "label" && (live as HTMLLabelElement).control) || []);
    hovered.markCopiesOf([...around, ...controls], mirror);
    list?.hover(copy);
  };
  const closeList = (): void => {
    list?.close();
    [list, isListShown] = [undefined, false];
  };
  const onClick = (event: Event): void => {
    const click = pointer.clicking;
    const target = event.target as Element;
    if (!click || event.currentTarget !== target.getRootNode()) return;
    const control = target.closest<HTMLInputElement>("select, input");
    const need = PICKED_TYPES.test(control?.type ?? "") ? "picker" : leavesFrame(target) ? "window" : null;
    const [copy] = mirror.copiesOf(document);
    if (control?.localName === "select" && !click.isPressCanceled)
      list ??= new OptionList(control as Element as HTMLSelectElement, copy, mirror);
    else if (need) {
      afterPage(event, () => {
        event.preventDefault();
        out.add("needs", need);
      });
    }
  };
  const offer = (need: "window" | "picker"): undefined => {
    if (performance.now() - pointer.clickedAt < WINDOW_AFTER_CLICK_MS) out.add("needs", need);
  };
  function* click(live: Element, point: Point, caret: Caret | undefined): Steps {
    yield* pointer.down(live, point, { caret });
    yield* pointer.up();
  }

  cleanup.add(
    answerPointerQueries(mirror, pointer),
    serveSliders(pointer),
    answer(document, { open: () => offer("window"), showPicker: () => offer("picker") }),
    mirror.listen(["click"], onClick),
    // The copies have neither handlers nor videos, by which to tell that these take a click.
    mirror.watch("[onclick], video[controls]", (_, [copy]) => void copy.setAttribute("vr-action", "")),
    () => pointer.moveTo(null),
    () => pointer.cancel(),
  );
  return {
    inputs: {
      hover(id, across, down, isReal) {
        const live = isReal ? liveAt(id) : undefined;
        pointer.moveTo(live ?? null, live && pointOn(live, across, down));
        if (id === hoveredId) return;
        hoveredId = id;
        markHover();
      },
      click(id, across, down, caretId, offset) {
        if (list) return list.press(out.copyAt(id)) ? undefined : closeList();
        const [live, text] = [liveAt(id), out.liveAt(caretId)];
        if (!live) return;
        if (withheld.has(live)) return out.add("needs", "picture");
        const steps = click(
          live,
          pointOn(live, across, down),
          text && live.contains(text) ? [text, offset] : undefined,
        );
        queue = queue.then(() => runSteps(steps, () => cleanup.done)).catch(reportError);
      },
    },
    send() {
      if (list?.isStale) closeList();
      if (!list || isListShown) return;
      isListShown = true;
      out.add("top-layer", out.idOf(list.host), ":popover-open", 0);
    },
    stop: cleanup.run,
  };
}
