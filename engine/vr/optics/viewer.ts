/** A phone viewer's optics. Lengths are millimetres. */
export interface Viewer {
  name: string;
  lensSpacing: number;
  screenToLens: number;
  /** From the tray that the phone rests on to the lens centres. */
  trayToLens: number;
  /** Which edge of the phone the tray touches; with `center`, the lenses face the middle of the screen. */
  alignment: "bottom" | "center" | "top";
  /** The left eye's half-angles in degrees: outer, inner, bottom, top. The right eye mirrors them. */
  halfAngles: readonly [number, number, number, number];
  /** k1, k2, … of the lens's radial stretch. */
  distortion: readonly number[];
}

export const CARDBOARD_2014: Viewer = {
  name: "Cardboard 2014",
  lensSpacing: 60,
  screenToLens: 42,
  trayToLens: 35,
  alignment: "bottom",
  halfAngles: [40, 40, 40, 40],
  distortion: [0.441, 0.156],
};

export const CARDBOARD_2015: Viewer = {
  name: "Cardboard 2015",
  lensSpacing: 64,
  screenToLens: 39,
  trayToLens: 35,
  alignment: "bottom",
  halfAngles: [60, 60, 60, 60],
  distortion: [0.34, 0.55],
};

/** Refuses figures that no viewer has, which would give a blank picture. */
export function checkViewer(viewer: Viewer): Viewer {
  const limits: [string, readonly number[], number, number][] = [
    ["lens spacing", [viewer.lensSpacing], 30, 120],
    ["screen-to-lens distance", [viewer.screenToLens], 15, 200],
    ["tray-to-lens height", viewer.alignment === "center" ? [] : [viewer.trayToLens], 10, 100],
    ["half field of view", viewer.halfAngles, 5, 89],
    ["distortion", viewer.distortion, -5, 5],
  ];
  for (const [name, values, min, max] of limits) {
    const bad = values.find((value) => !(value >= min && value <= max));
    if (bad !== undefined) throw new Error(`its ${name} is ${bad}, outside ${min} to ${max}`);
  }
  return viewer;
}
