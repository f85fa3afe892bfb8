import { isElement, matches } from "../../../core/dom/nodes.ts";
import { INERT_NAMESPACE } from "../../mirror/tree/marks.ts";
import { mapAddressesInAttribute } from "../link/addresses.ts";
import type { Outbox, Sender } from "./outbox.ts";
import type { Resources } from "./resources.ts";

const OBSERVED = { subtree: true, childList: true, attributes: true, characterData: true };

/** An image comes by another way. Both eyes get one tree, and have no use for a form's secrets. */
function isLeftOut(copy: Element, name: string): boolean {
  if (name === "value") return matches(copy, "input:is([type=hidden], [type=password])");
  return name === "data-vr-eye" || (/^(src|srcset|sizes|loading)$/.test(name) && matches(copy, "img, source"));
}

/** Sends the mirror's copy, and then what the mirror does to it. The mirror never moves a copy, so nor does this. */
export function sendTree(copy: Document, out: Outbox, resources: Resources): Sender {
  const records: MutationRecord[] = [];
  const observer = new MutationObserver((batch) => {
    for (const record of batch) records.push(record);
  });

  const sendAttribute = (element: Element, namespace: string | null, localName: string): void => {
    if (element.namespaceURI === INERT_NAMESPACE || isLeftOut(element, localName)) return;
    const { name = localName, value = null } = element.getAttributeNodeNS(namespace, localName) ?? {};
    if (value) mapAddressesInAttribute(element, name, value, resources.want);
    out.add("attribute", out.idOf(element), namespace, name, value);
  };
  const sendChildren = (parent: Node): void => {
    for (let child = parent.firstChild; child; child = child.nextSibling) sendNode(child, 0);
  };
  const sendNode = (node: Node, before: number): void => {
    // The text of scripts and sheets stays behind.
    if (node.nodeType === 8 || node.parentElement?.namespaceURI === INERT_NAMESPACE) return;
    const id = out.name(node);
    if (isElement(node)) {
      out.add("element", id, node.namespaceURI, node.localName);
      for (const { namespaceURI, localName } of node.attributes) sendAttribute(node, namespaceURI, localName);
      const { shadowRoot } = node;
      if (shadowRoot) {
        out.add("shadow", id, out.name(shadowRoot), shadowRoot.slotAssignment === "manual");
        observer.observe(shadowRoot, OBSERVED);
        sendChildren(shadowRoot);
      }
      sendChildren(node);
    } else out.add("text", id, node.nodeValue ?? "");
    out.add("insert", out.idOf(node.parentNode), id, before);
  };
  const forget = (node: Node): void => {
    out.forget(node);
    if (isElement(node) && node.shadowRoot) forget(node.shadowRoot);
    for (let child = node.firstChild; child; child = child.nextSibling) forget(child);
  };
  const remove = (node: Node): void => {
    if (!out.idOf(node)) return;
    out.add("remove", out.idOf(node));
    forget(node);
  };
  const insert = (node: Node): void => {
    if (out.idOf(node) || !out.idOf(node.parentNode)) return;
    let next = node.nextSibling;
    while (next && !out.idOf(next)) next = next.nextSibling;
    sendNode(node, out.idOf(next));
  };

  observer.observe(copy, OBSERVED);
  return {
    send() {
      const batch = [...records.splice(0), ...observer.takeRecords()];
      for (const { removedNodes } of batch) for (let at = 0; at < removedNodes.length; at++) remove(removedNodes[at]);
      const sent = new Set<string>();
      for (const { type, target, attributeNamespace, attributeName } of batch) {
        const id = out.idOf(target);
        const key = `${id} ${attributeNamespace} ${attributeName}`;
        if (!id || type === "childList" || sent.has(key)) continue;
        sent.add(key);
        if (attributeName) sendAttribute(target as Element, attributeNamespace, attributeName);
        else out.add("text", id, target.nodeValue ?? "");
      }
      // Last first, so that each of a run of new nodes finds the one after it already there.
      for (const { addedNodes } of batch.reverse()) for (let at = addedNodes.length; at--; ) insert(addedNodes[at]);
    },
    stop: () => observer.disconnect(),
  };
}
