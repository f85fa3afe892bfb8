import "./frames.css";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../engine/core/index.ts";
import type { Snapshot } from "../../engine/inspector/protocol/index.ts";
import type { ViewProps } from "../connection/view.ts";
import { useWatched } from "../connection/watched.ts";
import { Check } from "../widgets/check.tsx";
import { download } from "../widgets/download.ts";
import { Empty } from "../widgets/empty.tsx";
import { IconButton } from "../widgets/icon.tsx";
import { FrameReport } from "./frame-report.tsx";
import type { Recorder } from "./recorder.ts";
import { type Recording, readRecording, writeRecording } from "./recording.ts";

interface FramesProps extends Omit<ViewProps, "snapshot"> {
  snapshot: Snapshot | null;
  recorder: Recorder;
  notConnected: JSX.Element;
}

interface PickerProps {
  label: string;
  /** The title of choosing no recording. */
  none: string;
  recordings: Recording[];
  value: Recording | undefined;
  onChange(recording: Recording | undefined): void;
}

function RecordingPicker({ label, none, recordings, value, onChange }: PickerProps): JSX.Element {
  return (
    <label>
      <span class="faint">{label}</span>
      <select
        aria-label={label}
        value={value ? recordings.indexOf(value) : -1}
        onChange={(event) => onChange(recordings[Number(event.currentTarget.value)])}
      >
        <option value={-1}>{none}</option>
        {recordings.map(({ name }, index) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

export function FramesView({ tab, snapshot, recorder, isActive, notConnected }: FramesProps): JSX.Element | null {
  const recordings = useWatched(recorder.recordings);
  const capture = useWatched(recorder.capture);
  const [shown, setShown] = useState<Recording>();
  const [baseline, setBaseline] = useState<Recording>();
  const fileInput = useRef<HTMLInputElement>(null);
  if (!isActive) return null;

  const toggleRecording = (): void => {
    if (capture) return setShown(recorder.end() ?? undefined);
    recorder.begin();
    setShown(undefined);
  };
  const importFiles = async (input: HTMLInputElement): Promise<void> => {
    const files = [...(input.files ?? [])];
    input.value = "";
    tab.failure.set(null);
    for (const file of files) {
      await readRecording(file).then(
        (recording) => setShown(recorder.keep(recording)),
        (error: unknown) => tab.failure.set(messageOf(error)),
      );
    }
  };
  const discard = (recording: Recording): void => {
    recorder.discard(recording);
    setShown(undefined);
    if (baseline === recording) setBaseline(undefined);
  };
  const report = (): JSX.Element => {
    if (!shown && !snapshot) return notConnected;
    const data = shown ?? recorder.live;
    if (data.frames.length > 0) return <FrameReport data={data} baseline={baseline} />;
    if (snapshot?.isOn)
      return (
        <Empty icon="chart" title="Waiting for frames…">
          <p>The page draws none while its tab is hidden.</p>
        </Empty>
      );
    return (
      <Empty icon="chart" title="VR is off">
        <p>Enter VR to see what each frame costs, or import a recording.</p>
      </Empty>
    );
  };

  return (
    <>
      <div class="bar">
        <button
          type="button"
          class={capture ? "record on" : "record"}
          disabled={!capture && !snapshot?.isOn}
          onClick={toggleRecording}
        >
          {capture ? `Stop · ${(capture.ms / 1000).toFixed(0)} s` : "Record"}
        </button>
        {recordings.length > 0 && (
          <>
            <RecordingPicker label="Show" none="Live" recordings={recordings} value={shown} onChange={setShown} />
            <RecordingPicker
              label="Compare with"
              none="Nothing"
              recordings={recordings}
              value={baseline}
              onChange={setBaseline}
            />
          </>
        )}
        <span class="grow tools">
          <IconButton icon="open" label="Import a recording" onClick={() => fileInput.current?.click()} />
          <IconButton
            icon="save"
            label="Export this recording"
            isDisabled={!shown}
            onClick={() => shown && download(shown.name, "json", "application/json", writeRecording(shown))}
          />
          <IconButton
            icon="bin"
            label="Delete this recording"
            isDisabled={!shown}
            onClick={() => shown && discard(shown)}
          />
        </span>
        <input
          ref={fileInput}
          type="file"
          accept=".json,application/json"
          multiple
          hidden
          onChange={(event) => importFiles(event.currentTarget)}
        />
        <Check
          isOn={snapshot?.vr?.showsStats ?? false}
          isDisabled={!snapshot?.vr}
          onChange={(isOn) => tab.command("showStats", isOn)}
        >
          Show in VR
        </Check>
      </div>
      {report()}
    </>
  );
}
