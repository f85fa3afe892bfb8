// In a storm the mirror applies some nodes' changes while others wait.
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { installMutator } from "../../support/mutations.ts";
import { inContentWorld } from "../../support/panel.ts";
import { enterByToolbar, expectEqualTrees, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });

/** Gives the page `slice(nodes)`, which has the mirror apply that many nodes' changes at once. */
async function openSliced(body: string) {
  const page = await rig.open(
    `<!doctype html><script>slice = (detail) => dispatchEvent(new CustomEvent("slice", { detail }))</script>${body}`,
  );
  const eyes = await enterByToolbar(page);
  await inContentWorld(
    page,
    `errors = []; addEventListener("slice", ({ detail }) => {
      try { cssvrEngine.session.mirror.flush(detail) } catch (error) { errors.push(error.stack) }
    })`,
  );
  return { page, eyes, errors: () => inContentWorld(page, "[...errors, ...cssvrEngine.problems.list()]") };
}

test("one large batch shows whole, and in a storm the nodes take turns until all have caught up", async () => {
  const { page, eyes } = await rig.start("<p>0</p>".repeat(4000));
  await eyes[0].evaluate(() => void (parent.eye = document));
  const roundsShown = await page.evaluate(async () => {
    const write = (round) => {
      for (const { firstChild } of document.querySelectorAll("p")) firstChild.data = round;
    };
    const shown = async () => {
      await new Promise(requestAnimationFrame);
      return new Set([...eye.querySelectorAll("p")].map(({ textContent }) => textContent));
    };
    write(1);
    let batch = await shown();
    while (!batch.has("1")) batch = await shown();
    let storm = batch;
    for (let round = 2; storm.size === 1 && round < 200; round++) {
      write(round);
      storm = await shown();
    }
    return [batch.size, storm.size];
  });
  expect(roundsShown).toEqual([1, 2]);
  await expectEqualTrees(eyes);
});

test.each([5, 6, 7, 8])("random changes, applied a few at a time, end as the page is (seed %i)", async (seed) => {
  const { page, eyes, errors } = await openSliced("<div id=arena></div>");
  await page.evaluate(installMutator, seed);
  for (let batch = 0; batch < 25; batch++) {
    await page.evaluate(async () => {
      for (let round = 0; round < 20; round++) {
        await mutate(8);
        slice(1 + (round % 4));
      }
    });
    await expectEqualTrees(eyes);
  }
  expect(await errors()).toEqual([]);
});

// Observers stop watching a removed subtree at the next microtask.
test.each([
  ["a new parent that has since been put in another order", "q.title = 1; q.prepend(x); slice(1); x.after(b)"],
  [
    "a sibling that came in unobserved",
    'const from = p; p.append("text"); p.remove(); await null; from.append(a); q.append(from)',
  ],
  [
    "its parent's old parent",
    'const [inner, outer] = [x, p]; x.append("text"); x.remove(); await null; inner.append(outer); q.append(inner)',
  ],
])("a slice copes with %s", async (_, changes) => {
  const { page, eyes, errors } = await openSliced("<p id=p><i id=x></i></p><p id=q><i id=a></i><i id=b></i></p>");
  await page.evaluate(`(async () => { ${changes}; slice(1) })()`);
  await expectEqualTrees(eyes);
  expect(await errors()).toEqual([]);
});
