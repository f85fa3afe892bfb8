/** The page hook dispatches this on the window now and then. The engine cancels it to show that it is still there. */
export const ROLL_CALL = "cssvr:hook-roll-call";
