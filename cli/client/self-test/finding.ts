/** What one check found. `text` has the figures, and for anything but "good" what it means and what to do. */
export interface Finding {
  verdict: "good" | "poor" | "broken";
  text: string;
}

export const good = (text: string): Finding => ({ verdict: "good", text });
export const poor = (text: string): Finding => ({ verdict: "poor", text });
export const broken = (text: string): Finding => ({ verdict: "broken", text });

export function wait(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Runs `step` in each frame for `ms`, and gives the times between the frames. */
export async function eachFrame(ms: number, step: (elapsedMs: number) => void): Promise<number[]> {
  const intervals: number[] = [];
  const start = await new Promise<number>(requestAnimationFrame);
  for (let last = start; last - start < ms; ) {
    step(last - start);
    const now = await new Promise<number>(requestAnimationFrame);
    intervals.push(now - last);
    last = now;
  }
  return intervals;
}
