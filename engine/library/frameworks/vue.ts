// Types only: `import type {} from "cssvr-retrofit/vue"` teaches Vue's templates and JSX the model elements.
import type { HTMLAttributes, PublicProps } from "vue";
import type {} from "vue/jsx-runtime";
import type { ModelElements, ModelEvents } from "../../models/api/element-types.ts";

type Listeners = {
  [Name in keyof ModelEvents as `on${Capitalize<Name>}`]?: (event: CustomEvent<ModelEvents[Name]>) => void;
};
type Props<Name extends keyof ModelElements> = ModelElements[Name] &
  Listeners &
  PublicProps &
  Omit<HTMLAttributes, keyof ModelElements[Name] | keyof Listeners>;

type Components = { [Name in keyof ModelElements]: new () => HTMLElement & { $props: Props<Name> } };
type Elements = { [Name in keyof ModelElements]: Props<Name> };

declare module "vue" {
  interface GlobalComponents extends Components {}
}

declare module "vue/jsx-runtime" {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
