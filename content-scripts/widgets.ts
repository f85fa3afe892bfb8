import * as widgets from "../engine/hud/widgets/index.ts";
import { injectedChunks } from "./chunks.ts";

injectedChunks().widgets = widgets;
