import { describe, expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { enterByToolbar, expectInEyes, LIBRARY_TAG, useBrowser } from "../../support/vr.ts";
import { compressedSquare } from "../../unit/formats/compressed.ts";

const rig = useBrowser({ extension: EXTENSION });

describe.each(["Draco", "meshopt"])("%s in a page", (name) => {
  async function outcome(headers) {
    const src = rig.server.route(`/${name}.glb`, await compressedSquare(name));
    const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<x-model src="${src}"></x-model>`, headers);
    return page.evaluate(
      () =>
        new Promise((done) => {
          for (const type of ["load", "error"])
            document.querySelector("x-model").addEventListener(type, ({ detail }) => done(detail));
          CSSVR.defineElements();
        }),
    );
  }

  test("is decoded with no file of its own to fetch", async () => {
    expect(await outcome()).toMatchObject({ polygons: 1 });
    expect(rig.server.requests.filter((request) => request.endsWith(".wasm"))).toEqual([]);
  });

  test("is decoded by the extension", async () => {
    const src = rig.server.route(`/${name}.glb`, await compressedSquare(name));
    const eyes = await enterByToolbar(await rig.open(`<!doctype html><x-model src="${src}"></x-model>`));
    await expectInEyes(eyes, () => document.querySelectorAll("vrleaf").length, 1);
  });

  test("names the policy that forbids WebAssembly", async () => {
    const { message } = await outcome({ "content-security-policy": "script-src 'self'; worker-src 'none'" });
    expect(message).toMatch(new RegExp(`${name}.glb: is compressed with ${name}.*wasm-unsafe-eval`));
  });
});
