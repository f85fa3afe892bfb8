import type { JSX } from "preact";

export function Swatch({ color }: { color: string }): JSX.Element {
  return <span class="swatch" style={{ backgroundColor: color }} />;
}
