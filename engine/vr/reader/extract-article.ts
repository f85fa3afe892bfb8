import { Readability } from "@mozilla/readability";

export interface Article {
  title: string;
  byline: string;
  lang: string;
  dir: string;
  /** In a document of its own, and not yet safe to show. */
  content: Node;
}

/** Readability takes seconds beyond this, and the view is frozen meanwhile. */
const MAX_ELEMENTS = 40_000;
/** Anything shorter is a menu or a caption that Readability settled for. */
const MIN_CHARACTERS = 200;

/** Readability saves and restores the body as markup between its tries, which Trusted Types forbid. Nodes do as well. */
function keepMarkupOut(body: HTMLElement): void {
  let saved: Node | undefined;
  Object.defineProperty(body, "innerHTML", {
    get() {
      saved = body.cloneNode(true);
      return "";
    },
    set: () => body.replaceChildren(...(saved?.cloneNode(true).childNodes ?? [])),
  });
}

/** The page's main text, or `null` if it has none. The page is only read. */
export function extractArticle(live: Document): Article | null {
  const elements = live.getElementsByTagName("*").length;
  if (elements > MAX_ELEMENTS) throw new Error(`The page has ${elements} elements; the reader takes ${MAX_ELEMENTS}.`);
  const copy = live.cloneNode(true) as Document;
  if (!copy.body) return null;
  // The source that the browser chose is more use than a `srcset` or a lazy loader's placeholder.
  const images = [...live.images];
  [...copy.images].forEach((image, index) => {
    if (images[index]?.currentSrc) image.setAttribute("src", images[index].currentSrc);
  });
  // Readability would parse their text as markup.
  for (const element of copy.querySelectorAll("noscript")) element.remove();
  keepMarkupOut(copy.body);
  const found = new Readability(copy, { serializer: (node) => node }).parse();
  if (!found?.content || (found.textContent ?? "").trim().length < MIN_CHARACTERS) return null;
  const { title, byline, lang, dir, content } = found;
  return { title: title ?? "", byline: byline ?? "", lang: lang ?? "", dir: dir ?? "", content };
}
