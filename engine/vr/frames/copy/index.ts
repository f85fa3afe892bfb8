// What shows a frame from another origin in one eye, in a page that is not of the top page's origin.

export { showCopy } from "./show-copy.ts";
