import type { JSX } from "preact";

const PATHS = {
  viewer:
    "M3 4h10a2 2 0 0 1 2 2v4a2 2 0 0 1-2 2h-2.5L8 9.8 5.5 12H3a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM4 7.5h1.5M10.5 7.5H12",
  lenses: "M4.2 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM11.8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6z",
  cube: "M8 1.5 14 4.7v6.6L8 14.5 2 11.3V4.7zM2 4.7 8 8l6-3.3M8 8v6.5",
  scene: "M1.5 3h13v10h-13zM1.5 11l4-4 3 3 2-1.5 4 3",
  head: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM8 1.5c3.3 3 3.3 10 0 13M1.5 8c3 2.3 10 2.3 13 0",
  pick: "M6 13.5H2.5v-11h11V6M7.5 7.5l7 2.5-3.2 1.3L10 14.5z",
  code: "M5.5 4 1.5 8l4 4M10.5 4l4 4-4 4",
  chevron: "M6 4l4 4-4 4",
  close: "M4 4l8 8M12 4l-8 8",
  save: "M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11",
  open: "M8 10.5v-8M4.5 5.5 8 2l3.5 3.5M2.5 13.5h11",
  bin: "M2.5 4h11M6 4V2h4v2M4 4l.6 10h6.8L12 4",
  lock: "M3 7h10v7H3zM5 7V5a3 3 0 0 1 6 0v2M8 9.8v1.4",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1",
  check: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM5 8.2l2 2 4-4.2",
  chart: "M2 14V9M6 14V5M10 14V8M14 14V2",
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  isPressed?: boolean;
  isDisabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, isPressed, isDisabled, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="plain"
      title={label}
      aria-label={label}
      aria-pressed={isPressed}
      disabled={isDisabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
