import { DECODERS } from "../../mesh/formats/decoders.ts";
import { servePage } from "./serve-page.ts";

servePage(DECODERS);
