// The engine of one page, and the host that it needs.

export { Engine } from "./engine.ts";
export type { Chunks, Host } from "./host.ts";
export { askToLeave } from "./leave-request.ts";
export { resumeVr } from "./resume.ts";
export { loadStoredSettings, saveStoredSettings } from "./stored-settings.ts";
