// A mirrored frame has an owner, which holds its element; a source, which runs inside it; and a copy in each eye.
//
//   owner ──commands──► left copy ──inputs──► source ──updates──► both copies
//   owner ◄──reports─── left copy
//
// The owner shares a process and a document with the top page, so reports hold numbers and fixed words, never content.
import {
  array,
  boolean,
  nonNegativeInteger,
  nullable,
  number,
  object,
  oneOf,
  string,
} from "../../../core/schema/index.ts";
import type { MessageOf } from "./messages.ts";

/** Of a node or a sheet. 0 is none. */
const id = nonNegativeInteger;
export const DOCUMENT_ID = 1;

const editKey = oneOf(["Backspace", "Enter", "ArrowLeft", "ArrowRight", "Next"]);
const TYPING = { type: [string], key: [editKey], "stop-typing": [] } as const;

/** From the host, while it joins the parties. */
export const SETUP = {
  /** To the owner: post this word to the frame, so that the host can tell it from the others. */
  knock: [string],
  /** To the owner: the source is in, and waits for the copies. */
  found: [],
  /** To the source, with the number of copies. */
  start: [nonNegativeInteger],
} as const;

/** Points are in the frame's viewport. A move that `isReal` was made by the user, and only such a one reaches the frame. */
export const COMMANDS = {
  point: [number, number, boolean],
  leave: [],
  press: [number, number],
  scroll: [number, number],
  ...TYPING,
} as const;

/** What the source has to say to the user. */
const NEWS = {
  /** A field has taken focus, and wants this keyboard; or it has lost it. */
  field: [nullable(oneOf(["text", "digits", "address"]))],
  /** A press needs what only the flat page has. */
  needs: [oneOf(["window", "picker", "picture"])],
  /** Real keys go to the frame while it has focus. */
  "real-key": [oneOf(["Escape", "Enter", "text"])],
} as const;

const scroller = object({ x: number, y: number, width: number, height: number, room: array(boolean, 4) });

export const REPORTS = {
  shown: [],
  /** A new number for each clickable thing that the cursor comes onto, or 0; and whether it came there by itself. */
  target: [nonNegativeInteger, boolean],
  /** The box that would scroll, and whether it has room to go left, up, right and down. */
  scroller: [nullable(scroller)],
  refused: [oneOf(["moving", "hidden"])],
  ...NEWS,
} as const;

/** A place on an element is given in shares of its box, since the copy may be laid out at another width. */
export const INPUTS = {
  hover: [id, number, number, boolean],
  /** With the node and offset of the caret. */
  click: [id, number, number, id, nonNegativeInteger],
  /** Comes back to both copies, so that they move together. */
  "scroll-by": [id, number, number],
  /** Left and top, and how far each can go. */
  scrolled: [id, array(number, 4)],
  ...TYPING,
} as const;

/** These travel in lists, each of which is applied whole. */
export const UPDATES = {
  /** The first update. Says whether the document is in quirks mode. */
  open: [boolean],
  element: [id, nullable(string), string],
  text: [id, string],
  attribute: [id, nullable(string), string, nullable(string)],
  /** The host, its root, and whether slots are assigned by hand. */
  shadow: [id, id, boolean],
  /** The parent, the child, and what it goes before. */
  insert: [id, id, id],
  remove: [id],
  /** A sheet's media, how many of its rules stay, and those that follow them. */
  sheet: [id, string, nonNegativeInteger, array(string)],
  "drop-sheet": [id],
  adopt: [id, array(id)],
  /** An address, and its bytes as a `data:` URL. */
  resource: [string, string],
  /** The address that an `<img>` has loaded, and its natural size. */
  image: [id, string, number, number],
  /** A canvas's pixels as a `data:` URL, unless the frame may not read them itself. */
  picture: [id, nullable(string)],
  /** A field's value, and whether it is checked and indeterminate. */
  value: [id, string, boolean, boolean],
  selected: [id, array(nonNegativeInteger)],
  assigned: [id, array(id)],
  /** With the element that opened it. */
  "top-layer": [id, nullable(oneOf([":modal", ":popover-open", "dialog[open]"])), id],
  caret: [id, nonNegativeInteger, nonNegativeInteger],
  /** Keyframes and timing in JSON, for one of an element's scripted animations; or its end. */
  animation: [id, id, nullable(string)],
  "scroll-by": INPUTS["scroll-by"],
  scrolled: INPUTS.scrolled,
  /** A frame inside this one, and the key by which its copies join it, or none for a stand-in. */
  frame: [id, nullable(string)],
  ...NEWS,
} as const;

export type Command = MessageOf<typeof COMMANDS>;
export type Report = MessageOf<typeof REPORTS>;
export type Input = MessageOf<typeof INPUTS>;
export type Update = MessageOf<typeof UPDATES>;
export type ScrollerReport = ReturnType<typeof scroller>;
