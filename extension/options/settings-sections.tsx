import type { JSX } from "preact";
import type { Config } from "../../engine/vr/environment/index.ts";
import { Choice, Section, Slider, Switch } from "./fields.tsx";

export interface SettingsProps {
  config: Config;
  onChange(changes: Partial<Config>): void;
}

export function bind<Name extends keyof Config>(
  { config, onChange }: SettingsProps,
  name: Name,
): { value: Config[Name]; onChange(value: Config[Name]): void } {
  return { value: config[name], onChange: (value) => onChange({ [name]: value }) };
}

export function GazeSection(props: SettingsProps): JSX.Element {
  return (
    <Section title="Looking and clicking">
      <Switch label="Click by dwelling" help="The viewer's button always clicks." {...bind(props, "dwell")} />
      <Slider
        label="Dwell time"
        help="Keys of the gaze keyboard take half of it."
        range={[400, 4000, 100]}
        show={(ms) => `${(ms / 1000).toFixed(1)} s`}
        {...bind(props, "dwellTime")}
      />
      <Switch label="Small links attract the cursor" {...bind(props, "attract")} />
      <Switch label="Scroll by looking at an edge" {...bind(props, "edgeScroll")} />
      <Switch label="Open the menu on looking down" {...bind(props, "menu")} />
      <Switch label="Show a keyboard for text fields" {...bind(props, "gazeKeyboard")} />
      <Choice
        label="A page's dialogs in VR"
        help="The rest are shown by the browser. To ask a question in VR, the page is first told Cancel, and the click is then repeated: it may do things twice."
        choices={{ false: "None", alerts: "Alerts", true: "Alerts and questions" }}
        value={`${props.config.pageDialogs}`}
        onChange={(chosen) => props.onChange({ pageDialogs: chosen === "alerts" ? chosen : chosen === "true" })}
      />
    </Section>
  );
}

export function ViewSection(props: SettingsProps): JSX.Element {
  return (
    <Section title="View">
      <Choice
        label="Eyes"
        help="The last three show depth with no viewer."
        choices={{
          stereo: "Two, for a viewer",
          normal: "One",
          anaglyph: "Red and cyan glasses",
          "cross-eye": "Cross-eyed",
          "half-width": "Half width, for 3D screens",
        }}
        {...bind(props, "projection")}
      />
      <Choice
        label="Layout"
        help="Automatic shows pages written for VR as a scene, and all others on a panel."
        choices={{ auto: "Automatic", panel: "Always a panel", scene: "Always a scene" }}
        {...bind(props, "layout")}
      />
      <Choice
        label="Panel shape"
        help="Reflow in the VR menu changes this for one site."
        choices={{ auto: "Reflow pages for reading", viewport: "As the window" }}
        {...bind(props, "panelShape")}
      />
      <Slider
        label="Depth"
        help="How far menus, bars and cards stand in front of the page."
        range={[0, 2, 0.25]}
        show={(depth) => `${Math.round(depth * 100)}%`}
        {...bind(props, "depth")}
      />
      <Slider
        label="Zoom"
        range={[0.25, 4, 0.05]}
        show={(zoom) => `${Math.round(zoom * 100)}%`}
        {...bind(props, "zoom")}
      />
      <Slider
        label="Panel distance"
        help="The panel looks as large at any distance. Choose what rests your eyes."
        range={[50, 1000, 25]}
        show={(cm) => `${cm / 100} m`}
        {...bind(props, "panelDistance")}
      />
      <Slider
        label="Field of view"
        help="Without a viewer. A viewer's lenses set their own."
        range={[30, 120, 1]}
        show={(degrees) => `${degrees}°`}
        {...bind(props, "fov")}
      />
      <Switch label="Show frame costs in VR" {...bind(props, "showStats")} />
    </Section>
  );
}
