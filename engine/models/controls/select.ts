import { listen, undoAll } from "../../core/undo.ts";
import type { Kind } from "../scene/kind.ts";
import { emit } from "../scene/loading.ts";
import type { Mesh } from "../scene/mesh.ts";

/** `<poly-select>`: a click selects a mesh, and a second one lets it go. */
export const select: Kind = {
  acts(attributes, scene) {
    const selectable = (): Mesh[] =>
      scene.meshes.filter(({ role, submeshes }) => role === "content" && submeshes.size > 0);
    const selected = (): Mesh[] => scene.meshes.filter(({ isSelected }) => isSelected);

    function set(meshes: Mesh[]): void {
      if (scene.meshes.every((mesh) => mesh.isSelected === meshes.includes(mesh))) return;
      for (const mesh of scene.meshes) mesh.isSelected = meshes.includes(mesh);
      scene.changed();
      emit(attributes.element, "polycss:select", { selection: meshes.map(({ element }) => element) });
    }

    function toggle(mesh: Mesh): void {
      const others = attributes.flag("multiple") ? selected().filter((other) => other !== mesh) : [];
      set(mesh.isSelected ? others : [...others, mesh]);
    }

    function pressKey(event: KeyboardEvent): void {
      const meshes = selectable();
      if (event.key === "Escape") set([]);
      if (event.key !== "Enter" || meshes.length === 0 || (event.target as Element).localName !== "vrview") return;
      set([meshes[(meshes.findLastIndex(({ isSelected }) => isSelected) + 1) % meshes.length]]);
    }

    return {
      dispose: undoAll(
        scene.clicked.on((picked) => {
          if (picked?.mesh.role === "content") toggle(picked.mesh);
          else if (!picked && attributes.flag("clear-on-miss", true)) set([]);
        }),
        listen(scene.element, "keydown", pressKey),
        () => set([]),
      ),
    };
  },
};
