import type { Decoders } from "../../mesh/formats/reading.ts";
import { serveJobs } from "./serve-jobs.ts";

/** Makes this worker the mesh worker. */
export function servePage(decoders?: Decoders): void {
  const receive = serveJobs((message, transfer) => postMessage(message, { transfer }), false, decoders);
  addEventListener("message", ({ data }) => receive(data));
  postMessage({ type: "ready" });
}
