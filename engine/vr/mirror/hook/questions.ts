// Synchronous calls from the page hook, in the main world, to the engine, which may be in an isolated world. They travel
// as JSON in DOM events, since only text crosses between worlds in every browser. A page can forge them, and so an
// answer must give it nothing that it could not get from a real pointer or window.
import { listen, type Undo } from "../../../core/undo.ts";

const ASKED = "cssvr:hook-question";
const ANSWERED = "cssvr:hook-answer";

export type Topic =
  | ("open" | "alert" | "confirm" | "prompt" | "showPicker")
  | ("setPointerCapture" | "releasePointerCapture" | "hasPointerCapture")
  | ("hovered" | "pointed" | "uncover" | "cover");

/** Gives `undefined` to leave the call to the browser. */
export type Answerer = (target: Node, ...args: string[]) => unknown;

/** `undefined` if the engine has no answer. */
export function ask(target: Node, topic: Topic, ...args: unknown[]): unknown {
  let reply: unknown;
  const stopListening = listen<CustomEvent<string>>(target, ANSWERED, ({ detail }) => {
    reply = JSON.parse(detail);
  });
  const detail = JSON.stringify([topic, ...args.map((value) => String(value ?? ""))]);
  target.dispatchEvent(new CustomEvent(ASKED, { detail }));
  stopListening();
  return reply;
}

function readQuestion(detail: unknown): string[] {
  try {
    return (JSON.parse(String(detail)) as unknown[]).map(String);
  } catch {
    return [];
  }
}

/** Answers what is asked of a document or shadow root, or of a node in it. */
export function answer(root: Node, answerers: Partial<Record<Topic, Answerer>>): Undo {
  const onQuestion = ({ target, detail }: CustomEvent): void => {
    const [topic, ...args] = readQuestion(detail);
    const reply = Object.hasOwn(answerers, topic) ? answerers[topic as Topic]?.(target as Node, ...args) : undefined;
    if (reply !== undefined) target?.dispatchEvent(new CustomEvent(ANSWERED, { detail: JSON.stringify(reply) }));
  };
  return listen(root, ASKED, onQuestion, { capture: true });
}
