// Vertex welding by hashing.
import type { Checkpoint } from "../checkpoint.ts";

/**
 * For each of `count` items, the first item with the same key. `writeKey` fills in an item's `keyLength` integers.
 * An open-addressed table, because a Map of strings takes seconds on a million vertices.
 */
export async function findFirstEqual(
  count: number,
  keyLength: number,
  writeKey: (item: number, key: Int32Array) => void,
  checkpoint: Checkpoint,
): Promise<Uint32Array> {
  const first = new Uint32Array(count);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(count * 2 + 2))).fill(-1);
  const [key, other] = [new Int32Array(keyLength), new Int32Array(keyLength)];
  const matches = (item: number): boolean => {
    writeKey(item, other);
    for (let i = 0; i < keyLength; i++) if (key[i] !== other[i]) return false;
    return true;
  };
  for (let item = 0; item < count; item++) {
    if (item % 4096 === 0) await checkpoint();
    writeKey(item, key);
    let hash = 0;
    for (let i = 0; i < keyLength; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ key[i], 0x9e3779b1);
    let slot = (hash ^ (hash >>> 16)) & (table.length - 1);
    while (table[slot] >= 0 && !matches(table[slot])) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = item;
    first[item] = table[slot];
  }
  return first;
}
