/** A set that is visited a few members at a time, so that polling costs the same on any page. */
export class RoundRobin<T> {
  #members = new Set<T>();
  #cursor = this.#members.values();

  add(member: T): void {
    this.#members.add(member);
  }

  has(member: T): boolean {
    return this.#members.has(member);
  }

  delete(member: T): void {
    this.#members.delete(member);
  }

  visit(count: number, visitor: (member: T) => void): void {
    for (let left = Math.min(count, this.#members.size); left > 0 && this.#members.size > 0; ) {
      const next = this.#cursor.next();
      if (next.done) {
        this.#cursor = this.#members.values();
      } else {
        visitor(next.value);
        left--;
      }
    }
  }
}
