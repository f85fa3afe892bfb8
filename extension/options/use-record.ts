import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../engine/core/index.ts";
import type { StoredRecord } from "../storage/stored-record.ts";

export interface RecordView {
  /** `undefined` until it has been read, and `null` if it cannot be. */
  values: Record<string, unknown> | null | undefined;
  /** Why the last write failed. */
  error: string;
  write(changes: Record<string, unknown>): void;
}

/** A stored record, kept up to date whoever writes it. */
export function useRecord(record: StoredRecord): RecordView {
  const [values, setValues] = useState<RecordView["values"]>(undefined);
  const [error, setError] = useState("");
  /** While writes are under way, storage holds values older than those shown. */
  const unfinishedWrites = useRef(0);
  const show = (stored: RecordView["values"]): void => {
    if (unfinishedWrites.current === 0) setValues(stored);
  };
  const reload = (): Promise<void> => record.read().then(show, () => show(null));
  useEffect(() => {
    void reload();
    return record.watch(reload);
  }, [record]);
  const write = (changes: Record<string, unknown>): void => {
    setValues((before) => ({ ...before, ...changes }));
    unfinishedWrites.current++;
    record
      .write(changes)
      .then(
        () => setError(""),
        (cause: unknown) => setError(`That was not saved: ${messageOf(cause)}`),
      )
      .finally(() => {
        unfinishedWrites.current--;
        void reload();
      });
  };
  return { values, error, write };
}
