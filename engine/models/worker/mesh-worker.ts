import { serveJobs } from "./serve-jobs.ts";

const receive = serveJobs((message) => postMessage(message), false);
addEventListener("message", ({ data }) => receive(data));
postMessage({ type: "ready" });
