import type { JSX } from "preact";

/** A bar as long as `share` of its cell. */
export function ShareBar({ share, color }: { share: number; color?: string }): JSX.Element {
  return <span class="meter" style={{ width: `${Math.min(1, share || 0) * 100}%`, backgroundColor: color }} />;
}
