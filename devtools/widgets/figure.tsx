import type { ComponentChildren, JSX } from "preact";

/** One labelled number, in a `<dl class="figures">`. The children follow it in small type. */
export function Figure({
  label,
  value,
  tone,
  children,
}: {
  label: string;
  value: string;
  tone?: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <strong class={tone}>{value}</strong> <span class="faint">{children}</span>
      </dd>
    </div>
  );
}
