import { withVoxels } from "./elements/voxels/voxel-element.ts";
import { KINDS } from "./kinds.ts";
import { CAMERAS } from "./scene/scene.ts";

const TAGS = [...KINDS.keys(), "poly-scene", ...CAMERAS.split(", ")];

/**
 * Defines the elements that the page has not, and gives their names. They draw nothing themselves: they make `:defined`
 * true, reflect `src`, and say when they come and go, which no observer sees inside a closed shadow root.
 */
export function defineTags(placed: (element: Element) => void): string[] {
  const free = TAGS.filter((name) => !customElements.get(name));
  for (const name of free) {
    class ModelElement extends HTMLElement {
      connectedCallback(): void {
        queueMicrotask(() => placed(this));
      }

      disconnectedCallback(): void {
        queueMicrotask(() => placed(this));
      }

      get src(): string {
        return this.getAttribute("src") ?? "";
      }

      set src(value: string | null | undefined) {
        if (value === null || value === undefined) this.removeAttribute("src");
        else this.setAttribute("src", value);
      }
    }
    customElements.define(name, name === "poly-voxels" ? withVoxels(ModelElement) : ModelElement);
  }
  return free;
}
