import type { JSX } from "preact";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import { useWatched } from "../connection/watched.ts";
import { NoBridge } from "../shell/no-bridge.tsx";
import { Empty } from "../widgets/empty.tsx";
import { countOf } from "../widgets/format.ts";
import type { Hub } from "./hub.ts";

interface RemoteProps {
  hub: Hub;
  tab: InspectedTab;
}

export function DeviceBar({ hub, tab }: RemoteProps): JSX.Element {
  const devices = useWatched(hub.devices);
  const chosen = useWatched(hub.chosen);
  const isConnected = useWatched(tab.link.status) === "connected";
  const listed = [...(devices ?? []), ...(chosen && !hub.isChosenHere ? [chosen] : [])];
  const waiting = devices ? "Waiting for the device…" : "Waiting for cssvr serve…";
  return (
    <div class="bar devices">
      <strong>CSS VR</strong>
      <select
        aria-label="Device"
        disabled={listed.length === 0}
        value={chosen?.id ?? ""}
        onChange={(event) => hub.choose(event.currentTarget.value)}
      >
        {listed.length === 0 && <option value="">No device</option>}
        {listed.map(({ id, name, page }) => (
          <option key={id} value={id}>
            {name} ({id.slice(0, 4)}) · {page}
          </option>
        ))}
      </select>
      <span role="status" aria-label="Connection" class={`badge ${isConnected ? "good" : "warn"}`}>
        {isConnected ? "Connected" : waiting}
      </span>
      {devices && devices.length > 1 && <span class="faint">{countOf(devices.length, "device")}</span>}
    </div>
  );
}

export function NoDevice({ hub, tab }: RemoteProps): JSX.Element {
  const devices = useWatched(hub.devices);
  if (useWatched(tab.link.status) === "no-bridge") return <NoBridge />;
  if (!devices) return <Empty icon="viewer" title="Connecting to cssvr serve…" />;
  if (hub.isChosenHere) return <Empty icon="viewer" title="Connecting to the device…" />;
  return (
    <Empty icon="viewer" title="Open the site on a phone">
      <p>
        Use an address that <code>cssvr serve</code> printed. A page is listed here while it is on a screen, so a
        desktop tab needs a window of its own.
      </p>
    </Empty>
  );
}
