import type { ComponentType } from "preact";
import { views } from "../analysis/index.js";
import { lazy } from "../shared/lazy.js";
import type { Place } from "./address.js";
import type { Dataset } from "./data/dataset.js";
import { hosted } from "./hosted.js";
import Concepts from "./list/concepts.js";
import type { Selection } from "./list/selection.js";

export interface TabProps {
  dataset: Dataset;
  place: Place;
  selection: Selection;
}

export type Tab = {
  id: string;
  /** A concept's page has none: it counts as part of the list. */
  title?: string;
  /** Whether it works on a saved result, which lacks the data. */
  forSaved?: boolean;
  /** Whether it has something to show when there are no concepts. */
  forEmpty?: boolean;
} & (
  | { Content: ComponentType<TabProps>; Analysis?: undefined }
  // An analysis has thresholds of its own, and needs neither the minimums nor the result.
  | { Content?: undefined; Analysis: ComponentType<Omit<TabProps, "selection">> }
);

export const TABS: readonly Tab[] = [
  { id: "concepts", title: "Concepts", Content: Concepts, forSaved: true },
  {
    id: "concept",
    Content: lazy(() => import("./concept/page.js")),
    forSaved: true,
    forEmpty: true,
  },
  { id: "diagram", title: "Diagram", Content: lazy(() => import("./diagram/page.js")) },
  { id: "compactness", title: "Compactness", Content: lazy(() => import("./compactness.js")) },
  ...views.map((view) => ({ ...view, Analysis: hosted(view) })),
  {
    id: "export",
    title: "Export",
    Content: lazy(() => import("./export/page.js")),
    forSaved: true,
  },
];
