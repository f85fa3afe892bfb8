// Each page is worked with a real mouse without VR, and then in the built extension by mouse, by touch and by dwell.
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { ALL_MEANS, type Hand, handOn, type Means } from "../../support/hands.ts";
import { expectOnPage } from "../../support/hud.ts";
import { nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const fault = (name: string) => `/fixtures/faults/${name}.html`;
const markup = (body: string) => `<!doctype html><style>
  body { margin: 70px 150px; font: 20px sans-serif } button, input { font: inherit; padding: 8px }</style>${body}`;

type Is = (read: string, expected: unknown) => Promise<void>;

/** `use` must leave the page ready for the next round, or `reset` must make it so. */
function works(
  name: string,
  target: string,
  reset: string,
  use: (hand: Hand, is: Is, means: Means) => Promise<void>,
  all = ALL_MEANS,
) {
  test(name, async () => {
    const page = await rig.open(target);
    for (const means of all) {
      const is: Is = (read, expected) =>
        expect.poll(() => page.evaluate(read), { message: `${read}, by ${means}` }).toEqual(expected);
      await use(await handOn(page, means), is, means);
      await page.evaluate(`${reset}; document.activeElement.blur()`);
      await nextFrames(page);
    }
    expect(page.errors).toEqual([]);
  });
}
const OPEN = `[...document.querySelectorAll(":popover-open, dialog[open]")].map(({ id }) => id)`;
const BY_MOUSE: Means[] = ["no VR", "mouse"];

works(
  "the page's capturing listener hears one click",
  fault("outside-click-listener-hears-the-tap"),
  "field.hidden = true",
  async (hand, is) => {
    await hand.click("#opener");
    await is("field.hidden", false);
  },
);

works(
  "a popover stays open while it is used",
  fault("popover-closed-by-the-tap"),
  "panel.hidePopover(); box.checked = false",
  async (hand, is) => {
    await hand.click("#opener");
    await hand.click("#box");
    await is(`[${OPEN}, box.checked]`, [["panel"], true]);
  },
);

works("a click elsewhere dismisses a popover", fault("popover-not-dismissed-by-dwell"), "", async (hand, is) => {
  await hand.click("#opener");
  await is(OPEN, ["panel"]);
  await hand.click("#other");
  await is(OPEN, []);
});

works(
  "in a dismissible modal dialog the page hears one press, nested popovers close from the top, and the backdrop closes it",
  markup(`<button id=show command=show-modal commandfor=box>Show</button>
    <dialog id=box closedby=any><button id=one popovertarget=first>One</button><p id=text>Some text</p></dialog>
    <script>
      box.insertAdjacentHTML("beforeend", \`<div id=first popover style="position-area: right; margin: 0"><b id=title>Menu</b>
        <button id=two popovertarget=second>Two</button></div><div id=second popover style="position-area: top; margin: 0">More</div>\`);
      heard = [];
      addEventListener("pointerdown", ({ target }) => heard.push(target.id), true);
    </script>`),
  "heard = []",
  async (hand, is) => {
    for (const id of ["#show", "#one", "#two"]) await hand.click(id);
    await is(OPEN, ["box", "first", "second"]);
    await hand.click("#title");
    await is(OPEN, ["box", "first"]);
    await hand.click("#text");
    await is(OPEN, ["box"]);
    await hand.click("#box", [-150, 0]);
    await is(`[${OPEN}, heard, box.children.length]`, [[], ["show", "one", "two", "title", "text", "box"], 4]);
  },
  ["no VR", "touch", "mouse"],
);

works(
  "pointer capture holds until the release",
  fault("slider-with-pointer-capture"),
  "result.value = ''",
  async (hand, is) => {
    await hand.click("#track");
    await is("result.value", "Saved");
  },
);

works("two quick presses are a double click", fault("double-click"), "result.value = ''", async (hand, is) => {
  await hand.doubleClick("#row");
  await is("result.value", "Opened");
});

works(
  "the page's hit test finds its own element",
  fault("element-from-point"),
  "result.value = ''",
  async (hand, is) => {
    await hand.click("#tile");
    await is("result.value", "tile");
  },
);

works(
  "scripts are told what is hovered, and what text is at a point",
  markup(`<p id=around><b id=word>Word</b></p><p id=host><template shadowrootmode=open><i>In</i> <i id=inner>shadow</i></template></p>
    <p class="a:hover" title=":hover"></p><script>
      word.onclick = ({ x, y }) => (found = [document.caretPositionFromPoint(x, y).offsetNode.data, document.elementsFromPoint(x, y)[0].id]);
    </script>`),
  "found = null",
  async (hand, is) => {
    await hand.click("#word");
    await is("found", ["Word", "word"]);
    await is(`[...document.querySelectorAll(":hover")].map((one) => one.id || one.localName)`, [
      "html",
      "body",
      "around",
      "word",
    ]);
    await hand.pointAt("#host >> #inner");
    await is(`[word.matches(":hover"), host.matches("p:hover"), host.shadowRoot.querySelector(":hover").id]`, [
      false,
      true,
      "inner",
    ]);
    await is(`!!document.querySelector('.a\\\\:hover[title=":hover"]:not(:hover)')`, true);
  },
  BY_MOUSE,
);

works(
  "a right click opens the page's own menu",
  markup(
    `<p id=row oncontextmenu="menus.push(event.button); return false" onclick="menus.push('click')">A file</p><script>menus = []</script>`,
  ),
  "menus = []",
  async (hand, is) => {
    await hand.rightClick("#row");
    await is("menus", [2]);
  },
);

works(
  "the head drags a range input, which changes once",
  markup(
    `<input id=level type=range style="width: 240px; padding: 0" oninput="inputs++" onchange="changes.push(value)"><script>inputs = 0; changes = []</script>`,
  ),
  "level.value = 50; inputs = 0; changes = []",
  async (hand, is) => {
    await hand.drag("#level", "#level", [140, 20]);
    await is("[inputs > 2, changes]", [true, ["100"]]);
  },
);

works(
  "the head drags and drops",
  markup(`<p id=card draggable=true ondragstart="event.dataTransfer.setData('text/plain', 'Card')" ondragend="log.push('end')" onclick="log.push('click')">Card</p>
    <p id=bin style="padding: 40px" ondragover="return false" ondrop="log.push(event.dataTransfer.getData('text/plain'))">Bin</p><script>log = []</script>`),
  "log = []",
  async (hand, is) => {
    await hand.drag("#card", "#bin");
    await is("log", ["Card", "end"]);
  },
);

works(
  "a double click selects a word, and a drag a run of text",
  markup(`<p>One <b id=two>two</b> three <i id=from></i>four five<i id=to></i> six</p>`),
  "getSelection().empty()",
  async (hand, is) => {
    await hand.doubleClick("#two");
    await is("String(getSelection())", "two");
    await hand.drag("#from", "#to");
    await is("String(getSelection())", "four five");
  },
  BY_MOUSE,
);

works("a CSS scroll button scrolls", fault("css-scroll-button"), "reel.scrollLeft = 0", async (hand, is) => {
  await hand.click("#reel", [252, 0]);
  await is("reel.scrollLeft", 400);
});

works(
  "a CSS scroll marker scrolls to its item",
  markup(`<style>
    #reel { display: flex; overflow: auto; width: 240px; scroll-snap-type: x mandatory; scroll-marker-group: after }
    #reel::scroll-marker-group { display: flex; height: 60px }
    #reel div { flex: 0 0 240px; height: 100px; scroll-snap-align: center }
    #reel div::scroll-marker { content: ""; width: 80px; background: teal }
    </style><div id=reel><div>1</div><div>2</div><div>3</div></div>`),
  "reel.scrollLeft = 0",
  async (hand, is) => {
    await hand.click("#reel", [80, 85]);
    await is("reel.scrollLeft", 480);
  },
  ["no VR", "dwell"],
);

works(
  "hover shows an interest invoker's popover",
  markup(
    `<button id=who interestfor=card style="interest-delay: 0s">Who</button><p id=away>Away</p><div id=card popover=hint>Ada</div>`,
  ),
  "",
  async (hand, is) => {
    await hand.pointAt("#who");
    await is(OPEN, ["card"]);
    await hand.pointAt("#away", [-100, 0]);
    await is(OPEN, []);
  },
  BY_MOUSE,
);

works(
  "an editable body in a frame takes text",
  fault("editable-body-in-frame"),
  "editor.contentDocument.body.innerHTML = '<p style=padding:50px><br></p>'",
  async (hand, is) => {
    await hand.click("#editor >> p", [-150, 0]);
    await hand.type("a b\nc");
    await is("[[...editor.contentDocument.body.children].map((line) => line.textContent), scrollY]", [["a b", "c"], 0]);
  },
);

works(
  "a field that only hover shows takes text",
  fault("field-in-hover-menu"),
  "field.value = ''",
  async (hand, is) => {
    await hand.pointAt("#heading");
    await hand.click("#field");
    await hand.type("a");
    await is("[document.activeElement.id, field.value]", ["field", "a"]);
  },
);

works(
  "shadow hosts, design mode and an EditContext take text",
  markup(`<p id=host style="padding: 10px; cursor: pointer"><template shadowrootmode=open shadowrootdelegatesfocus><b>Name</b> <input></template></p>
    <canvas id=sheet width=200 height=50></canvas><iframe id=frame height=80 srcdoc="<p>x" onload="contentDocument.designMode = 'on'"></iframe>
    <script>
      sheet.editContext = new EditContext();
      sheet.editContext.ontextupdate = ({ text }) => (typed += text);
      typed = "";
    </script>`),
  `typed = host.shadowRoot.querySelector("input").value = ""; frame.contentDocument.body.innerHTML = "<p>x"`,
  async (hand, is) => {
    for (const target of ["#host >> b", "#sheet", "#frame >> p"]) {
      await hand.click(target);
      await hand.type("a b");
    }
    await is(`[host.shadowRoot.querySelector("input").value, typed, frame.contentDocument.body.textContent]`, [
      "a b",
      "a b",
      "xa b",
    ]);
  },
  ["no VR", "touch", "mouse"],
);

works(
  "real keys go to a focused element that may want them",
  markup(
    `<canvas id=game tabindex=0 onkeypress="keys += event.key; return false"></canvas><p style="height: 3000px"><script>keys = ""</script>`,
  ),
  "keys = ''",
  async (hand, is) => {
    await hand.click("#game");
    await hand.type("R \n");
    await is("[keys, scrollY]", ["R Enter", 0]);
  },
  BY_MOUSE,
);

test("what was shown on the page for a hidden field is taken back when it loses focus, and when VR ends", async () => {
  const page = await rig.open(fault("field-in-hover-menu"));
  const hand = await handOn(page, "mouse");
  const sheets = "document.adoptedStyleSheets.length";
  for (const leave of [() => page.evaluate("field.blur()"), () => page.keyboard.press("Escape")]) {
    await hand.pointAt("#heading");
    await hand.click("#field");
    await expectOnPage(page, sheets).toBe(1);
    await leave();
    await expectOnPage(page, sheets).toBe(0);
  }
});

test("a page that demands a trusted click is not served, as the limits say", async () => {
  const page = await rig.open(fault("is-trusted-check"));
  await page.evaluate("go.addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1))");
  await (await handOn(page, "mouse")).click("#go");
  await expectOnPage(page, "[clicks, result.value]").toEqual([1, ""]);
});
