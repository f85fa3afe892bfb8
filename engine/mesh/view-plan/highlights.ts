// Cook-Torrance highlights (GGX, with Schlick's Fresnel term), and a plain sky for metals to reflect.
import type { Light } from "../pipeline/light.ts";

/** A smoother surface would have a highlight too small for any pixel to catch. */
const LEAST_ROUGHNESS = 0.2;
const DIELECTRIC = 0.04;
/** The sky's brightness away from the light and toward it, in ambients. */
const SKY = { dark: 0.35, bright: 2.6 };

/** Lights `color` in place. `normal` and `toEye` are unit vectors, and `finish` is metalness and roughness. */
export function lightGlossy(
  color: Float64Array,
  normal: Float64Array,
  toEye: Float64Array,
  finish: Float64Array,
  light: Light,
): void {
  const { direction, directional, ambient } = light;
  const metalness = finish[0];
  const roughness = Math.max(LEAST_ROUGHNESS, finish[1]);
  const nl = normal[0] * direction[0] + normal[1] * direction[1] + normal[2] * direction[2];
  const nv = Math.max(0.05, normal[0] * toEye[0] + normal[1] * toEye[1] + normal[2] * toEye[2]);
  const lv = toEye[0] * direction[0] + toEye[1] * direction[1] + toEye[2] * direction[2];
  const facing = Math.max(0, nl);
  const nh = Math.min(1, (nl + nv) / Math.sqrt(2 + 2 * lv + 1e-6));
  const alpha = roughness * roughness;
  const spread = nh * nh * (alpha * alpha - 1) + 1;
  const visibility = 0.5 / (2 * facing * nv * (1 - alpha) + (facing + nv) * alpha);
  const highlight = ((alpha * alpha) / (Math.PI * spread * spread)) * visibility * facing;
  const reflected = 2 * nv * nl - lv;
  const sky = SKY.dark + (SKY.bright - SKY.dark) * Math.min(1, Math.max(0, 0.5 + reflected / (0.8 + 2.4 * roughness)));
  const away = 1 - nv;
  const grazing = away * away * away * away * away * (1 - roughness);
  for (let i = 0; i < 3; i++) {
    const head = DIELECTRIC + (color[i] - DIELECTRIC) * metalness;
    const diffuse = color[i] * (1 - metalness) * (ambient[i] + directional[i] * facing);
    color[i] =
      (diffuse + (head + (1 - head) * grazing) * sky * ambient[i]) / Math.PI + head * highlight * directional[i];
  }
}
