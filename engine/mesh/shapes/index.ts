export { type PlaneOptions, plane, type RingOptions, ring } from "./flat.ts";
export {
  box,
  dodecahedron,
  icosahedron,
  octahedron,
  type PolyhedronOptions,
  sphere,
  tetrahedron,
} from "./polyhedra.ts";
export { type CylinderOptions, cone, cylinder, type TorusOptions, torus } from "./revolved.ts";
export { type Axis, MAX_SEGMENTS, type Shape, shapeModel } from "./shape.ts";
