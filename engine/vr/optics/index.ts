// Viewers, lenses and screens.

export { PROJECTIONS } from "./eye-views.ts";
export { type OpticsConfig, opticsOptions } from "./options.ts";
export { parseViewer } from "./parse-viewer.ts";
export { MM_PER_INCH } from "./screen-metrics.ts";
