import type { Browser } from "webextension-polyfill";

declare const chrome: Browser;

/**
 * For code that is injected into tabs, where the polyfill would add 3 kB. Under Manifest V3 both browsers' `chrome`
 * gives promises for all that is used there; only a message's answer needs its callback.
 */
export const browser: Browser = chrome;
