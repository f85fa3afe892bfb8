import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { messageOf } from "../core/problems.ts";
import { Cleanup } from "../core/undo.ts";
import { Modal } from "./modal.tsx";
import { readQr } from "./read-qr.ts";

interface ScannerProps {
  onRead(text: string): void;
  onError(message: string): void;
  onClose(): void;
}

const SCAN_INTERVAL_MS = 150;

const CAMERA_FAULTS: Record<string, string> = {
  NotAllowedError: "permission was refused",
  NotFoundError: "there is none",
  NotReadableError: "another app has it",
};

async function scan(video: HTMLVideoElement, cleanup: Cleanup): Promise<string | undefined> {
  if (!navigator.mediaDevices) throw new Error("this page is not on https or localhost");
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment", width: 1280 } });
  cleanup.add(...stream.getTracks().map((track) => () => track.stop()));
  video.srcObject = stream;
  await video.play();
  while (!cleanup.done) {
    const text = video.videoWidth > 0 && (await readQr(video, video.videoWidth, video.videoHeight));
    if (text) return text;
    await new Promise((resolve) => setTimeout(resolve, SCAN_INTERVAL_MS));
  }
}

/** Shows the back camera until a QR code comes into view. The picture never leaves the page. */
export function QrScanner({ onRead, onError, onClose }: ScannerProps): JSX.Element {
  const video = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    const cleanup = new Cleanup();
    const finish = (report: () => void): void => {
      if (cleanup.done) return;
      report();
      onClose();
    };
    const explain = (error: Error): string =>
      `Cannot use the camera: ${CAMERA_FAULTS[error.name] ?? messageOf(error)}. Choose a photo of the code instead.`;
    if (video.current) {
      scan(video.current, cleanup).then(
        (text) => finish(() => onRead(text ?? "")),
        (error: Error) => finish(() => onError(explain(error))),
      );
    }
    return cleanup.run;
  }, []);
  return (
    <Modal label="Scan the viewer's code" onClose={onClose}>
      <video ref={video} muted playsInline />
      <div class="row bar">
        Point the camera at the QR code on the viewer.
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Modal>
  );
}
