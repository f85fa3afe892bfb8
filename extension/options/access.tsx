import type { JSX } from "preact";
import { useState } from "preact/hooks";
import browser from "webextension-polyfill";
import { messageOf } from "../../engine/core/index.ts";
import { ALL_SITES, offerRecord } from "../storage/access.ts";
import { useAccess } from "./use-access.ts";
import { useRecord } from "./use-record.ts";

/** Browsers ask only during the click, so nothing may be awaited first. */
function requestAllSites(): Promise<boolean> {
  return browser.permissions.request(ALL_SITES);
}

/** Shown until it is answered, and then never again. */
export function AccessOffer(): JSX.Element | null {
  const hasAccess = useAccess(ALL_SITES);
  const offer = useRecord(offerRecord);
  if (hasAccess !== false || offer.values === undefined || offer.values?.isAnswered) return null;
  const answer = (): void => offer.write({ isAnswered: true });
  return (
    <section class="offer" aria-labelledby="offer">
      <h2 id="offer">Stay in VR from site to site?</h2>
      <p>
        The toolbar button lets CSS VR into one site (in Firefox, one page). A link that leads further ends VR while you
        are in the viewer. With access to all sites it follows you, and shows consent dialogs and other embedded frames.
        It still enters only the tabs that you put in VR, and sends nothing anywhere.
      </p>
      <p class="buttons">
        <button type="button" class="primary" onClick={() => requestAllSites().finally(answer)}>
          Allow on all sites
        </button>
        <button type="button" onClick={answer}>
          No, thanks
        </button>
      </p>
    </section>
  );
}

export function AccessField(): JSX.Element {
  const hasAccess = useAccess(ALL_SITES);
  const [error, setError] = useState("");
  const change = (): void => {
    setError("");
    (hasAccess ? browser.permissions.remove(ALL_SITES) : requestAllSites()).catch((cause: unknown) =>
      setError(messageOf(cause)),
    );
  };
  return (
    <div class="field">
      <div>
        Access to all sites
        <small role="status">
          {hasAccess ? "Given. VR follows links to other sites." : "Not given. Links to other sites end VR."}
        </small>
        {error && <small role="alert">{error}</small>}
      </div>
      <button type="button" onClick={change}>
        {hasAccess ? "Withdraw access" : "Give access"}
      </button>
    </div>
  );
}
