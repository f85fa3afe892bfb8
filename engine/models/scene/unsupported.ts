import { describeElement, type Problems } from "../../core/problems.ts";

const CAMERA = "rot-x rot-y zoom target distance";
const LOOK = `shading compat render-mode strategies merge texture-lighting texture-quality atlas-scale shadow directional-direction
  directional-color directional-intensity directional-light ambient-color ambient-intensity ambient-light`;
const THING = `${LOOK} width height position rotation scale auto-center exclude-from-auto-center cast-shadow receive-shadow
  target-size mesh-resolution polygon-budget default-color include-objects exclude-objects`;
const SHAPE = `${THING} color`;
const TAPERED = `${SHAPE} radius radius-top radial-segments`;
const STEERING = `drag wheel dolly invert zoom-min zoom-max min-distance max-distance animate-speed animate-axis
  animate-pause-on-interaction`;

/** The attributes that are read, for each `poly-*` element. */
const SUPPORTED: Record<string, string | undefined> = {
  camera: CAMERA,
  "orthographic-camera": CAMERA,
  "perspective-camera": `${CAMERA} perspective`,
  scene: `${CAMERA} ${LOOK} perspective auto-center`,
  mesh: `${THING} src mtl animation autoplay paused animation-time animation-speed animation-loop`,
  voxels: `${THING} src voxels traced-light time-of-day sun-azimuth shadow-softness sun-color sky-color ground-color light-samples`,
  iframe: `${THING} src allow loading referrerpolicy sandbox`,
  polygon: `${SHAPE} vertices uvs texture`,
  box: `${SHAPE} size`,
  plane: `${SHAPE} axis size offset`,
  ring: `${SHAPE} axis radius segments half-thickness`,
  sphere: `${SHAPE} radius subdivisions`,
  cylinder: TAPERED,
  cone: TAPERED,
  torus: `${SHAPE} radius tube radial-segments tubular-segments`,
  tetrahedron: `${SHAPE} size`,
  octahedron: `${SHAPE} size center`,
  icosahedron: `${SHAPE} size`,
  dodecahedron: `${SHAPE} size`,
  "axes-helper": `${THING} size`,
  "directional-light-helper": `${SHAPE} direction distance size`,
  "orbit-controls": STEERING,
  "map-controls": STEERING,
  "first-person-controls":
    "enabled look-enabled move-enabled move-speed look-sensitivity invert-y eye-height min-pitch max-pitch",
  select: "multiple clear-on-miss",
  "transform-controls": "mode target",
  viewpoint: `${CAMERA} name label position`,
};
/** HTML's own, and what frameworks and this library put on any element. */
const GLOBAL =
  /^(id|class|style|hidden|slot|part|title|role|tabindex|lang|dir|inert|draggable|alt|key|ref|on\w+|(data|aria|vr|ng|v|x)-.*|.*[:@_.].*)$/;

/** Reports a `poly-*` element that is not known, or else each of its attributes that is not. */
export function reportUnsupported(element: Element, problems: Problems): void {
  const { localName } = element;
  if (!localName.startsWith("poly-")) return;
  const place = describeElement(element);
  const name = localName.slice("poly-".length);
  const known = Object.hasOwn(SUPPORTED, name) ? SUPPORTED[name]?.split(/\s+/) : undefined;
  if (!known)
    return problems.report({
      code: "unsupported-markup",
      place,
      cause: `<${localName}> is not supported.`,
      advice: "The rest of the scene is drawn.",
    });
  for (const attribute of element.getAttributeNames()) {
    if (known.includes(attribute) || GLOBAL.test(attribute)) continue;
    problems.report({
      code: "unsupported-markup",
      place,
      cause: `The attribute ${attribute} is not supported.`,
      advice: "It is ignored.",
    });
  }
}
