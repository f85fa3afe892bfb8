// Runs in the page's own world, where a <model-viewer> has its methods, until VR ends.
import { answerForViewers } from "../engine/models/probe/index.ts";

answerForViewers();
