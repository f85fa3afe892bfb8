import * as models from "../engine/elements/index.ts";
import { injectedChunks } from "./chunks.ts";

injectedChunks().models = models;
