import { expect, test } from "vitest";
import { exportPage } from "../../../cli/models/export-page.ts";
import { readModel } from "../../../engine/mesh/formats/read-model.ts";
import { PIXEL } from "../formats/samples.ts";

async function pageNaming(name: string) {
  const files = {
    model: `mtllib m.mtl\no ${name}\nusemtl ${name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1`,
    library: `newmtl ${name}\nmap_Kd ${name}.png`,
  };
  const fetchFile = async (path: string) => (path.endsWith(".mtl") ? Buffer.from(files.library) : PIXEL);
  const model = await readModel(Buffer.from(files.model), "m.obj", { fetchFile });
  expect(model).toMatchObject({ materials: expect.arrayContaining([expect.objectContaining({ name })]), warnings: [] });
  return (await exportPage(model, { title: name, yaw: 0, pitch: 0, spin: false })).html;
}

test("a name is text in the title and the label, and those inside the model never reach the page", async () => {
  const plain = await pageNaming("PLAIN");
  expect(plain.match(/.{7}PLAIN/g)).toEqual(["<title>PLAIN", 'label="PLAIN']);
  expect(await pageNaming('");}<b>&')).toBe(plain.replaceAll("PLAIN", "&#34;);}&#60;b&#62;&#38;"));
});
