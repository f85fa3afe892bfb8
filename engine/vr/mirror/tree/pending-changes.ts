/** What must be looked at again on one node. The live page says what it is now. */
export interface Change {
  /** Nodes that were added to it or removed from it. */
  children?: Set<Node>;
  /** Names, each with its namespace and a space before it if it has one. */
  attributes?: Set<string>;
  text?: true;
}

/** Mutation records, reduced to one change for each node, the longest waiting first. */
export class PendingChanges {
  #changes = new Map<Node, Change>();
  #children = 0;

  /** The nodes that have changed. */
  get size(): number {
    return this.#changes.size;
  }

  /** The nodes that are kept alive until they are taken. */
  get held(): number {
    return this.#changes.size + this.#children;
  }

  add(record: MutationRecord): void {
    const { type, target } = record;
    if (type === "characterData") {
      this.#changeOf(target).text = true;
    } else if (type === "attributes") {
      const { attributeName, attributeNamespace } = record;
      const change = this.#changeOf(target);
      change.attributes ??= new Set();
      change.attributes.add(attributeNamespace ? `${attributeNamespace} ${attributeName}` : `${attributeName}`);
    } else {
      const { addedNodes, removedNodes } = record;
      for (let index = removedNodes.length; index--; ) this.addChild(target, removedNodes[index]);
      for (let index = 0; index < addedNodes.length; index++) this.addChild(target, addedNodes[index]);
    }
  }

  addChild(parent: Node, child: Node): void {
    const change = this.#changeOf(parent);
    change.children ??= new Set();
    const before = change.children.size;
    this.#children += change.children.add(child).size - before;
  }

  /** The `limit` oldest changes, and those of the nodes that their children have moved to, whose order they need. */
  take(limit: number): Map<Node, Change> {
    const waiting = this.#changes;
    if (limit >= waiting.size) {
      [this.#changes, this.#children] = [new Map(), 0];
      return waiting;
    }
    const taken = new Map<Node, Change>();
    const takeOne = (node: Node | null): void => {
      const change = node && waiting.get(node);
      if (!change) return;
      taken.set(node, change);
      waiting.delete(node);
      this.#children -= change.children?.size ?? 0;
    };
    for (const node of waiting.keys()) {
      if (taken.size >= limit) break;
      takeOne(node);
    }
    for (const { children = [] } of taken.values()) for (const child of children) takeOne(child.parentNode);
    return taken;
  }

  #changeOf(node: Node): Change {
    let change = this.#changes.get(node);
    if (!change) {
      change = {};
      this.#changes.set(node, change);
    }
    return change;
  }
}
