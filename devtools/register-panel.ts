// Runs whenever the developer tools open. Nothing touches the tab until the panel is first shown.
import browser from "webextension-polyfill";
import { PANEL_HIDDEN, PANEL_SHOWN } from "./connection/visibility-events.ts";

const panel = await browser.devtools.panels.create("CSS VR", "/extension/icons/32.png", "/devtools/panel.html");
let view: Window | undefined;
panel.onShown.addListener((shown) => {
  view = shown as Window;
  view?.dispatchEvent(new Event(PANEL_SHOWN));
});
panel.onHidden.addListener(() => view?.dispatchEvent(new Event(PANEL_HIDDEN)));
