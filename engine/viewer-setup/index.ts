// The form that picks and calibrates a viewer.

export { ViewerSetup } from "./viewer-setup.tsx";
