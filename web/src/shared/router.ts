import { signal } from "@preact/signals";

/** An address of the form `#/page/path…?query`. Hashes work from any folder of a static host. */
export interface Route {
  page: string;
  path: string[];
  query: URLSearchParams;
}

type Query = URLSearchParams | Record<string, string | undefined>;

function current(): Route {
  const [place, ...rest] = location.hash.replace(/^#\/?/, "").split("?");
  const [page, ...path] = place.split("/");
  return { page: page || "explore", path, query: new URLSearchParams(rest.join("?")) };
}

/** Where the visitor is. Reading `route.value` in a component subscribes it. */
export const route = signal<Route>(current());

// Unlike hashchange, this fires as the address changes, so nothing builds on the one before.
addEventListener("popstate", () => {
  const next = current();
  if (next.page !== route.value.page) scrollTo(0, 0);
  route.value = next;
});

/** The address of a place such as `exercises/sheet`. Undefined parameters are left out. */
export function href(place: string, query: Query = {}): string {
  const pairs = query instanceof URLSearchParams ? [...query] : Object.entries(query);
  const given = pairs.filter((pair): pair is [string, string] => pair[1] !== undefined);
  const text = String(new URLSearchParams(given)).replaceAll("%2C", ",");
  return `#/${place}${text && `?${text}`}`;
}

/** Goes to an address. With `replace`, Back does not return to the present one. */
export function navigate(address: string, { replace = false } = {}): void {
  if (address === location.hash) return;
  if (replace) history.replaceState(history.state, "", address);
  else history.pushState(null, "", address);
  route.value = current();
}

/** An address in full, for sharing. */
export function absolute(address: string): string {
  return new URL(address, location.href).href;
}
