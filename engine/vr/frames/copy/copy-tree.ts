import { isElement } from "../../../core/dom/nodes.ts";
import { INERT_NAMESPACE } from "../../mirror/tree/marks.ts";
import type { Handlers } from "../link/messages.ts";
import { DOCUMENT_ID, type UPDATES } from "../link/protocol.ts";
import type { CopyResources } from "./copy-resources.ts";

// The mirror has made the tree inert already, but it runs in the frame's process. The page's policy is a third fence.
const ACTING_ELEMENTS = /(^|:)(script|style|link|base|meta|object|embed|video|portal|fencedframe)$/i;
const ACTING_ATTRIBUTES = /^(on|(srcdoc|srcset|autofocus|autoplay|ping|sandbox|csp|attributionsrc)$)/i;

/** The nodes of one copy, by the numbers that its source gave them. */
export class CopyTree {
  #nodes = new Map<number, Node>();
  #ids = new WeakMap<Node, number>();
  #owner: Document;
  #resources: CopyResources;

  constructor(owner: Document, resources: CopyResources) {
    this.#owner = owner;
    this.#resources = resources;
    this.#name(DOCUMENT_ID, owner);
  }

  nodeAt(id: number): Node | undefined {
    return this.#nodes.get(id);
  }

  /** The element, if it has one of these names. */
  elementAt<Name extends keyof HTMLElementTagNameMap>(
    id: number,
    ...names: Name[]
  ): HTMLElementTagNameMap[Name] | undefined {
    const node = this.#nodes.get(id);
    const fits = node && isElement(node) && (names.length === 0 || names.includes(node.localName as Name));
    return fits ? (node as HTMLElementTagNameMap[Name]) : undefined;
  }

  idOf(node: Node | undefined): number {
    return (node && this.#ids.get(node)) ?? 0;
  }

  readonly updates: Handlers<typeof UPDATES> = {
    element: (id, namespace, name) => this.#name(id, this.#create(namespace, name)),
    text: (id, text) => {
      const known = this.#nodes.get(id);
      if (known) known.nodeValue = text;
      else this.#name(id, this.#owner.createTextNode(text));
    },
    attribute: (id, namespace, name, value) => {
      const element = this.elementAt(id);
      if (element) this.#setAttribute(element, namespace, name, value);
    },
    shadow: (host, id, isManual) => {
      const root = this.elementAt(host)?.attachShadow({ mode: "open", slotAssignment: isManual ? "manual" : "named" });
      if (root) this.#name(id, root);
    },
    insert: (parent, id, before) => {
      const [holder, node] = [this.#nodes.get(parent), this.#nodes.get(id)];
      // A form's fields shadow its methods by name.
      if (holder && node) Node.prototype.insertBefore.call(holder, node, this.#nodes.get(before) ?? null);
    },
    remove: (id) => {
      const node = this.#nodes.get(id);
      if (node?.parentNode) this.#forget(Node.prototype.removeChild.call(node.parentNode, node));
    },
  };

  #name(id: number, node: Node): void {
    this.#nodes.set(id, node);
    this.#ids.set(node, id);
  }

  #forget(node: Node): void {
    this.#nodes.delete(this.idOf(node));
    if (isElement(node) && node.shadowRoot) this.#forget(node.shadowRoot);
    for (let child = node.firstChild; child; child = child.nextSibling) this.#forget(child);
  }

  #create(namespace: string | null, name: string): Element {
    // An element's name shadows the document's methods.
    const create = (...given: [string | null, string]): Element =>
      Document.prototype.createElementNS.apply(this.#owner, given);
    try {
      return create(ACTING_ELEMENTS.test(name) ? INERT_NAMESPACE : namespace, name);
    } catch {
      return create(null, "cssvr-unknown");
    }
  }

  #setAttribute(element: Element, namespace: string | null, name: string, value: string | null): void {
    const isFrame = /frame$/.test(element.localName);
    if (ACTING_ATTRIBUTES.test(name) || (name === "src" && isFrame)) return;
    if (value === null) return element.removeAttributeNS(namespace, namespace ? name.replace(/.*:/, "") : name);
    const redo = (): void => {
      if (element.getAttribute(name) === written) this.#setAttribute(element, namespace, name, value);
    };
    const written = this.#resources.inAttribute(element, name, value, redo);
    if (namespace) element.setAttributeNS(namespace, name, written);
    else element.setAttribute(name, written);
  }
}
