/** Mutation records, reduced to what must be looked at again. The live page says what it is now. */
export class PendingChanges {
  /** Nodes that were added, moved or removed. */
  readonly placed = new Set<Node>();
  readonly texts = new Set<Node>();
  /** Per element: attribute names, each with its namespace and a space before it if it has one. */
  readonly attributes = new Map<Element, Set<string>>();

  get size(): number {
    return this.placed.size + this.texts.size + this.attributes.size;
  }

  add(record: MutationRecord): void {
    const { type, target } = record;
    if (type === "characterData") {
      this.texts.add(target);
    } else if (type === "attributes") {
      const { attributeName, attributeNamespace } = record;
      const names = this.attributes.get(target as Element) ?? new Set();
      names.add(attributeNamespace ? `${attributeNamespace} ${attributeName}` : `${attributeName}`);
      this.attributes.set(target as Element, names);
    } else {
      const { addedNodes, removedNodes } = record;
      for (let index = removedNodes.length; index--; ) this.placed.add(removedNodes[index]);
      for (let index = 0; index < addedNodes.length; index++) this.placed.add(addedNodes[index]);
    }
  }
}
