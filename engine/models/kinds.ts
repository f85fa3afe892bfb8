import { firstPersonControls } from "./controls/first-person.ts";
import { mapControls, orbitControls } from "./controls/orbit.ts";
import { select } from "./controls/select.ts";
import { transformControls } from "./controls/transform.ts";
import { viewpoint } from "./controls/viewpoint.ts";
import { fileMesh } from "./elements/file-mesh.ts";
import { axesHelper, lightHelper } from "./elements/helpers.ts";
import { iframe } from "./elements/iframe.ts";
import { polygon } from "./elements/polygon.ts";
import { shapeKinds } from "./elements/shapes.ts";
import { voxels } from "./elements/voxels/voxel-kind.ts";
import type { Kind } from "./scene/kind.ts";

/** Every element that has a part in a scene, by name. */
export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({
    "x-model": fileMesh,
    "poly-mesh": fileMesh,
    "poly-polygon": polygon,
    "poly-voxels": voxels,
    "poly-iframe": iframe,
    ...shapeKinds,
    "poly-axes-helper": axesHelper,
    "poly-directional-light-helper": lightHelper,
    "poly-orbit-controls": orbitControls,
    "poly-map-controls": mapControls,
    "poly-first-person-controls": firstPersonControls,
    "poly-select": select,
    "poly-transform-controls": transformControls,
    "poly-viewpoint": viewpoint,
  }),
);
