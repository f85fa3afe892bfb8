/** Decoding costs by the pixel, and a code that fills a fair part of the picture needs no more than this. */
const LONGEST_SIDE_PX = 1000;

/** The text of the QR code in a picture, if there is one. The decoder is large, so it loads on first use. */
export async function readQr(picture: CanvasImageSource, width: number, height: number): Promise<string | undefined> {
  const { default: decode } = await import("jsqr");
  const scale = Math.min(1, LONGEST_SIDE_PX / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) return undefined;
  // A transparent picture would otherwise be black on black.
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return decode(context.getImageData(0, 0, canvas.width, canvas.height).data, canvas.width, canvas.height)?.data;
}

export async function readQrPhoto(file: File): Promise<string> {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error(`${file.name} is not a picture that this browser can read.`);
  });
  const text = await readQr(bitmap, bitmap.width, bitmap.height).finally(() => bitmap.close());
  if (!text) throw new Error(`No QR code was found in ${file.name}. Try a closer, sharper photo.`);
  return text;
}
