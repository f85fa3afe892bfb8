// The panel as `cssvr serve` hosts it, with no extension.
import "../shell/theme.css";
import "../widgets/widgets.css";
import "./remote.css";
import { render } from "preact";
import { listen } from "../../engine/core/index.ts";
import { InspectedTab } from "../connection/inspected-tab.ts";
import { App } from "../shell/app.tsx";
import { followSystemTheme } from "../shell/theme.ts";
import { DeviceBar, NoDevice } from "./device-bar.tsx";
import { Hub } from "./hub.ts";

const hub = new Hub();
const tab = new InspectedTab(hub.callChosen);

hub.chosen.changed.on(() => {
  tab.snapshot.set(null);
  tab.link.connect();
});
hub.devices.changed.on(() => tab.link.isIdle && tab.link.connect());
listen(document, "visibilitychange", () => tab.isShown.set(!document.hidden));
listen(window, "beforeunload", (event) => hub.sheet.state.value?.isSaved === false && event.preventDefault());

followSystemTheme();
render(
  <>
    <DeviceBar hub={hub} tab={tab} />
    <App tab={tab} notConnected={<NoDevice hub={hub} tab={tab} />} sheetOf={() => hub.sheet} isRemote />
  </>,
  document.body,
);
hub.connect();
tab.start();
