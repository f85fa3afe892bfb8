import type { Cell } from "../cell.ts";
import { setValue } from "../controls/set-value.ts";
import type { Hud } from "../hud.ts";

const HUES = [0, 28, 52, 120, 175, 210, 260, 315];
const LIGHTNESSES = [0.78, 0.5, 0.28];

function hexOf(hue: number, saturation: number, lightness: number): string {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((offset) => {
    const sector = (offset + hue / 30) % 12;
    return Math.round(255 * (lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1))));
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

export function openColorPicker(hud: Hud, input: HTMLInputElement): void {
  const swatch = (color: string): Cell => ({
    name: color,
    color,
    press() {
      hud.closeCard();
      setValue(input, color);
    },
  });
  const rows = (): Cell[][] => [
    ...LIGHTNESSES.map((lightness) => HUES.map((hue) => swatch(hexOf(hue, 1, lightness)))),
    HUES.map((_, index) => swatch(hexOf(0, 0, index / (HUES.length - 1)))),
    [{ label: "Close", look: "quiet", press: hud.closeCard }],
  ];
  hud.open({ look: "picker", width: 540, rows });
}
