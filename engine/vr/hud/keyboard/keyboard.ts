import type { Undo } from "../../../core/undo.ts";
import type { Anchor, Card } from "../card.ts";
import { type Cell, REPEATING } from "../cell.ts";
import type { Hud } from "../hud.ts";
import { ICONS } from "../icons.ts";
import { facing, lowerEdge } from "../viewpoint.ts";
import { suggestionRows } from "./suggestions.ts";
import type { EditKey, TextTarget } from "./text-target.ts";

/** Three rows of ten each. Between them they hold all of printable ASCII. */
const LAYERS = {
  abc: ["qwertyuiop", "asdfghjkl'", "zxcvbnm,.?"],
  123: ["1234567890", "@#$%&*()+=", '_-/:;"!,.?'],
  symbols: ["[]{}<>\\|^`", "~€£¥°§±×÷·", "¿¡«»–—…©®™"],
  àé: ["àáâäãåæçèé", "êëìíîïñòóô", "öõøœùúûüßÿ"],
};
const SHOWN_CHARACTERS = 80;
/** The top edge hangs between these, in degrees below the cursor: under the panel if that is near, so it covers nothing. */
const DROP_DEGREES = { least: 5, most: 22, inScene: 9 };
/** From the menu it rises to where typing is easy on the neck. */
const FROM_MENU_PITCH = -18;

/** A key is quicker than a link. Staying on it gives a double letter. */
const KEY_PACE: Cell["pace"] = (clicks) => [0.5, 0.9][clicks] ?? null;

function topPitch({ session }: Hud): number {
  const { pitch } = session.head.angles;
  const edge = lowerEdge(session);
  if (pitch < edge) return Math.max(edge - 1, FROM_MENU_PITCH);
  if (session.layout === "scene") return pitch - DROP_DEGREES.inScene;
  return Math.min(pitch - DROP_DEGREES.least, Math.max(edge - 1, pitch - DROP_DEGREES.most));
}

function showKeys(hud: Hud, target: TextTarget, title?: string, anchor?: Anchor): Card {
  let layer: "abc" | "123" | "àé" = target.layout === "digits" ? "123" : "abc";
  let isShifted = false;
  const suggested = suggestionRows(target);

  const key = (text: string, span?: number): Cell => ({
    label: text,
    span,
    pace: KEY_PACE,
    press() {
      if (layer !== "123") isShifted = false;
      target.type(text);
    },
  });
  const editKey = (name: EditKey, icon: string): Cell => ({
    name,
    icon,
    look: "quiet",
    pace: name === "Enter" ? undefined : REPEATING,
    isOn: name === "Enter",
    press: () => target.press(name),
  });
  const modeKey = (cell: Cell, press: () => void): Cell => ({
    look: "quiet",
    pace: (clicks) => (clicks === 0 ? 0.5 : null),
    press,
    ...cell,
  });
  const layerKey = (name: typeof layer): Cell =>
    modeKey({ label: layer === name ? "abc" : name, span: 1.4 }, () => {
      layer = layer === name ? "abc" : name;
      isShifted = false;
    });

  const rows = (): Cell[][] => {
    const [top, middle, bottom] = LAYERS[isShifted && layer === "123" ? "symbols" : layer].map((row) =>
      [...row].map((text) => key(isShifted ? text.toUpperCase() : text)),
    );
    const [before, after] = target.read().map((text) => text.replaceAll("\n", "↵"));
    const isEmpty = before + after === "";
    const line: Cell = {
      name: "Text",
      look: isEmpty ? "field hint" : "field",
      label: before.slice(-SHOWN_CHARACTERS),
      afterCaret: (isEmpty ? target.hint : after).slice(0, SHOWN_CHARACTERS),
      span: 8.7,
    };
    const shift = modeKey({ name: "Shift", icon: ICONS.shift, isOn: isShifted }, () => {
      isShifted = !isShifted;
    });
    const extras = target.layout === "address" ? [key("@"), key("/"), key("-"), key(".com", 1.6)] : [key("-")];
    return [
      ...(title ? [[{ label: title, look: "prose" }]] : []),
      [
        line,
        editKey("ArrowLeft", ICONS.left),
        editKey("ArrowRight", ICONS.right),
        { name: "Close", icon: ICONS.close, look: "quiet", press: hud.closeCard },
      ],
      ...suggested(),
      [...top, { ...editKey("Backspace", ICONS.erase), span: 1.5 }],
      [...middle, { ...editKey("Enter", ICONS.enter), span: 1.5 }],
      [{ ...shift, span: 1.5 }, ...bottom],
      [
        layerKey("123"),
        layerKey("àé"),
        { ...key(" ", 7 - extras.length), name: "Space" },
        ...extras,
        ...(target.next ? [{ label: "Next", look: "quiet", span: 1.6, press: target.next }] : []),
      ],
    ];
  };
  const place = anchor ?? { yaw: facing(hud.session), pitch: topPitch(hud) };
  return hud.open({ look: "keyboard", width: 760, rows }, place);
}

/** A remote control's button sends Enter, and must press the key that is looked at, not send the form. */
function clickOnEnter({ session: { gaze } }: Hud): Undo {
  return gaze.addKeyHandler(({ key, repeat }) => {
    const isClick = key === "Enter" && Boolean(gaze.target?.isInOverlay && gaze.target.clickable);
    if (isClick && !repeat) gaze.click();
    return isClick;
  });
}

/** `title` is a question to show above the keys. */
export function openKeyboard(hud: Hud, target: TextTarget, title?: string, anchor?: Anchor): Card {
  const card = showKeys(hud, target, title, anchor);
  card.cleanup.add(clickOnEnter(hud));
  return card;
}

/** A keyboard for a line that is no field of the page. Real keys have nowhere else to go, so they come here too. */
export function openLineKeyboard(hud: Hud, line: TextTarget, title?: string): Card {
  const card = showKeys(hud, line, title);
  const stopClicking = clickOnEnter(hud);
  const type = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean => {
    // AltGr reports itself as Control and Alt.
    if (metaKey || (ctrlKey && !altKey)) return false;
    if ([...key].length === 1) line.type(key);
    else if (/^(Backspace|Enter|Arrow(Left|Right))$/.test(key)) line.press(key as EditKey);
    else return false;
    stopClicking();
    card.update();
    return true;
  };
  card.cleanup.add(stopClicking, hud.session.gaze.addKeyHandler(type));
  return card;
}
