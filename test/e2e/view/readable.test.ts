import { describe, expect, onTestFinished, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { expectOnPage, hold, inOverlay, panelOf, userOf } from "../../support/hud.ts";
import { boxIn, readOnPhone } from "../../support/reading.ts";
import { enterByToolbar, expectInEyes, eyesOf, leaveByToolbar, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const widthOf = () => innerWidth;

async function read(name: string) {
  const opened = await readOnPhone(rig, name);
  onTestFinished(() => opened.page.close());
  const user = userOf(opened.page);
  const click = async (selector: string) => {
    await user.face(selector);
    await opened.page.touchscreen.tap(300, 200);
  };
  return { ...opened, user, click };
}

/** The headings that are wholly in the viewport. */
const headingsIn = (frame) =>
  frame.evaluate(() =>
    [...document.querySelectorAll("h2")]
      .filter((heading) => heading.checkVisibility())
      .filter(
        (heading) => heading.getBoundingClientRect().top >= -1 && heading.getBoundingClientRect().bottom <= innerHeight,
      )
      .map((heading) => heading.textContent.replace("More", "").trim()),
  );

/** Bootstrap and docsify scroll smoothly. */
const untilStill = (page) =>
  page.evaluate(async () => {
    for (let stillFrames = 0, before = -1; stillFrames < 5; before = scrollY) {
      await new Promise(requestAnimationFrame);
      stillFrames = scrollY === before ? stillFrames + 1 : 0;
    }
  });

describe("on a phone in a Cardboard", () => {
  test.each(["docs", "dashboard", "feed"])("the %s has readable text, and many lines, within 27°", async (name) => {
    const { page, eyes } = await read(name);
    const panel = await panelOf(page);
    const text = await eyes[0].evaluate(() => {
      const { fontSize, lineHeight } = getComputedStyle(document.querySelector("#text, article p"));
      const overflow = document.documentElement.scrollWidth - innerWidth;
      return { size: Number.parseFloat(fontSize), line: Number.parseFloat(lineHeight), overflow };
    });
    expect(text.size).toBe(14);
    expect(text.size * panel.dmmPerPx).toBeGreaterThanOrEqual(22);
    expect(panel.height / text.line).toBeGreaterThanOrEqual(25);
    expect(Math.max(panel.halfWidthDegrees, panel.halfHeightDegrees)).toBeLessThanOrEqual(27);
    expect(text.overflow).toBeLessThan(5);
    expect(
      await page.evaluate(() => [
        innerWidth,
        innerHeight,
        scrollY,
        CSSVR.problems().filter(({ code }) => code !== "no-sensor"),
      ]),
    ).toEqual([915, 412, 0, []]);
  });

  test("a link to a far chapter lands on it, far chapters have no layout, and the marker follows", async () => {
    const { page, eyes, click } = await read("docs");
    const markerTop = () =>
      inOverlay(page, (overlay) => new DOMMatrix(overlay.querySelector(".vr__place").style.transform).m42);
    const before = await markerTop();
    await expectInEyes(eyes, () => document.querySelector("#chapter-60 a").checkVisibility(), false);
    // The page opened its sidebar for a wide window. At the panel's width that is a drawer, which a click closes.
    await click("article p a");
    await expectInEyes(eyes, () => document.querySelector(".sidebar").getBoundingClientRect().right <= 0, true);
    await click("article p a");
    for (const eye of eyes) await expect.poll(async () => (await headingsIn(eye))[0]).toBe("Chapter 110");
    await untilStill(page);
    expect(await markerTop()).toBeGreaterThan(before + 100);
    expect(await boxIn(eyes[1], "#chapter-110")).toEqual(await boxIn(eyes[0], "#chapter-110"));
  });

  test("a feed scrolls by gaze with the page in step: its images load, its header sticks, and it grows", async () => {
    const { page, eyes, user } = await read("feed");
    await page.evaluate(() => document.querySelector("#post-292").scrollIntoView({ behavior: "instant" }));
    await expect.poll(async () => (await headingsIn(eyes[0]))[0]).toBe("Post 292");
    await user.faceBelowPanel(5);
    await expect.poll(() => headingsIn(eyes[1])).toContain("Post 303");
    await user.turn({ yaw: 0, pitch: 0 });
    await hold(page, 300);
    const [inEye, onPage] = await Promise.all([headingsIn(eyes[0]), headingsIn(page)]);
    expect(inEye.filter((heading) => onPage.includes(heading))).not.toEqual([]);
    await expectInEyes(
      eyes,
      () => [document.querySelector("#post-299 img").naturalWidth > 0, bar.getBoundingClientRect().top],
      [true, 0],
    );
    expect(await page.evaluate(() => document.querySelector("#post-100 img").src)).toBe("");
  });

  test("focus brings its element onto the panel, and Floating UI's menu stands at its button", async () => {
    const { page, eyes, click } = await read("feed");
    await page.evaluate(() => document.querySelector("#post-150 button").focus());
    await expect.poll(() => headingsIn(page)).toContain("Post 150");
    await untilStill(page);
    expect(await headingsIn(eyes[0])).toContain("Post 150");
    await click("#post-150 button");
    const offset = async () => {
      const [menu, button] = await Promise.all([boxIn(eyes[0], "#menu"), boxIn(eyes[0], "#post-150 button")]);
      return Math.hypot(menu.right - button.right, menu.top - button.bottom - 6);
    };
    // Its depth moves it by up to 4 px.
    await expect.poll(offset).toBeLessThan(5);
    expect((await boxIn(page, "#menu")).right).toBeGreaterThan(850);
  });

  test("Bootstrap's tooltip and dropdown stand at their buttons, on the panel", async () => {
    const { eyes, user, click } = await read("dashboard");
    const middle = ({ left, right }) => (left + right) / 2;
    await user.face("#help");
    await expect
      .poll(async () => {
        const [tip, button] = await Promise.all([boxIn(eyes[0], ".tooltip"), boxIn(eyes[0], "#help")]);
        return tip ? Math.hypot(middle(tip) - middle(button), tip.bottom + 6 - button.top) : Infinity;
      })
      .toBeLessThan(5);
    await click("#sort");
    await expect
      .poll(async () => {
        const [menu, button] = await Promise.all([boxIn(eyes[0], "#orders"), boxIn(eyes[0], "#sort")]);
        return [
          Math.round(menu.top - button.bottom),
          menu.left < button.right && menu.right > button.left,
          menu.right <= 604,
        ];
      })
      .toEqual([2, true, true]);
  });
});

test("an app shell and a page that would overflow keep the viewport's shape, and a page that grows gets its own", async () => {
  const shell = await rig.start(
    '<body style="margin: 0; height: 100vh"><main style="height: 100%; overflow: auto"><p style="height: 3000px">',
  );
  await expectInEyes(shell.eyes, widthOf, 915);
  const wide = await rig.start('<p style="width: 800px; height: 3000px">');
  await expectInEyes(wide.eyes, widthOf, 915);
  const late = await rig.start("<p id=text>Loading");
  await expectInEyes(late.eyes, widthOf, 915);
  await late.page.evaluate(() => text.setAttribute("style", "height: 3000px"));
  await expectInEyes(late.eyes, widthOf, 600);
});

test("the page is scrolled to what the gaze rests on, and the eyes stay; pinned things leave it alone", async () => {
  const { page, eyes } =
    await rig.start(`<nav style="position: fixed; top: 0; left: 0"><a id=pinned href=#a style="display: block; margin-top: 500px">Pinned</a></nav>
    <p style="height: 540px"></p><a id=low href=#b style="margin-left: 300px">Low</a><p style="height: 3000px">`);
  const user = userOf(page);
  await user.face("#pinned");
  await expectInEyes(eyes, () => pinned.matches(".vr__selected"), true);
  await hold(page, 300);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await user.face("#low");
  await expectOnPage(page, () => low.getBoundingClientRect().bottom < innerHeight).toBe(true);
  await hold(page, 200);
  await expectInEyes(eyes, () => [scrollY, low.matches(".vr__selected")], [0, true]);
});

test("the menu switches the shape and keeps the place, and the extension remembers it for that site alone", async () => {
  const url = rig.server.page(
    `<!doctype html>${Array.from({ length: 60 }, (_, n) => `<h2 id=h${n}>Part ${n}</h2><p>${"Words and more words. ".repeat(30)}`).join("")}`,
  );
  const page = await rig.open(url);
  await page.evaluate(() => h30.scrollIntoView());
  const eyes = await enterByToolbar(page);
  await expect.poll(async () => (await headingsIn(eyes[0]))[0]).toBe("Part 30");
  let facing = { yaw: 0, pitch: 0 };
  // Real keys, since a page's own sensor events would keep the choice from being stored.
  const user = userOf(page, async ({ yaw, pitch }) => {
    const steps = { yaw: Math.round((yaw - facing.yaw) / 3), pitch: Math.round((pitch - facing.pitch) / 3) };
    facing = { yaw: facing.yaw + steps.yaw * 3, pitch: facing.pitch + steps.pitch * 3 };
    for (let n = 0; n < Math.abs(steps.pitch); n++)
      await page.keyboard.press(steps.pitch > 0 ? "Shift+ArrowUp" : "Shift+ArrowDown");
    for (let n = 0; n < Math.abs(steps.yaw); n++)
      await page.keyboard.press(steps.yaw > 0 ? "Shift+ArrowRight" : "Shift+ArrowLeft");
  });
  await user.openMenu();
  await user.press("View");
  const [shown] = await headingsIn(eyes[0]);
  await user.press("Reflow");
  await expectInEyes(eyes, widthOf, 915);
  const partOf = (heading) => Number(heading.split(" ")[1]);
  expect(Math.abs(partOf((await headingsIn(eyes[0]))[0]) - partOf(shown))).toBeLessThanOrEqual(2);
  await leaveByToolbar(page);
  await expectInEyes(await enterByToolbar(page), widthOf, 915);
  await expectInEyes(await enterByToolbar(await rig.open(url.replace("127.0.0.1", "localhost"))), widthOf, 600);
});

test("what is skipped changes nothing that shows: margins, floats, counters and fixed boxes", async () => {
  const section = (n) =>
    `<section id=s${n}><h2>Part</h2><p style="float: left; margin: 0 9px 0 0">${n}</p><div>${"<p><b>Some</b> <i>words</i>".repeat(40)}</div></section>`;
  const body = `<style>body { counter-reset: part } h2 { counter-increment: part; width: fit-content } h2::before { content: counter(part, upper-roman) }</style>
    ${Array.from({ length: 120 }, (_, n) => section(n)).join("")}<footer><p>End <button id=chat style="position: fixed; right: 0; bottom: 0">Chat</button></footer>`;
  const { page, eyes } = await rig.start(body, { depth: 0 });
  await page.evaluate(() => s87.scrollIntoView());
  const measure = () => {
    const [heading, next] = ["#s87 h2", "#s87 div p"].map((query) =>
      document.querySelector(query).getBoundingClientRect(),
    );
    return [
      heading.top,
      heading.width,
      next.top - heading.top,
      innerHeight - chat.getBoundingClientRect().bottom,
      chat.checkVisibility() * 1,
    ].map((px) => Math.round(px) + 0);
  };
  await expectInEyes(eyes, measure, await page.evaluate(measure));
  await expectInEyes(eyes, () => document.querySelector("#s20 b").checkVisibility(), false);
});

describe("scrolling that once went wrong", () => {
  async function enter(name: string, prepare = () => {}, config = {}) {
    const page = await rig.open(`/fixtures/faults/scrolling/${name}.html`);
    await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
    await page.evaluate(prepare);
    await page.evaluate((given) => CSSVR.start({ projection: "stereo", hint: false, ...given }), config);
    return { page, eyes: await eyesOf(page), user: userOf(page) };
  }

  test.each(["auto", "viewport"])("a page that snaps goes slide by slide (%s)", async (panelShape) => {
    const { page, eyes, user } = await enter("scroll-snap-races-to-the-end", undefined, { panelShape });
    await page.evaluate(() => {
      window.times = [];
      addEventListener("scroll", () => times.push(performance.now()));
    });
    await user.faceBelowPanel(3);
    await expectOnPage(page, () => times.length).toBeGreaterThanOrEqual(3);
    await user.turn({ yaw: 0, pitch: 0 });
    await hold(page, 200);
    const { times, slide } = await page.evaluate(() => ({ times, slide: scrollY / innerHeight }));
    expect((times.at(-1) - times[0]) / (slide - 1)).toBeGreaterThan(600);
    await expectInEyes(eyes, () => scrollY / innerHeight, slide);
  });

  test("a page that only hears the wheel turns its slides", async () => {
    const { page, user } = await enter("wheel-driven-page");
    await user.faceBelowPanel(3);
    await expectOnPage(page, () => Number(slide.textContent)).toBeGreaterThan(1);
    await user.turn({ yaw: 0, pitch: 20 });
    await expectOnPage(page, () => slide.textContent).toBe("1");
  });

  test.each(["auto", "viewport"])(
    "entering mid-page shows that place, whatever the heights above (%s)",
    async (panelShape) => {
      const readDown = async () => {
        while (scrollY < 12_500) await new Promise((resolve) => requestAnimationFrame(() => resolve(scrollBy(0, 400))));
      };
      const { page, eyes } = await enter("content-visibility-shifts-the-view", readDown, { panelShape });
      const topPart = () =>
        [...document.querySelectorAll("section")].findIndex((part) => part.getBoundingClientRect().bottom > 1);
      await expectInEyes(eyes, topPart, await page.evaluate(topPart));
    },
  );
});
