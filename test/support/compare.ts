// These work with a page or frame of either browser's driver.
import pixelmatch from "pixelmatch";
import { PNG } from "pngjs";

/** How an eye's tree differs from the page's: names, attributes, text and open shadow roots. Empty if it does not. */
export function treeDifferences(eye): Promise<string[]> {
  return eye.evaluate(() => {
    const differences = [];
    const attributesOf = (element) =>
      element
        .getAttributeNames()
        .map((name) => element.getAttributeNode(name))
        .filter(({ name }) => !/^(data-vr-|on|autofocus$)/.test(name))
        .map(({ name, value, namespaceURI }) => [namespaceURI, name, value.replace(/ ?vr__selected$/, "")].join(" "))
        .filter((text) => text !== " class ")
        .sort()
        .join("|");
    const childrenOf = (node) => [...node.childNodes].filter((child) => child.nodeName !== "CSSVR-OVERLAY");
    const compare = (live, copy, path) => {
      if (live.localName !== copy.localName || live.nodeType !== copy.nodeType || live.nodeValue !== copy.nodeValue) {
        return differences.push(`${path}: ${live.nodeName} ${live.nodeValue} is ${copy.nodeName} ${copy.nodeValue}`);
      }
      if (live.nodeType === 1) {
        if (attributesOf(live) !== attributesOf(copy))
          differences.push(`${path}: ${attributesOf(live)} is ${attributesOf(copy)}`);
        const isInert = copy.namespaceURI === "urn:cssvr:inert";
        if (!isInert && live.namespaceURI !== copy.namespaceURI) differences.push(`${path}: wrong namespace`);
        if (live.shadowRoot && !copy.shadowRoot) differences.push(`${path}: no shadow root`);
        else if (live.shadowRoot) compare(live.shadowRoot, copy.shadowRoot, `${path}/#shadow`);
      }
      const [from, to] = [childrenOf(live), childrenOf(copy)];
      if (from.length !== to.length) return differences.push(`${path}: ${from.length} children are ${to.length}`);
      for (const [index, child] of from.entries()) compare(child, to[index], `${path}/${child.nodeName}[${index}]`);
    };
    compare(parent.document.documentElement, document.documentElement, "html");
    return differences;
  });
}

/** The boxes of the page's visible text, in the viewport. Runs in the page or in an eye. */
export function textBoxes() {
  const boxes = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode(); text; text = walker.nextNode()) {
    const range = document.createRange();
    range.selectNodeContents(text);
    const { x, y, width, height } = range.getBoundingClientRect();
    if (width > 0 && text.nodeValue.trim())
      boxes.push(
        [text.nodeValue.trim(), ...[x, y, width, height].map((value) => Math.round(value * 4) / 4 + 0)].join(" "),
      );
  }
  return boxes;
}

/** A screenshot with the overlay restyled from inside: `page` uncovers the page, `eye` shows that eye flat and life-size. */
async function shoot(page, eye, mode: "page" | "eye") {
  await eye.evaluate((shown) => {
    const shadow = frameElement.getRootNode() as ShadowRoot;
    const side = document.documentElement.dataset.vrEye;
    const sheet = new (parent as typeof window).CSSStyleSheet();
    sheet.replaceSync(
      shown === "page"
        ? ".vr { opacity: 0 }"
        : `.vr > :not(.vr__eye--${side}), .vr__eye > :not(:has(.vr__frame)), .vr__camera > :not(.vr__frame) { opacity: 0 !important }
           .vr { width: 100vw !important }
           .vr__eye { inset: 0 !important; width: 100% !important; height: 100% !important }
           .vr__viewport { perspective: none !important }
           .vr__camera, .vr__frame { inset: 0 auto auto 0 !important; transform: none !important; translate: none !important; transform-style: flat !important }`,
    );
    shadow.adoptedStyleSheets.push(sheet);
    window.undoShot = () => shadow.adoptedStyleSheets.splice(shadow.adoptedStyleSheets.indexOf(sheet), 1).length;
    return new Promise((resolve) => parent.requestAnimationFrame(() => parent.requestAnimationFrame(resolve)));
  }, mode);
  // Playwright would otherwise hide carets by adding a style to every frame.
  const bytes = await page.screenshot({ caret: "initial" });
  await eye.evaluate(() => window.undoShot());
  return PNG.sync.read(Buffer.from(bytes));
}

/** The share of pixels on which an eye and the live page agree, with both pictures. */
export async function pixelAgreement(page, eye) {
  const live = await shoot(page, eye, "page");
  const copy = await shoot(page, eye, "eye");
  const differing = pixelmatch(live.data, copy.data, null, live.width, live.height, {
    threshold: 0.05,
    includeAA: true,
  });
  const colours = new Set(new Uint32Array(live.data.buffer, live.data.byteOffset, live.width * live.height)).size;
  return { share: 1 - differing / (live.width * live.height), colours, live, copy };
}
