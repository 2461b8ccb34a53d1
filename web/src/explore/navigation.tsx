import type { ComponentChildren, JSX } from "preact";
import { type Place, tabAddress } from "./address.js";

interface View {
  title: string;
  tab: string;
  /** Which part of the tab `evolution` it is. */
  show?: string;
  /** Settings that it opens with, where a link without them has always meant something else. */
  params?: Place["params"];
  /** The tab, or the part, that it opens for one of its items. */
  detail?: string;
}

const DESTINATIONS: Record<string, View[]> = {
  Overview: [{ title: "Overview", tab: "overview", detail: "cluster" }],
  Concepts: [
    { title: "All concepts", tab: "concepts", detail: "concept" },
    { title: "The fewest that explain everything", tab: "cover" },
    { title: "Diagram", tab: "diagram" },
    { title: "Compactness", tab: "compactness" },
  ],
  Time: [
    { title: "Trends", tab: "evolution", show: "trends", detail: "member" },
    { title: "Bursts", tab: "bursts" },
    {
      title: "Lineages",
      tab: "evolution",
      show: "lineages",
      params: { "evolution.lineage": "clear" },
    },
    { title: "Sequences", tab: "sequences" },
  ],
  Rules: [
    { title: "What goes together", tab: "rules" },
    { title: "Recommendations", tab: "recommend" },
  ],
};

function isShown({ tab, params }: Place, view: View): boolean {
  const part = params["evolution.show"];
  const shown =
    tab !== "evolution" ? tab : part === "trends" || part === "member" ? part : "lineages";
  return shown === (view.show ?? view.tab) || shown === view.detail;
}

function Link(props: { place: Place; view: View; current: boolean; title: string }): JSX.Element {
  const { place, view, current, title } = props;
  const params = { ...view.params, ...(view.show && { "evolution.show": view.show }) };
  return (
    <a href={tabAddress(place, view.tab, params)} aria-current={current ? "page" : undefined}>
      {title}
    </a>
  );
}

/** The four destinations, with `children` beside them, and the views of the present one. */
export function Navigation(props: { place: Place; children: ComponentChildren }): JSX.Element {
  const { place, children } = props;
  const destinations = Object.entries(DESTINATIONS);
  const [name, views = []] =
    destinations.find(([, all]) => all.some((view) => isShown(place, view))) ?? [];
  return (
    <>
      <div class="destinations no-print">
        <nav class="tabs" aria-label="Views">
          {destinations.map(([title, [view]]) => (
            <Link key={title} {...{ place, view, title }} current={title === name} />
          ))}
        </nav>
        {children}
      </div>
      {views.length > 1 && place.tab !== "concept" && (
        <nav class="views no-print" aria-label={name}>
          {views.map((view) => (
            <Link
              key={view.title}
              {...{ place, view }}
              title={view.title}
              current={isShown(place, view)}
            />
          ))}
        </nav>
      )}
    </>
  );
}
