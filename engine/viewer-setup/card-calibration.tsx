import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { estimatePpi, MM_PER_INCH } from "../vr/optics/screen-metrics.ts";
import { Modal } from "./modal.tsx";

interface CalibrationProps {
  /** 0 when the screen has not been measured. */
  ppi: number;
  onSave(ppi: number): void;
  onClose(): void;
}

/** ISO/IEC 7810 ID-1: bank cards, and most identity cards and driving licences. */
const CARD_MM = { long: 85.6, short: 53.98 };

export function CardCalibration({ ppi: saved, onSave, onClose }: CalibrationProps): JSX.Element {
  const estimate = Math.round(estimatePpi(devicePixelRatio));
  const [min, max] = [Math.max(50, Math.round(estimate * 0.5)), Math.min(1500, Math.round(estimate * 1.4))];
  const [ppi, setPpi] = useState(saved || estimate);
  const step = (by: number): void => setPpi(Math.max(min, Math.min(ppi + by, max)));
  const toPx = (mm: number): string =>
    `${(mm * ppi) / MM_PER_INCH / devicePixelRatio / (visualViewport?.scale ?? 1)}px`;
  const save = (): void => {
    onSave(ppi);
    onClose();
  };
  return (
    <Modal label="Measure the screen" onClose={onClose}>
      <div class="calibration">
        <div class="card" style={{ "--long": toPx(CARD_MM.long), "--short": toPx(CARD_MM.short) }}>
          Lay a bank card on this shape, corner to corner, and resize the shape until it is exactly as long.
        </div>
        <div class="controls">
          <div class="row">
            <button type="button" aria-label="Smaller" onClick={() => step(-1)}>
              −
            </button>
            <input
              type="range"
              aria-label="Card size"
              min={min}
              max={max}
              value={ppi}
              onInput={(event) => setPpi(event.currentTarget.valueAsNumber)}
            />
            <button type="button" aria-label="Larger" onClick={() => step(1)}>
              +
            </button>
          </div>
          <div class="row">
            <output>{ppi} pixels per inch</output>
            <button type="button" onClick={onClose}>
              Cancel
            </button>
            <button type="button" onClick={save}>
              Save
            </button>
          </div>
        </div>
      </div>
    </Modal>
  );
}
