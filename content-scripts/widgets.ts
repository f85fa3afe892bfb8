import * as widgets from "../engine/vr/hud/widgets/index.ts";
import { injectedChunks } from "./chunks.ts";

injectedChunks().widgets = widgets;
