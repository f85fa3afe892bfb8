// Types only: `import type {} from "cssvr-retrofit/react"` teaches React's JSX the model elements.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { ModelElements, ModelEvents } from "../../models/api/element-types.ts";

/** On a custom element, React listens for the event that follows `on`, exactly as it is spelled. */
type Listeners = { [Name in keyof ModelEvents as `on${Name}`]?: (event: CustomEvent<ModelEvents[Name]>) => void };
type Common = DetailedHTMLProps<HTMLAttributes<HTMLElement>, HTMLElement>;
type Elements = {
  [Name in keyof ModelElements]: ModelElements[Name] & Listeners & Omit<Common, keyof ModelElements[Name]>;
};

declare module "react" {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
