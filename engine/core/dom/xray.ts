// A Firefox content script sees the page's objects through Xray wrappers, which cannot iterate every DOM collection.

/** Puts the wrapper back on an object that was read through `wrappedJSObject`. */
declare function XPCNativeWrapper<Wrapped>(object: Wrapped): Wrapped;

/** The object as the page sees it. Anywhere but in such a script, that is the object itself. */
export function waiveXray<Native extends object>(object: Native): Native {
  return (typeof XPCNativeWrapper === "function" && (object as { wrappedJSObject?: Native }).wrappedJSObject) || object;
}

/** The members of a collection that was reached through `waiveXray`, safe to use again. */
export function withXrays<Member>(members: Iterable<Member>): Member[] {
  return Array.from(members, (member) => (typeof XPCNativeWrapper === "function" ? XPCNativeWrapper(member) : member));
}
