// The events on the window by which a panel finds a library. Their details are text, which crosses between the
// page's world and an extension's isolated world in every browser.

/** A library that is in VR answers by cancelling this. The detail names the channel, or is empty if it only asks. */
export const CALL_IF_ON = "cssvr:inspect-if-on";
/** The same, for any library. */
export const CALL = "cssvr:inspect";
/** From `cssvr serve`, with its sheet, to a copy of the library that the page has brought itself. */
export const SERVED_SHEET = "cssvr:served-sheet";
/** A library has begun to answer calls. */
export const LIBRARY_READY = "cssvr:inspectable";
