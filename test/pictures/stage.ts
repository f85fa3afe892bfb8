import { settled } from "../support/models.ts";
import { PICTURE_ARGS } from "../support/pictures.ts";
import { currentEyes, type useBrowser } from "../support/vr.ts";

/** The software compositor leaves holes in 3D planes that cross. */
export const SCENE_ARGS = [
  ...PICTURE_ARGS,
  "--use-angle=swiftshader",
  "--use-gl=angle",
  "--enable-gpu",
  "--ignore-gpu-blocklist",
];

/** Opens a fixture with the library, and gives the function that enters VR and waits for its models. */
export async function openFixture(rig: ReturnType<typeof useBrowser>, path: string) {
  const page = await rig.open(`/fixtures/${path}`);
  await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
  const enter = async (config = {}) => {
    const options = { projection: "stereo", dwell: false, edgeScroll: false, hint: false, ...config };
    await page.evaluate((given) => CSSVR.start(given), options);
    await settled(page);
    return currentEyes(page);
  };
  return { page, enter };
}
