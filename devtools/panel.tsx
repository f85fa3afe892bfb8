import "./shell/theme.css";
import "./widgets/widgets.css";
import { render } from "preact";
import { followTheme, inspectedTabId } from "./connection/developer-tools.ts";
import { InspectedTab } from "./connection/inspected-tab.ts";
import { App } from "./shell/app.tsx";

const tab = new InspectedTab(inspectedTabId());
followTheme((theme) => {
  document.documentElement.dataset.theme = theme;
});
tab.start();
render(<App tab={tab} />, document.body);
