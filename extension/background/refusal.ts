const STORES =
  /^https:\/\/(chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org|microsoftedge\.microsoft\.com\/addons)(\/|$)/;
const FILES_IN_CHROMIUM = 'Switch on "Allow access to file URLs" on the extension\'s details page.';
const FILES_IN_FIREFOX =
  'Switch on "Access local files on your computer" in the extension\'s permissions, or use cssvr serve.';

/** Why the engine could not be put in a tab, in the user's terms. `url` is unknown where the tab is closed to us. */
export function explainRefusal(
  url: string | undefined,
  browserMessage: string,
  isFirefox = globalThis.location?.protocol === "moz-extension:",
): string {
  if (!url || !/^(https?|file):/.test(url)) return "The browser keeps its own pages closed to extensions.";
  if (STORES.test(url)) return "The browser keeps its extension store closed to extensions.";
  if (url.startsWith("file:")) return isFirefox ? FILES_IN_FIREFOX : FILES_IN_CHROMIUM;
  if (/\.pdf($|[?#])/i.test(url)) return "The browser's PDF viewer is closed to extensions.";
  return browserMessage;
}
