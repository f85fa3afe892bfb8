import { Signal } from "./signal.ts";

export interface Problem {
  /** Stable and kebab-case, such as `sheet-unreadable`. */
  code: string;
  /** A URL, or a short description of an element. */
  place: string;
  cause: string;
  advice: string;
}

const MAX_PROBLEMS = 200;

/** Every warning of one engine, each kept once. */
export class Problems {
  readonly reported = new Signal<[Problem]>();
  #byKey = new Map<string, Problem>();

  report(problem: Problem): void {
    const key = `${problem.code}\n${problem.place}\n${problem.cause}`;
    if (this.#byKey.has(key) || this.#byKey.size >= MAX_PROBLEMS) return;
    this.#byKey.set(key, problem);
    console.warn(`CSS VR [${problem.code}] ${problem.place}: ${problem.cause} ${problem.advice}`);
    this.reported.emit(problem);
  }

  list(): Problem[] {
    return [...this.#byKey.values()];
  }
}

export function describeElement(element: Element): string {
  const id = element.getAttribute("id");
  const classes = [...element.classList].slice(0, 2).map((name) => `.${name}`);
  return `${element.localName}${id ? `#${id}` : classes.join("")}`;
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}
