// State that is not in the DOM. The live page is the control: what is read there must be read in both eyes.
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { handOn } from "../../support/hands.ts";
import { currentEyes, enterByToolbar, expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const fault = (name: string) => rig.open(`/fixtures/faults/${name}.html`);
const style = (selector: string, name: string) =>
  `getComputedStyle(document.querySelector("${selector}")).getPropertyValue("${name}")`;

async function expectAsOnPage(page, read: string, expected) {
  await expect.poll(() => page.evaluate(read)).toEqual(expected);
  await expectInEyes(await currentEyes(page), read, expected);
}

test("a popover that was open on entry hangs from its button", async () => {
  const page = await fault("anchored-popover-open-on-entry");
  await page.click("#opener");
  await enterByToolbar(page);
  const gap = `(([a, b]) => [Math.round(b.top - a.bottom), Math.round(a.left + a.right - b.left - b.right)].map(Math.abs))(
    ["#opener", "#panel"].map((id) => document.querySelector(id).getBoundingClientRect()))`;
  await expect.poll(() => page.evaluate(gap)).toEqual([0, 0]);
  // Depth moves it a few px sideways.
  await expectInEyes(await currentEyes(page), `${gap}.map((px) => px < 20)`, [true, true]);
});

test("a dialog and a popover in it, opened in one task, are both open", async () => {
  const page = await rig.open("<!doctype html><dialog id=box><p id=tip popover>Tip</p></dialog>");
  await enterByToolbar(page);
  await page.evaluate("box.showModal(); tip.showPopover()");
  await expectAsOnPage(page, `[...document.querySelectorAll(":modal, :popover-open")].map(({ id }) => id)`, [
    "box",
    "tip",
  ]);
});

test("highlights follow their ranges, and the selection is drawn", async () => {
  const page = await fault("custom-highlight");
  const eyes = await enterByToolbar(page);
  const read = `[...CSS.highlights].map(([name, [range]]) => [name, range.startContainer.data.slice(range.startOffset, range.endOffset)].join())`;
  await expectAsOnPage(page, read, ["found,These words were found"]);
  await page.evaluate("range.setStart(line.firstChild, 17)");
  await expectAsOnPage(page, read, ["found,found"]);
  await page.evaluate(
    "CSS.highlights.clear(); getSelection().setBaseAndExtent(line.firstChild, 0, line.firstChild, 5)",
  );
  await expectInEyes(eyes, read, ["cssvr-selection,These"]);
});

test("properties that script registered keep their initial value, type and inheritance", async () => {
  const page = await fault("property-registered-by-script");
  await page.evaluate(() => {
    CSS.registerProperty({ name: "--turn", syntax: "<angle>", inherits: true, initialValue: "0deg" });
    document.body.style.cssText = "--tone: red; --plain: 1";
    Object.assign(document.body.animate({ "--turn": ["0deg", "90deg"] }, 1000), { playbackRate: 0, currentTime: 500 });
  });
  await enterByToolbar(page);
  await page.evaluate(() =>
    CSS.registerProperty({ name: "--late", syntax: "<length>", inherits: false, initialValue: "1in" }),
  );
  const read = `[${["background-color", "--turn", "--late", "--plain"].map((name) => style("h1", name))}]`;
  await expectAsOnPage(page, read, ["rgb(0, 128, 128)", "45deg", "96px", "1"]);
});

test("an element that a paint worklet masks is seen", async () => {
  const page = await fault("paint-worklet-mask");
  const tealPixels = async () => {
    const { data } = PNG.sync.read(await page.screenshot());
    return data.filter((_, at) => at % 4 === 0 && data[at] < 9 && data[at + 1] === 128 && data[at + 2] === 128).length;
  };
  await expect.poll(tealPixels).toBeGreaterThan(5000);
  await enterByToolbar(page);
  await expect.poll(tealPixels).toBeGreaterThan(5000);
});

test("scroll and view timelines that script made follow the scroll", async () => {
  const page = await fault("scripted-scroll-timeline");
  const eyes = await enterByToolbar(page);
  await page.evaluate(() => {
    document.body.insertAdjacentHTML(
      "beforeend",
      '<div id=box style="height: 100px; overflow: auto"><p id=item style="height: 100px; margin: 100px 0"></div>',
    );
    item.animate(
      { opacity: [0, 1] },
      { timeline: new ViewTimeline({ subject: item }), rangeEnd: "entry 100%", fill: "both" },
    );
    box.scrollTop = 50;
    scrollTo(0, (document.documentElement.scrollHeight - innerHeight) / 3);
  });
  await expectAsOnPage(page, style("#item", "opacity"), "0.5");
  const isAsScrolled = `Math.abs(parseFloat(${style("#bar", "scale")}) - scrollY / (document.documentElement.scrollHeight - innerHeight)) < 0.01 && scrollY > 0`;
  await expectInEyes([page.mainFrame(), ...eyes], isAsScrolled, true);
});

test("animations follow what script does to them, SVG's too", async () => {
  const page =
    await rig.open(`<!doctype html><style>@keyframes fade { to { opacity: 0 } } #css { animation: fade 1000s linear infinite }</style>
    <p id=css>CSS</p><p id=made>Made</p><svg id=drawing>
    <rect id=early height=9><animate id=before attributeName=width to=40 from=0 dur=0.01s begin=indefinite fill=freeze /></rect>
    <rect id=late height=9><set id=after attributeName=width to=50 begin=indefinite /></rect>
    <rect id=clock height=9><animate attributeName=width from=0 to=1000 dur=1000s /></rect></svg>
    <script>fade = made.animate({ opacity: [1, 0.5] }, { duration: 1, fill: "both" })</script>`);
  const widths = `[${["#early", "#late"].map((id) => style(id, "width"))}]`;
  await page.evaluate("before.beginElement()");
  await expect.poll(() => page.evaluate(widths)).toEqual(["40px", "0px"]);
  await enterByToolbar(page);
  await page.evaluate("after.beginElement(); fade.effect.setKeyframes({ opacity: [1, 0.25] })");
  await expectAsOnPage(page, `[...${widths}, ${style("#made", "opacity")}]`, ["40px", "50px", "0.25"]);
  await page.evaluate(
    "after.endElement(); { const [one] = css.getAnimations(); one.pause(); one.currentTime = 500000 }",
  );
  await expectAsOnPage(page, `[...${widths}, ${style("#css", "opacity")}]`, ["40px", "0px", "0.5"]);
  await page.evaluate("drawing.pauseAnimations(); drawing.setCurrentTime(500)");
  await expectAsOnPage(page, style("#clock", "width"), "500px");
});

test("a part is hovered and focused, through exportparts too, and its rule keeps its weight", async () => {
  const page = await fault("part-hover");
  await page.evaluate(() => {
    document.body.appendChild(document.createElement("div")).setHTMLUnsafe(`<style>
      #host::part(label) { color: blue } #outer::part(renamed):focus { color: green }</style>
      <div id=outer style="margin-left: 200px"><template shadowrootmode=open><div exportparts="field: renamed"><template shadowrootmode=open><button part=field>Go`);
  });
  const read = `[document.querySelector("#host").shadowRoot.firstChild, document.querySelector("#outer").shadowRoot.firstChild.shadowRoot.firstChild]
    .map((part) => getComputedStyle(part).color)`;
  for (const means of ["no VR", "mouse"] as const) {
    const hand = await handOn(page, means);
    const frames = means === "no VR" ? [page.mainFrame()] : await currentEyes(page);
    await hand.click("#outer >> div >> button");
    await expectInEyes(frames, read, ["rgb(0, 0, 255)", "rgb(0, 128, 0)"]);
    await hand.click("#host >> p");
    await expectInEyes(frames, read, ["rgb(255, 0, 0)", "rgb(0, 0, 0)"]);
  }
});

test("the states of custom elements, and those that only a user's edit gives, match in the eyes", async () => {
  const page = await rig.open(`<!doctype html><style>
    :valid { --state: valid } :invalid { --state: invalid } :disabled { --state: disabled } :user-invalid { --state: edited }
    x-field:state(on) { --state: on }</style>
    <form><x-field id=custom></x-field></form><fieldset id=group><x-field id=inner></x-field></fieldset><input id=short minlength=3>
    <script>customElements.define("x-field", class extends HTMLElement { static formAssociated = true; own = this.attachInternals() })</script>`);
  await enterByToolbar(page);
  const read = `[${["form", "#custom", "#inner", "#short"].map((selector) => style(selector, "--state"))}]`;
  await expectAsOnPage(page, read, ["valid", "valid", "valid", "valid"]);
  await page.evaluate(
    "custom.own.setValidity({ valueMissing: true }, 'Missing'); group.disabled = true; short.focus()",
  );
  await page.keyboard.type("a\t");
  await page.evaluate("short.blur()");
  await expectAsOnPage(page, read, ["invalid", "invalid", "disabled", "edited"]);
  await page.evaluate("custom.own.states.add('on')");
  await expectAsOnPage(page, style("#custom", "--state"), "on");
});
