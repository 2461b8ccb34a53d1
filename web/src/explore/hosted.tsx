import type { ComponentType } from "preact";
import { lazy } from "../shared/lazy.js";
import { route } from "../shared/router.js";
import type { View, ViewProps } from "../shared/view.js";
import { go, type Place, parsePlace } from "./address.js";
import { boxAddress } from "./concept/address.js";
import { countOf } from "./nouns.js";
import type { TabProps } from "./tabs.js";

/** One tab's part of the address. */
export function paramsOf(place: Place, tab: string): Pick<ViewProps, "params" | "setParams"> {
  const prefix = `${tab}.`;
  const own = Object.entries(place.params).filter(([key]) => key.startsWith(prefix));
  return {
    params: Object.fromEntries(own.map(([key, value]) => [key.slice(prefix.length), value])),
    setParams(changes) {
      const changed = Object.entries(changes).map(([key, value]) => [prefix + key, value]);
      go({ params: { ...parsePlace(route.value).params, ...Object.fromEntries(changed) } });
    },
  };
}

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
