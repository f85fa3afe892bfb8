import { useEffect, useState } from "preact/hooks";
import browser from "webextension-polyfill";

/** Whether the extension may enter these sites; `undefined` until that is known. It can also change in the browser's pages. */
export function useAccess(access: { origins: string[] }): boolean | undefined {
  const [hasAccess, setAccess] = useState<boolean>();
  useEffect(() => {
    const check = (): void => void browser.permissions.contains(access).then(setAccess, () => setAccess(false));
    const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
    check();
    for (const event of events) event.addListener(check);
    return () => {
      for (const event of events) event.removeListener(check);
    };
  }, [access.origins.join()]);
  return hasAccess;
}
