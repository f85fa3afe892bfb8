// The mesh worker without the decoders, for a host that must bundle all of a worker in one script.
import { servePage } from "./serve-page.ts";

servePage();
