const POLY_ELEMENTS = `scene mesh voxels viewpoint polygon box plane ring sphere cylinder cone torus
  tetrahedron octahedron icosahedron dodecahedron`;

/** Every element that means something outside a scene. Taking them from `KINDS` would load the mesh code. */
export const MODEL_ELEMENTS = ["x-model", ...POLY_ELEMENTS.split(/\s+/).map((name) => `poly-${name}`)].join(", ");
