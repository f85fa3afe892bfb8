import { expect, test } from "vitest";
import { bundle } from "../../support/bundle.ts";
import { cellsOf, expectOnPage, hold, placesOf, textIn, userOf } from "../../support/hud.ts";
import { expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const LINE = "[data-name=Text]";

async function start(body, config?) {
  const { page, eyes } = await rig.start(`<body style="text-align: center">${body}`, config);
  return { page, eyes, user: userOf(page) };
}

test("React's controlled fields take the keyboard, the list, a slider and the date picker", async () => {
  rig.server.route("/form.js", await bundle("fixtures/hands-free/react-form.js"));
  const { page, eyes, user } = await start('<div id=app></div><script src="/form.js"></script>');
  await user.click("#name");
  await user.press("a", "b", "c", "d", "Next", "Shift", "H", "i", "Enter", "x", "Backspace", "ArrowLeft", "123", "!");
  await user.click("#deck");
  await user.press("b");
  await user.click("#bags", [50, 0]);
  await user.click("#day");
  await user.press("Month 1", "Year -10", "Set");
  await user.click("#name");
  await user.press("Enter");
  const expected = { name: "ABC", notes: "Hi!\n", deck: "b", bags: "3", day: "2021-06-30", sent: 1 };
  await expectOnPage(page, () => values).toEqual(expected);
  await expectInEyes(eyes, () => document.querySelector("#name").value, "ABC");
  expect([await cellsOf(page), page.errors]).toEqual([[], []]);
});

test("editable text is typed into where it was clicked, numbers keep their point, and passwords stay masked", async () => {
  const { page, user } = await start(
    `<div id=rich contenteditable><p id=first>one</p><p>two</p></div>
    <input id=amount type=number step=any value=1><input id=secret type=password>`,
  );
  await user.click("#first", [-100, 0]);
  await user.press("s", "Enter", "x");
  await user.click("#amount");
  await user.press(".", "5", "Next", "p", "w");
  expect(await textIn(page, LINE)).toBe("••");
  expect(await page.evaluate(() => [rich.innerHTML.replace(/ id="first"/g, ""), amount.value, secret.value])).toEqual([
    "<p>s</p><p>xone</p><p>two</p>",
    "1.5",
    "pw",
  ]);
});

test("fields, lists and questions work in shadow roots and frames", async () => {
  const controls = "<input><select><option>a<option>b</select><button onclick='top.answer = confirm()'>Ask</button>";
  const { page, eyes, user } = await start(
    `<div id=host><template shadowrootmode=open>${controls}</template></div><iframe srcdoc="${controls}"></iframe>`,
    { pageDialogs: true },
  );
  await expectInEyes(eyes, () => frames[0]?.document.querySelectorAll("option").length, 2);
  for (const root of ["host.shadowRoot", "frames[0].document"]) {
    const steps = { input: ["x"], select: ["b"], button: ["OK"] };
    for (const [name, cells] of Object.entries(steps)) {
      await page.evaluate(`answer = null; CSSVR.lookAt(${root}.querySelector("${name}"))`);
      await user.tap();
      await user.press(...cells);
    }
    const read = `[...${root}.querySelectorAll("input, select")].map(({ value }) => value).concat(answer)`;
    expect(await page.evaluate(read)).toEqual(["x", "b", true]);
  }
});

test("dwelling on a key types it, and staying doubles it once", async () => {
  const { page, user } = await start("<input id=field>", { dwell: true, dwellTime: 300 });
  await user.face("#field");
  await user.faceCell("l");
  await expectOnPage(page, () => field.value).toBe("ll");
  await hold(page, 500);
  expect(await page.evaluate(() => field.value)).toBe("ll");
});

test("real keys type straight through, and put the gaze keyboard away", async () => {
  const { page, eyes, user } = await start("<form onsubmit='sent = true; return false'><input id=field></form>");
  await user.click("#field");
  await user.faceCell("q");
  await expect.poll(() => textIn(page, ".vr__cell.vr__selected")).toBe("q");
  // As a remote control's button does.
  await page.keyboard.press("Enter");
  await page.keyboard.type("Rr and é\n");
  await expectInEyes(eyes, () => field.value, "qRr and é");
  expect([await cellsOf(page), await page.evaluate(() => sent)]).toEqual([[], true]);
});

test("a long list pages, shows groups, keeps names as text, and takes several choices", async () => {
  const options = Array.from({ length: 30 }, (_, index) => `<option>n${index}`).join("");
  const { page, user } = await start(
    `<select id=many multiple onchange="changes = (window.changes ?? 0) + 1"><option>&lt;b>x<option hidden>hidden
    <optgroup label=Shut disabled><option>no</optgroup>${options}</select>`,
  );
  await user.click("#many");
  const names = await cellsOf(page);
  expect([names.includes("Shut"), names.includes("hidden")]).toEqual([true, false]);
  await user.press("<b>x", "no", "Next", "Next", "n29", "Done");
  expect(await page.evaluate(() => [[...many.selectedOptions].map(({ value }) => value), changes])).toEqual([
    ["<b>x", "n29"],
    2,
  ]);
});

test("the list and the colour picker work inside a page's modal dialog", async () => {
  const { page, user } = await start(
    "<dialog id=box><label id=label>Size <select id=size><option>S<option>M</select></label><input id=ink type=color></dialog>",
  );
  await page.evaluate(() => box.showModal());
  await user.click("#label", [-25, 0]);
  await user.press("M");
  await user.click("#ink");
  await user.press("#ff0000");
  expect(await page.evaluate(() => [size.value, ink.value, box.open])).toEqual(["M", "#ff0000", true]);
});

test("in a scene the keyboard and the list hang nearer than what they cover", async () => {
  const { page, user } = await start(
    `<div style="position: absolute; width: 200px; transform: translate3d(-50%, -50%, -400px)">
    <input id=field><select id=size><option>S<option>M</select></div>`,
    { layout: "scene", stereoPitch: 50 },
  );
  for (const [id, key] of [
    ["field", "g"],
    ["size", "M"],
  ]) {
    await page.evaluate((name) => CSSVR.lookAt(document.getElementById(name)), id);
    await user.tap();
    await user.faceCell(key);
    const [left, right] = await placesOf(page, `[data-name=${key}]`);
    expect(left.x - right.x).toBeGreaterThan((50 * left.focal) / 400);
    expect(left.y).toBeCloseTo(right.y, 0);
    await user.tap();
  }
  expect(await page.evaluate(() => [field.value, size.value])).toEqual(["g", "M"]);
});

test("a form that is not valid says so in VR", async () => {
  const { page, user } = await start("<form><label>Name <input required></label><button id=send>Send</button></form>");
  await user.click("#send");
  await expect.poll(() => textIn(page, ".vr__note")).toMatch(/^Name: .*field/);
});

test("by default an alert is shown in VR, and a question is the browser's, so that its click is handled once", async () => {
  const { page, user } = await start(`<button id=ask
    onclick="steps.push('begun'); steps.push(confirm('Keep?') ? prompt('Name?') : 'discarded'); alert('Kept')">Ask</button>
    <script>steps = []</script>`);
  const native = [];
  page.on("dialog", (dialog) => native.push(dialog.message()) && dialog.accept("Ada"));
  await user.click("#ask");
  await expect.poll(() => textIn(page, "[data-name=Message]")).toBe("Kept");
  expect([await page.evaluate(() => steps), native]).toEqual([
    ["begun", "Ada"],
    ["Keep?", "Name?"],
  ]);
});

test("with pageDialogs on, alert, confirm and prompt are shown in VR, and are the browser's again afterwards", async () => {
  const { page, user } = await start(
    `<button id=warn onclick="alert('<i>One'); alert('Two')">Warn</button>
    <p><button id=ask onclick="if (confirm('Sure?')) { const name = prompt('Name?', 'a'); if (name) done.push(name) }">Ask</button>
    <script>done = []; own = [alert, confirm, prompt, open]</script>`,
    { pageDialogs: true },
  );
  const native = [];
  page.on("dialog", (dialog) => native.push(dialog.message()) && dialog.dismiss());
  await user.click("#warn");
  for (const message of ["<i>One", "Two"]) {
    expect(await textIn(page, "[data-name=Message]")).toBe(message);
    await user.press("OK");
  }
  await user.click("#ask");
  await user.press("Cancel");
  await user.click("#ask");
  await user.press("OK", "b");
  await page.keyboard.type("c\n");
  expect([await page.evaluate(() => done), native]).toEqual([["abc"], []]);
  await page.evaluate(() => confirm("No click raised this"));
  expect(native).toEqual(["No click raised this"]);
  await page.evaluate(() => CSSVR.stop());
  expect(await page.evaluate(() => [alert, confirm, prompt, open].every((method) => own.includes(method)))).toBe(true);
});

test("on a touch screen a focused field keeps the phone's keyboard down, and gets its attribute back", async () => {
  const { page, user } = await start("<input id=a inputmode=numeric><input id=b>");
  await page.evaluate(() => Object.defineProperty(navigator, "maxTouchPoints", { value: 5 }));
  const modes = () => page.evaluate(() => [a, b].map((field) => field.getAttribute("inputmode")));
  await user.click("#a");
  expect(await modes()).toEqual(["none", null]);
  await user.press("7", "Next");
  expect(await modes()).toEqual(["numeric", "none"]);
  await page.evaluate(() => CSSVR.stop());
  expect(await modes()).toEqual(["numeric", null]);

  await page.evaluate(() => CSSVR.start({ projection: "stereo", dwell: false }));
  await user.click("#a");
  await page.evaluate(() => a.setAttribute("inputmode", "tel"));
  await page.evaluate(() => CSSVR.stop());
  expect(await modes()).toEqual(["tel", null]);
});
