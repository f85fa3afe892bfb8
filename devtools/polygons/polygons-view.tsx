import "./polygons.css";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { STRATEGIES, type Target } from "../../engine/inspector/protocol/index.ts";
import { useOutline } from "../connection/use-outline.ts";
import type { ViewProps } from "../connection/view.ts";
import { countOf } from "../widgets/format.ts";
import { IconButton } from "../widgets/icon.tsx";
import { NoModels } from "../widgets/no-models.tsx";
import { Details } from "./details.tsx";
import { buildRows, keyOf, type Row, sceneKey, targetOf } from "./tree-rows.ts";
import { useLeaves } from "./use-leaves.ts";
import { usePicker } from "./use-picker.ts";
import { VirtualTree } from "./virtual-tree.tsx";

type Toggled = ReadonlyMap<string, boolean>;

export function PolygonsView({ tab, snapshot, isActive }: ViewProps): JSX.Element {
  const { meshes } = snapshot;
  const [typed, setTyped] = useState("");
  const query = typed.trim();
  // A search opens what it finds, and leaves the tree as it was when it ends.
  const [browsed, setBrowsed] = useState<Toggled>(new Map());
  const [searched, setSearched] = useState<Toggled>(new Map());
  const [toggled, setToggled] = query ? [searched, setSearched] : [browsed, setBrowsed];
  const [selected, setSelected] = useState<{ key: string; target: Target | null } | null>(null);
  const [pointed, setPointed] = useState<Row | null>(null);

  const isOpened = (mesh: number): boolean =>
    STRATEGIES.some((strategy) => toggled.get(keyOf({ mesh, strategy, leaf: null })));
  const leaves = useLeaves(tab, isActive ? meshes.filter(({ id }) => query || isOpened(id)) : []);
  const { rows, matches } = useMemo(
    () => buildRows({ meshes, leaves, toggled, query }),
    [JSON.stringify(meshes), leaves, toggled, query],
  );

  const [isPicking, togglePicking] = usePicker(tab, isActive, (target) => {
    const mesh = tab.snapshot.value?.meshes.find(({ id }) => id === target.mesh);
    const above = [
      mesh ? sceneKey(mesh) : "",
      keyOf({ ...target, strategy: null, leaf: null }),
      keyOf({ ...target, leaf: null }),
    ];
    setBrowsed((before) => new Map([...before, ...above.map((key): [string, boolean] => [key, true])]));
    setTyped("");
    setSelected({ key: keyOf(target), target });
  });
  const outlined = pointed ? targetOf(pointed.subject) : selected?.target?.leaf !== null && selected?.target;
  useOutline(tab, (isActive && !isPicking && outlined) || null);

  if (meshes.length === 0) return <NoModels tab={tab} snapshot={snapshot} />;
  const select = (row: Row): void => {
    setSelected({ key: row.key, target: targetOf(row.subject) });
    setPointed(null);
  };
  const search = (text: string): void => {
    setTyped(text);
    setSearched(new Map());
  };
  const nextMatch = (step: number): void => {
    const found = rows.filter((row) => row.subject.kind === "leaf");
    const at = found.findIndex((row) => row.key === selected?.key);
    const row = found.at((Math.max(at, Math.min(0, -step)) + step) % found.length);
    if (row) select(row);
  };
  return (
    <div class="split polygons">
      <div>
        <div class="bar">
          <IconButton icon="pick" label="Pick a leaf in the page" isPressed={isPicking} onClick={togglePicking} />
          <input
            type="search"
            class="grow"
            aria-label="Search leaves"
            placeholder="Mesh, strategy, material, #index or /pattern/"
            value={typed}
            onInput={(event) => search(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && nextMatch(event.shiftKey ? -1 : 1)}
          />
          <output class="faint">
            {isPicking ? "Click a leaf; Esc cancels" : query && countOf(matches, "match", "matches")}
          </output>
        </div>
        <VirtualTree
          rows={rows}
          selected={selected}
          onSelect={select}
          onToggle={({ key, isOpen }) => setToggled(new Map(toggled).set(key, !isOpen))}
          onPoint={setPointed}
        />
      </div>
      <Details tab={tab} snapshot={snapshot} isActive={isActive} target={selected?.target ?? null} />
    </div>
  );
}
