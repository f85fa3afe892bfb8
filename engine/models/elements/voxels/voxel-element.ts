import { createGrid } from "../../../mesh/voxels/grid.ts";
import { deserializeVoxels, serializeVoxels } from "../../../mesh/voxels/stored-voxels.ts";
import type { Voxel, VoxelLook } from "../../../mesh/voxels/voxel-look.ts";
import { offerVoxels } from "./voxel-bridge.ts";
import { gridOf, storeOf } from "./voxel-store.ts";

/** `<poly-voxels>`. A call with a bad argument throws, and changes nothing. */
export interface VoxelsElement extends HTMLElement {
  src: string;
  /** Reading it gives a copy. */
  voxels: Voxel[];
  set(x: number, y: number, z: number, look?: string | VoxelLook): void;
  /** Whether there was a voxel to remove. */
  unset(x: number, y: number, z: number): boolean;
  get(x: number, y: number, z: number): Voxel | undefined;
  clear(): void;
  serialize(): string;
  deserialize(text: string): void;
}

export function withVoxels(Base: new () => HTMLElement & { src: string }): new () => VoxelsElement {
  return class extends Base implements VoxelsElement {
    #store = storeOf(this);

    constructor() {
      super();
      offerVoxels(this, this.#store);
      // What a page assigned before the element was defined hides the accessor.
      if (!Object.hasOwn(this, "voxels")) return;
      const { voxels } = this;
      Reflect.deleteProperty(this, "voxels");
      try {
        this.voxels = voxels;
      } catch (error) {
        reportError(error);
      }
    }

    get voxels(): Voxel[] {
      return this.#store.world.list();
    }

    /** Frameworks assign an attribute's text, and nothing at all, to a property of the same name. */
    set voxels(voxels: Iterable<Voxel> | string | null | undefined) {
      this.#store.replace(gridOf((typeof voxels === "string" ? JSON.parse(voxels || "[]") : voxels) ?? []), "script");
    }

    set(x: number, y: number, z: number, look?: string | VoxelLook): void {
      this.#store.world.set(x, y, z, look);
    }

    unset(x: number, y: number, z: number): boolean {
      return this.#store.world.unset(x, y, z);
    }

    get(x: number, y: number, z: number): Voxel | undefined {
      return this.#store.world.get(x, y, z);
    }

    clear(): void {
      this.#store.replace(createGrid(), "script");
    }

    serialize(): string {
      return serializeVoxels(this.#store.world.grid);
    }

    deserialize(text: string): void {
      this.#store.replace(deserializeVoxels(text), "script");
    }
  };
}
