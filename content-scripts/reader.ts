import * as reader from "../engine/reader/index.ts";
import { injectedChunks } from "./chunks.ts";

injectedChunks().reader = reader;
