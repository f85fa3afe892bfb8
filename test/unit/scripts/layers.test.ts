import { expect, test } from "vitest";
import { findLayerFaults } from "../../../scripts/lint/layers.ts";

const faults = (imports: Record<string, string>) =>
  findLayerFaults(
    Object.fromEntries(
      Object.entries(imports).map(([file, path]) => [file, `import type { A } from ${JSON.stringify(path)};`]),
    ),
  );

test("a layer may import those below it, and not those above, even for a type", () => {
  expect(faults({ "engine/vr/hud/a.ts": "../input/gaze/b.ts", "engine/models/c.ts": "../vr/d.ts" })).toEqual([]);
  expect(faults({ "engine/vr/mirror/tree/a.ts": "../../session/b.ts" })).toEqual([
    expect.stringContaining("session is a layer above mirror"),
  ]);
  expect(faults({ "engine/core/a.ts": "../mesh/b.ts" })).toEqual([
    expect.stringContaining("mesh is a layer above core"),
  ]);
});

test("a new layer must be given its place", () => {
  expect(faults({ "engine/extras/a.ts": "../core/b.ts" })).toEqual([
    expect.stringContaining("engine/extras has no place"),
  ]);
});

test("a cycle between sibling folders is refused at any depth and of any length", () => {
  const line = { "engine/mesh/x/a/a.ts": "../b/deep/b.ts", "engine/mesh/x/b/b.ts": "../c/c.ts" };
  expect(faults(line)).toEqual([]);
  expect(faults({ ...line, "engine/mesh/x/c/c.ts": "../a/other.ts" })).toHaveLength(3);
});

test("other folders reach the engine through its entry modules", () => {
  expect(faults({ "cli/a.ts": "../engine/core/index.ts", "test/unit/a.ts": "../../engine/core/undo.ts" })).toEqual([]);
  expect(faults({ "cli/a.ts": "../engine/core/undo.ts" })).toEqual([expect.stringContaining("index.ts")]);
});
