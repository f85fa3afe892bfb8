import { Cleanup, messageOf } from "../../../engine/core/index.ts";
import { broken, type Finding } from "./finding.ts";
import { checkModel, checkPage } from "./frame-rate.ts";
import { checkFullScreen, checkLandscapeLock, checkWakeLock } from "./screen.ts";
import { askForSensors, checkSensors } from "./sensors.ts";
import { checkVideo } from "./video.ts";

export interface Result {
  title: string;
  /** Missing while the check runs. */
  finding?: Finding;
}

/** Call it during a tap. `show` gets the results so far, before and after each check. */
export async function runChecks(show: (results: Result[]) => void): Promise<Result[]> {
  const cleanup = new Cleanup();
  // Both need the tap, and full screen uses it up.
  const sensorsAsked = askForSensors();
  const fullScreen = checkFullScreen(cleanup);
  const checks: Record<string, () => Promise<Finding>> = {
    "Motion sensors": () => checkSensors(sensorsAsked),
    "Full screen": () => fullScreen,
    "Landscape lock": () => checkLandscapeLock(cleanup),
    "Wake lock": () => checkWakeLock(cleanup),
    "Video frames": checkVideo,
    "Frame rate on a page": checkPage,
    "Frame rate on a model": checkModel,
  };
  const results: Result[] = [];
  for (const [title, check] of Object.entries(checks)) {
    show([...results, { title }]);
    const finding = await check().catch((error: unknown) => broken(`The check did not finish: ${messageOf(error)}`));
    results.push({ title, finding });
  }
  cleanup.run();
  show(results);
  return results;
}
