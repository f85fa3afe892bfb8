/** Media features that are always true and always false on any screen, and valid wherever a feature is. */
const ALWAYS = "(grid: 0)";
const NEVER = "(grid: 1)";
/** Browsers match no unknown media type, and they do match its negation. */
const SWITCHED_OFF = "cssvr-off";

const MEDIA_TYPE = /^(\s*(?:(?:not|only)\s+)?)(cssvr|screen)(?![\w-])/i;
const HOVER = /\(\s*(?:any-)?hover\s*(?::\s*(hover|none)\s*)?\)/gi;
const POINTER = /\(\s*(?:any-)?pointer\s*:\s*(fine|coarse)\s*\)/gi;

function queriesOf(list: string): string[] {
  return list.replace(/\/\*.*?\*\//gs, " ").split(/,(?![^(]*\))/);
}

export function mentionsCssvr(list: string): boolean {
  return /cssvr/i.test(list) && queriesOf(list).some((query) => MEDIA_TYPE.exec(query)?.[2].toLowerCase() === "cssvr");
}

function rewriteQuery(query: string, isScene: boolean): string {
  const typed = query.replace(MEDIA_TYPE, (whole, before: string, type: string) => {
    if (type.toLowerCase() === "cssvr") return `${before}all`;
    return isScene ? before + SWITCHED_OFF : whole;
  });
  const hovering = typed.replace(HOVER, (_, value?: string) => (value?.toLowerCase() === "none" ? NEVER : ALWAYS));
  // Beside a hover test, `pointer: fine` only asks again whether hovering works. Alone it sizes things, and stays.
  if (hovering === typed) return typed;
  return hovering.replace(POINTER, (_, value: string) => (value.toLowerCase() === "fine" ? ALWAYS : NEVER));
}

/** Switches `cssvr` and the hover features on, and in a scene `screen` off. */
export function rewriteMedia(list: string, isScene: boolean): string {
  return queriesOf(list)
    .map((query) => rewriteQuery(query, isScene))
    .join(",");
}
