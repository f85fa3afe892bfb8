import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/core/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import { useWatched } from "../connection/watched.ts";
import { NoBridge } from "../shell/no-bridge.tsx";
import { Empty } from "../widgets/empty.tsx";
import { canRequestAccess, inspectedUrl, requestAccess } from "./developer-tools.ts";

const URL_CHECK_MS = 1000;

function NoAccess({ tab }: { tab: InspectedTab }): JSX.Element {
  const [href, setHref] = useState("");
  useEffect(() => {
    const check = (): void => void inspectedUrl().then((url) => setHref(url?.href ?? ""));
    const timer = setInterval(check, URL_CHECK_MS);
    check();
    return () => clearInterval(timer);
  }, []);
  const url = URL.parse(href);
  if (url?.protocol === "file:") {
    return (
      <Empty icon="lock" title="CSS VR has no access to this file">
        <p>Switch on “Allow access to file URLs” on the extension’s details page, then click its toolbar button.</p>
      </Empty>
    );
  }
  if (url && !/^https?:$/.test(url.protocol)) {
    return (
      <Empty icon="lock" title="The browser keeps this page closed to extensions">
        <p>Go to a web page, and the panel will follow.</p>
      </Empty>
    );
  }
  const site = canRequestAccess ? url : null;
  const allow = (): void => void requestAccess(site).catch((error: unknown) => tab.failure.set(messageOf(error)));
  return (
    <Empty icon="lock" title="CSS VR has no access to this tab yet">
      <p>
        Click the CSS VR button in the browser’s toolbar, or press <kbd>Alt+Shift+V</kbd> in the page. That enters VR
        and lets this panel in. For a page that starts the library itself, allow access here instead.
      </p>
      <button type="button" class="primary" onClick={allow}>
        {site ? `Always allow on ${site.hostname}` : "Allow access to sites…"}
      </button>
    </Empty>
  );
}

export function NotConnected({ tab }: { tab: InspectedTab }): JSX.Element {
  const status = useWatched(tab.link.status);
  if (status === "no-bridge") return <NoBridge />;
  if (status === "no-access") return <NoAccess tab={tab} />;
  if (status !== "orphaned") return <Empty icon="viewer" title="Connecting to the tab…" />;
  return (
    <Empty icon="warning" title="The extension was reloaded or switched off">
      <p>Close the developer tools and open them again.</p>
    </Empty>
  );
}
