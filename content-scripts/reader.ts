import * as reader from "../engine/vr/reader/index.ts";
import { injectedChunks } from "./chunks.ts";

injectedChunks().reader = reader;
