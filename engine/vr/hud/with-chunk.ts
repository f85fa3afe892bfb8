import { messageOf } from "../../core/problems.ts";
import type { Hud } from "./hud.ts";
import type { HudChunks } from "./session.ts";

/** Runs `use` once a lazy chunk has loaded, unless VR has ended by then. A failure is shown in VR. */
export function withChunk<Name extends keyof HudChunks>(
  hud: Hud,
  name: Name,
  use: (chunk: HudChunks[Name]) => void,
): void {
  const { host, stage, problems } = hud.session;
  host
    .load(name)
    .then((chunk) => stage.host.isConnected && use(chunk))
    .catch((error: unknown) => {
      const advice = `With the library, keep cssvr-${name}.js beside cssvr.js.`;
      problems.report({ code: "feature-unavailable", place: name, cause: messageOf(error), advice });
      hud.note(`That did not work: ${messageOf(error)}`);
    });
}
