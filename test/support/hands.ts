// One way to work a page with a real mouse and by gaze in the built extension, so that the two can be compared.
import type { CDPSession, Page } from "playwright-core";
import { expect } from "vitest";
import { cellsOf } from "./hud.ts";
import { enterByToolbar } from "./vr.ts";

/** Px from the middle of an element. */
type Shift = [x: number, y: number];
export type Means = "no VR" | "mouse" | "touch" | "dwell";
/** The mouse comes last, since it types on real keys, after which the gaze keyboard stays away. */
export const ALL_MEANS: Means[] = ["no VR", "touch", "dwell", "mouse"];

/** The middle of an element, in the viewport of `root`. `>>` in the selector enters a frame or a shadow root. */
function middleOf(root, selector, [x, y]) {
  let element = null;
  for (const part of selector.split(">>")) {
    if (element?.contentDocument) {
      const { left, top } = element.getBoundingClientRect();
      [x, y] = [x + left + element.clientLeft, y + top + element.clientTop];
    }
    element = (element ? (element.contentDocument ?? element.shadowRoot) : root)?.querySelector(part);
    if (!element) return null;
  }
  const box = element.getClientRects()[0];
  return box ? { x: x + box.x + box.width / 2, y: y + box.y + box.height / 2 } : null;
}

async function eventually(read, message: string) {
  let found = null;
  await expect.poll(async () => (found = await read()), { message }).not.toBeNull();
  return found;
}

function realMouse(page: Page) {
  const pointAt = async (selector: string, shift: Shift = [0, 0], steps = 1) => {
    const find = `(${middleOf})(document, ${JSON.stringify(selector)}, [${shift}])`;
    const { x, y } = await eventually(() => page.evaluate(find), selector);
    await page.mouse.move(x, y, { steps });
  };
  const press = async (selector: string, shift?: Shift, button: "left" | "right" = "left", clicks = 1) => {
    await pointAt(selector, shift);
    for (let clickCount = 1; clickCount <= clicks; clickCount++) {
      await page.mouse.down({ button, clickCount });
      await page.mouse.up({ button, clickCount });
    }
  };
  return {
    pointAt: (selector: string, shift?: Shift) => pointAt(selector, shift),
    click: (selector: string, shift?: Shift) => press(selector, shift),
    doubleClick: (selector: string, shift?: Shift) => press(selector, shift, "left", 2),
    rightClick: (selector: string, shift?: Shift) => press(selector, shift, "right"),
    async drag(from: string, to: string, shift?: Shift) {
      await pointAt(from);
      await page.mouse.down();
      await pointAt(to, shift, 6);
      await page.mouse.up();
    },
    type: (text: string) => page.keyboard.type(text),
  };
}

export type Hand = ReturnType<typeof realMouse>;

const worlds = new WeakMap<Page, { session: CDPSession; contextId: number }>();

async function isolatedWorldOf(page: Page) {
  if (!worlds.has(page)) {
    const session = await page.context().newCDPSession(page);
    const contexts = [];
    session.on("Runtime.executionContextCreated", ({ context }) => contexts.push(context));
    await session.send("Runtime.enable");
    await session.send("Runtime.disable");
    const { frameTree } = await session.send("Page.getFrameTree");
    const { id } = contexts.find(({ name, auxData }) => name === "CSS VR" && auxData.frameId === frameTree.frame.id);
    worlds.set(page, { session, contextId: id });
    page.once("domcontentloaded", () => worlds.delete(page));
  }
  return worlds.get(page);
}

/** Runs `code` in the extension's isolated world, with the members of the session in scope. */
export async function inSession(page: Page, code: string) {
  const { session, contextId } = await isolatedWorldOf(page);
  const expression = `(async ({ stage, head, gaze, mirror }) => { ${code} })(cssvrEngine.session)`;
  const options = { expression, contextId, awaitPromise: true, returnByValue: true };
  const { result, exceptionDetails } = await session.send("Runtime.evaluate", options);
  if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
  return result.value;
}

let lastPressS = 0;

async function gazeUser(page: Page, means: Means): Promise<Hand> {
  const { session: touch } = await isolatedWorldOf(page);
  const run = (code: string) => inSession(page, code);
  const anglesOn = (plane: string, point: string) => `
    const point = ${point};
    if (!point) return null;
    const { x, y, z } = new DOMMatrix(getComputedStyle(${plane}).transform).transformPoint(point);
    return { yaw: (Math.atan2(x, -z) * 180) / Math.PI, pitch: (Math.atan2(-y, Math.hypot(x, z)) * 180) / Math.PI };`;
  const anglesTo = (selector: string, shift: Shift = [0, 0]) => {
    const point = `(${middleOf})(stage.eyes[0].document, ${JSON.stringify(selector)}, [${shift}])`;
    return eventually(() => run(`mirror.flush(); ${anglesOn("stage.eyes[0].frame", point)}`), selector);
  };
  const turn = (to, steps = 1) =>
    run(`const [from, to] = [head.angles, ${JSON.stringify(to)}];
      for (let step = 1; step <= ${steps}; step++) {
        const between = (name) => from[name] + ((to[name] - from[name]) * step) / ${steps};
        head.look({ yaw: between("yaw"), pitch: between("pitch") });
        await new Promise(requestAnimationFrame);
        gaze.lookNow();
      }`);
  const button = {
    down: () =>
      means === "touch"
        ? touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 200, y: 30 }] })
        : page.mouse.down(),
    up: () =>
      means === "touch"
        ? touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] })
        : page.mouse.up(),
  };
  const tap = () => Promise.all([button.down(), button.up()]);
  /** Dwell is on only while it is waited for, so that a slow machine cannot click on the way. */
  const dwell = () =>
    run(`await cssvrEngine.configure({ dwell: true, dwellTime: 100 });
      gaze.wake();
      await new Promise((resolve, reject) => {
        const undos = [gaze.clicked, gaze.presser.acted].map((signal) => signal.on(() => undos.forEach((undo) => resolve(undo()))));
        setTimeout(reject, 15000, new Error("No dwell fired"));
      });
      await cssvrEngine.configure({ dwell: false });`);
  const press = () => (means === "dwell" ? dwell() : tap());
  const pressCell = async (name: string) => {
    const cell = `[...stage.root.querySelectorAll(".vr__eye--left .vr__cell")].find(({ dataset }) => dataset.name === ${JSON.stringify(name)})`;
    const point = `cell && { x: cell.offsetLeft + cell.offsetWidth / 2, y: cell.offsetTop + cell.offsetHeight / 2 }`;
    await turn(await eventually(() => run(`const cell = ${cell}; ${anglesOn("cell.offsetParent", point)}`), name));
    await press();
  };
  const choose = async (action: string) => {
    await turn({ yaw: 0, pitch: 0 });
    for (let pitch = -28; (await cellsOf(page)).length === 0 && pitch > -70; pitch -= 4)
      await turn({ yaw: 0, pitch }, 2);
    await pressCell("Pointer");
    await pressCell(action);
  };
  const pointAt = async (selector: string, shift?: Shift) => void (await turn(await anglesTo(selector, shift)));
  const click = async (selector: string, shift?: Shift) => {
    await pointAt(selector, shift);
    await press();
  };
  await page.mouse.move(200, 30);
  // A dwell clicks once a visit, so each hand begins by looking away.
  await turn({ yaw: 0, pitch: 50 }, 2);
  return {
    pointAt,
    click,
    async doubleClick(selector, shift) {
      if (means === "dwell") return choose("Double-click").then(() => click(selector, shift));
      await pointAt(selector, shift);
      // The page is given the times of the presses, so that a slow machine cannot part them.
      const timestamp = (lastPressS = Math.max(lastPressS + 1, Date.now() / 1000 + 1));
      for (const isDown of [true, false, true, false]) {
        const [x, y] = [200, 30];
        if (means === "touch") {
          const touchPoints = isDown ? [{ x, y }] : [];
          await touch.send("Input.dispatchTouchEvent", {
            type: isDown ? "touchStart" : "touchEnd",
            touchPoints,
            timestamp,
          });
        } else {
          const type = isDown ? "mousePressed" : "mouseReleased";
          await touch.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1, timestamp });
        }
      }
    },
    async rightClick(selector, shift) {
      if (means !== "mouse") return choose("Right-click").then(() => click(selector, shift));
      await pointAt(selector, shift);
      await page.mouse.click(200, 30, { button: "right" });
    },
    async drag(from, to, shift) {
      if (means === "dwell") await choose("Drag");
      await pointAt(from);
      await (means === "dwell" ? dwell() : button.down());
      await expect.poll(() => run("return gaze.pointer.isDown")).toBe(true);
      await turn(await anglesTo(to, shift), 6);
      await (means === "dwell" ? dwell() : button.up());
    },
    async type(text) {
      if (means === "mouse") return page.keyboard.type(text);
      for (const key of text) await pressCell({ " ": "Space", "\n": "Enter" }[key] ?? key);
    },
  };
}

/** A hand on the page. For any means but "no VR" it enters VR by the toolbar, unless that is on. */
export async function handOn(page: Page, means: Means): Promise<Hand> {
  if (means === "no VR") return realMouse(page);
  if (await page.evaluate(() => !document.querySelector("cssvr-overlay"))) {
    await enterByToolbar(page);
    await inSession(page, "await cssvrEngine.configure({ dwell: false, edgeScroll: false, attract: false })");
  }
  return gazeUser(page, means);
}
