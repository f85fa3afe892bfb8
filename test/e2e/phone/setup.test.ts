import { PNG } from "pngjs";
import { encode } from "uqr";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { commandRig } from "../../support/command.ts";
import { MARKER_SCENE, openPhone, PIXEL } from "../../support/phone.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { VIEWER_CODES } from "../../support/viewer-codes.ts";
import { eyesOf, screenPointOf, useBrowser } from "../../support/vr.ts";

const [CAMERA_LINK, PHOTO_LINK] = VIEWER_CODES.map((code) => `https://google.com/cardboard/cfg?p=${code}`);
const SIDE = 480;

/** Grey levels of a square picture of a QR code. */
function qrPicture(text) {
  const { data, size } = encode(text, { border: 6 });
  const cell = (px) => Math.floor((px * size) / SIDE);
  return Buffer.from(
    Array.from({ length: SIDE * SIDE }, (_, at) => (data[cell(at / SIDE)][cell(at % SIDE)] ? 30 : 220)),
  );
}

function qrPhoto(text) {
  const png = { width: SIDE, height: SIDE, data: qrPicture(text) };
  return {
    name: "code.png",
    mimeType: "image/png",
    buffer: PNG.sync.write(png, { inputColorType: 0, inputHasAlpha: false }),
  };
}

const files = scratchFolder({
  "index.html": `<!doctype html><meta name="viewport" content="width=device-width">${MARKER_SCENE}`,
  "camera.y4m": Buffer.concat([
    Buffer.from(`YUV4MPEG2 W${SIDE} H${SIDE} F10:1 Ip A1:1 C420\nFRAME\n`),
    qrPicture(CAMERA_LINK),
    Buffer.alloc((SIDE * SIDE) / 2, 128),
  ]),
});
const rig = useBrowser({
  args: ["--use-fake-device-for-media-stream", `--use-file-for-fake-video-capture=${files.path("camera.y4m")}`],
});
const cssvr = commandRig();
let address: string;

beforeAll(async () => {
  address = (await cssvr.serve(files.path())).local;
});
afterAll(async () => {
  await cssvr.close();
  files.remove();
});

async function openSetup(permissions = []) {
  const page = await openPhone(rig.context, PIXEL, { permissions });
  onTestFinished(() => page.close());
  await page.goto(address);
  await page.getByRole("link", { name: "Set up" }).tap();
  return {
    page,
    tap: (name) => page.getByRole("button", { name, exact: true }).tap(),
    says: (role, words) => expect.poll(() => page.getByRole(role).first().textContent()).toContain(words),
  };
}

describe("the viewer set-up page", () => {
  it("measures the screen, takes custom values and a nudge, and VR uses them all", async () => {
    const { page, tap, says } = await openSetup();
    await tap("Measure with a bank card");
    await page.getByRole("slider").fill("439");
    await tap("Larger");
    const toMm = (px) => ((px * PIXEL.ratio) / 440) * 25.4;
    await expect.poll(async () => toMm((await page.locator(".card").boundingBox()).width)).toBeCloseTo(85.6, 1);
    await tap("Save");

    await page.getByText("Enter measurements").tap();
    await page.getByLabel("Between lens centres").fill("58,5");
    await tap("Use these values");
    await says("status", "58.5 mm apart");
    await tap("Show the test pattern");
    await page.getByRole("dialog").getByRole("button", { name: "Apart" }).tap();
    await tap("Done");

    await page.getByRole("link", { name: "Back to the page" }).tap();
    await tap("Enter VR");
    const eyes = await eyesOf(page);
    await page.waitForFunction(() => CSSVR.stats().layout);
    const spacingMm = async () => {
      const [left, right] = await Promise.all(eyes.map((eye) => screenPointOf(eye, "#marker")));
      return toMm(right.x - left.x);
    };
    await expect.poll(spacingMm).toBeCloseTo(59, 1);
  });

  it("reads a viewer's code from the camera, a photo or a pasted link, and keeps it when the next is bad", async () => {
    const { page, tap, says } = await openSetup(["camera"]);
    await tap("Scan its QR code");
    await says("status", "I/O 2015: lenses 63.9 mm apart, 39.3 mm");
    await page.setInputFiles("[type=file]", qrPhoto(PHOTO_LINK));
    await says("status", "36.4 mm");
    await page.getByLabel("Viewer link or code").fill("g.co/cardboard");
    await tap("Use");
    await says("status", "Cardboard 2014");
    await page.setInputFiles("[type=file]", qrPhoto("https://short.example/abc"));
    await says("alert", "short link");
    await page.reload();
    await says("status", "Cardboard 2014");
  });

  it("offers a photo when the camera is refused", async () => {
    const { tap, says } = await openSetup();
    await tap("Scan its QR code");
    await says("alert", "Choose a photo");
  });
});
