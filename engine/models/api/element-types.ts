// The attributes of every element, as templates write them. The framework typings are made from these.
import type { Vec3 } from "../../math/vector.ts";
import type { Voxel } from "../../mesh/voxels/voxel-look.ts";
import type { CameraOptions, MeshOptions, PlacementOptions, SceneOptions, VoxelsOptions } from "./attribute-types.ts";

type Kebab<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name;

/** Lists are written out with commas, which is right for these. Objects are not, so they must be given as JSON. */
type Written<Value> = Value extends boolean
  ? boolean | "" | "true" | "false"
  : Value extends number
    ? number | `${number}`
    : Value extends (string | number)[]
      ? Readonly<Value> | string
      : Value extends object
        ? string
        : Value;

type Markup<Options> = { [Name in keyof Options as Kebab<Name>]?: Written<NonNullable<Options[Name]>> };
type Numbers<Names extends string> = Record<Names, number>;
type Shape<Options> = Markup<PlacementOptions & { color: string } & Options>;
type Tapered = Shape<Numbers<"radius" | "radiusTop" | "height" | "radialSegments">>;
type Sized = Shape<Numbers<"size">>;
type Boxed = SceneOptions & { width: number | string; height: number | string };

type CameraControls = Markup<
  Record<"drag" | "wheel" | "dolly" | "invert" | "animatePauseOnInteraction", boolean> &
    Numbers<"zoomMin" | "zoomMax" | "minDistance" | "maxDistance" | "animateSpeed"> & { animateAxis: "x" | "y" }
>;

export interface ModelElements {
  "x-model": Markup<MeshOptions & Boxed>;
  "poly-camera": Markup<Omit<CameraOptions, "perspective">>;
  "poly-orthographic-camera": Markup<Omit<CameraOptions, "perspective">>;
  "poly-perspective-camera": Markup<CameraOptions>;
  "poly-scene": Markup<SceneOptions & CameraOptions>;
  "poly-mesh": Markup<MeshOptions & Boxed>;
  "poly-voxels": Markup<VoxelsOptions & Boxed> & { voxels?: readonly Voxel[] | string };
  "poly-iframe": Markup<
    PlacementOptions &
      Numbers<"width" | "height"> &
      Record<"src" | "allow" | "loading" | "referrerpolicy" | "sandbox", string>
  >;
  "poly-polygon": Shape<Record<"vertices" | "uvs" | "texture", string>>;
  "poly-box": Shape<{ size: number | Vec3 }>;
  "poly-plane": Shape<Numbers<"axis" | "size"> & { offset: number | [number, number] }>;
  "poly-ring": Shape<Numbers<"axis" | "radius" | "segments" | "halfThickness">>;
  "poly-sphere": Shape<Numbers<"radius" | "subdivisions">>;
  "poly-cylinder": Tapered;
  "poly-cone": Tapered;
  "poly-torus": Shape<Numbers<"radius" | "tube" | "radialSegments" | "tubularSegments">>;
  "poly-tetrahedron": Sized;
  "poly-octahedron": Shape<{ size: number; center: Vec3 }>;
  "poly-icosahedron": Sized;
  "poly-dodecahedron": Sized;
  "poly-axes-helper": Markup<Numbers<"size">>;
  "poly-directional-light-helper": Markup<Numbers<"distance" | "size"> & { direction: Vec3; color: string }>;
  "poly-orbit-controls": CameraControls;
  "poly-map-controls": CameraControls;
  "poly-first-person-controls": Markup<
    Record<"enabled" | "lookEnabled" | "moveEnabled" | "invertY", boolean> &
      Numbers<"moveSpeed" | "lookSensitivity" | "eyeHeight" | "minPitch" | "maxPitch">
  >;
  "poly-select": Markup<Record<"multiple" | "clearOnMiss", boolean>>;
  "poly-transform-controls": Markup<{ mode: "translate" | "rotate"; target: string }>;
  "poly-viewpoint": Markup<Omit<CameraOptions, "perspective"> & { name: string; label: string; position: Vec3 }>;
}

/** The `detail` of each event that the elements send. */
export interface ModelEvents {
  /** With `isDeferred` it is too far off the screen to have been drawn, and `polygons` is the most that it may have. */
  load: { polygons: number; isDeferred: boolean; clips: { name: string; duration: number }[] };
  error: { message: string; code: string; file: string };
  "polycss:loaded": ModelEvents["load"];
  "polycss:error": ModelEvents["error"];
  "polycss:select": { selection: Element[] };
  "polycss:object-change": { object: Element; position: Vec3; rotation: Vec3 };
  "cssvr:pick": { polygonIndex: number; piece: string };
  "cssvr:viewpoint": { name: string | null };
  "cssvr:trace": { progress: number };
}
