import type { Vec3 } from "../../math/vector.ts";
import type { OptionalStrategy } from "../../mesh/pipeline/plan.ts";
import type { Shading } from "../../mesh/view-plan/view-request.ts";

// Script writes these in camel case, and markup in kebab case.

export interface PlacementOptions {
  position?: Vec3;
  /** Degrees about the world's X, Y and Z. */
  rotation?: Vec3;
  scale?: number | Vec3;
  autoCenter?: boolean;
  excludeFromAutoCenter?: boolean;
  castShadow?: boolean;
  receiveShadow?: boolean;
}

export interface MeshOptions extends PlacementOptions {
  src?: string;
  mtl?: string;
  meshResolution?: "lossy" | "lossless";
  polygonBudget?: number;
  shading?: Shading;
  targetSize?: number;
  defaultColor?: string;
  includeObjects?: string[];
  excludeObjects?: string[];
  /** A clip's name or number. */
  animation?: string | number;
  /** Plays the first clip, if there is one. */
  autoplay?: boolean;
  animationSpeed?: number;
  animationTime?: number;
  animationLoop?: boolean;
  paused?: boolean;
}

export interface VoxelsOptions extends PlacementOptions {
  /** A MagicaVoxel file, a JSON array of voxels, or what `serialize` gave. */
  src?: string;
  meshResolution?: "lossy" | "lossless";
  polygonBudget?: number;
  targetSize?: number;
  tracedLight?: boolean;
  timeOfDay?: number;
  sunAzimuth?: number;
  shadowSoftness?: number;
  sunColor?: string;
  skyColor?: string;
  groundColor?: string;
  lightSamples?: number;
}

export interface SceneOptions {
  autoCenter?: boolean;
  /** That of each mesh which names none. */
  shading?: Shading;
  /** Gives scale axes, perspective, a plane's size and the default light the meanings that they have in PolyCSS. */
  compat?: "none" | "polycss";
  renderMode?: "auto" | "projected" | "live";
  textureLighting?: "baked" | "dynamic";
  textureQuality?: "auto" | number;
  directionalDirection?: Vec3;
  directionalColor?: string;
  directionalIntensity?: number;
  ambientColor?: string;
  ambientIntensity?: number;
  shadow?: { color?: string; opacity?: number; lift?: number };
  strategies?: { disable: OptionalStrategy[] };
}

export interface CameraOptions {
  rotX?: number;
  rotY?: number;
  zoom?: number;
  target?: Vec3;
  distance?: number;
  /** px from the eye. Without it the camera is orthographic. */
  perspective?: number;
}

export function writeAttributes(element: Element, options: object): void {
  for (const [key, value] of Object.entries(options)) {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined || value === null) element.removeAttribute(name);
    else
      element.setAttribute(
        name,
        typeof value === "object" && !Array.isArray(value) ? JSON.stringify(value) : String(value),
      );
  }
}
