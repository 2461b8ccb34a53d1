import type { ComponentType } from "preact";
import { lazy } from "../shared/lazy.js";
import type { View } from "../shared/view.js";
import { paramsOf } from "./address.js";
import { boxAddress } from "./concept/address.js";
import { countOf } from "./nouns.js";
import type { TabProps } from "./tabs.js";

/** Makes a tab of a view that knows nothing of Explore. */
export function hosted({ id, load }: View): ComponentType<Omit<TabProps, "selection">> {
  const Content = lazy(load);
  return ({ dataset: { context, dimensions, nouns }, place }) =>
    context && (
      <Content
        context={context}
        conceptHref={(concept) => boxAddress(place, dimensions, concept)}
        count={(dimension, size) => countOf(nouns[dimensions.indexOf(dimension)], size)}
        {...paramsOf(place, id)}
      />
    );
}
