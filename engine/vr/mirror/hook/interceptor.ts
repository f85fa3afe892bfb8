import { Cleanup } from "../../../core/undo.ts";

export type Realm = Window & typeof globalThis;
/** `proceed` calls the page's own method, by default with the same arguments. */
export type Trap<This> = (self: This, args: unknown[], proceed: (args?: unknown[]) => unknown, name: string) => unknown;
export type Observer<This> = (self: This, args: unknown[], result: unknown) => void;

/** Wraps the methods and setters of one realm. A proxy keeps each one's name, length, errors and native look. */
export class Interceptor {
  readonly realm: Realm;
  readonly cleanup = new Cleanup();

  constructor(realm: Realm) {
    this.realm = realm;
  }

  /** `owner` is an object, or the name of an interface. `names` are separated by spaces; missing ones are skipped. */
  around<This>(owner: string | object | undefined, names: string, trap: Trap<This>): void {
    const { cleanup } = this;
    const holder: object | undefined = typeof owner === "string" ? Reflect.get(this.realm, owner)?.prototype : owner;
    for (const name of names.split(" ")) {
      const original = holder && Object.getOwnPropertyDescriptor(holder, name);
      const slot = original?.set ? "set" : "value";
      if (!holder || typeof original?.[slot] !== "function") continue;
      const proxy = new Proxy(original[slot], {
        apply(target, self: This, args: unknown[]) {
          const proceed = (given = args): unknown => Reflect.apply(target, self, given);
          return cleanup.done ? proceed() : trap(self, args, proceed, name);
        },
      });
      Reflect.defineProperty(holder, name, { [slot]: proxy });
      cleanup.add(() => {
        // If the page has wrapped our wrapper since, both stay, and ours does nothing.
        if (Object.getOwnPropertyDescriptor(holder, name)?.[slot] === proxy)
          Reflect.defineProperty(holder, name, original);
      });
    }
  }

  after<This>(owner: string | object | undefined, names: string, observer: Observer<This>): void {
    this.around<This>(owner, names, (self, args, proceed) => {
      const result = proceed();
      observer(self, args, result);
      return result;
    });
  }
}
