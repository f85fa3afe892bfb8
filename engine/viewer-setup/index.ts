// The form that picks and calibrates a viewer.

export { NudgeStepper } from "./nudge-stepper.tsx";
export { ViewerSelect } from "./viewer-select.tsx";
export { ViewerSetup } from "./viewer-setup.tsx";
