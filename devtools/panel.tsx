// The panel in the extension.
import "./shell/theme.css";
import "./widgets/widgets.css";
import { render } from "preact";
import browser from "webextension-polyfill";
import { PANEL_PORT } from "../extension/protocol/panel-ports.ts";
import { portChannel } from "../extension/protocol/port-channel.ts";
import { InspectedTab } from "./connection/inspected-tab.ts";
import type { Transport } from "./connection/link.ts";
import { canReveal, followTheme, inspectedTabId, revealElement } from "./local/developer-tools.ts";
import { NotConnected } from "./local/not-connected.tsx";
import { tabSheets } from "./local/tab-sheet.ts";
import { App } from "./shell/app.tsx";

const name = PANEL_PORT + inspectedTabId();
const callTab: Transport = () => (browser.runtime?.id ? portChannel(browser.runtime.connect({ name })) : "orphaned");
const tab = new InspectedTab(callTab, canReveal ? revealElement : undefined);
followTheme();
render(<App tab={tab} notConnected={<NotConnected tab={tab} />} sheetOf={tabSheets(tab)} />, document.body);
tab.start();
