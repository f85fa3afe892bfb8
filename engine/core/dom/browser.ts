/** For the few differences that no feature test shows. */
export function isFirefox(): boolean {
  return "mozInnerScreenX" in window;
}
