const KEY = "cssvr:resume:1";

/** Whether this tab left its last page in VR. */
export function wasInVr(): boolean {
  try {
    return sessionStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

export function rememberVr(isOn: boolean): void {
  try {
    if (isOn) sessionStorage.setItem(KEY, "on");
    else sessionStorage.removeItem(KEY);
  } catch {
    // With storage blocked, each page needs its own tap.
  }
}
