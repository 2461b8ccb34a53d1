import type { JSX } from "preact";
import { Segmented } from "../shared/controls.js";
import type { ViewProps } from "../shared/view.js";
import { ActivityView } from "./activity.js";
import { Cast } from "./cast.js";
import { LineagesView } from "./lineages.js";
import { TrendsView } from "./trends.js";

const PARTS = [
  ["lineages", "Lineages"],
  ["trends", "Trends"],
  ["member", "One member"],
] as const;

export default function Evolution(view: ViewProps): JSX.Element {
  const part = PARTS.find(([id]) => id === view.params.show)?.[0] ?? "lineages";
  return (
    <div class="stack">
      <h2 class="visually-hidden">Evolution</h2>
      <div>
        <Segmented
          label="What to follow"
          value={part}
          options={PARTS}
          onChange={(show) => view.setParams({ show })}
        />
      </div>
      {part === "lineages" && <Cast view={view} needed={["users", "dates"]} body={LineagesView} />}
      {part === "trends" && <Cast view={view} needed={["tags", "dates"]} body={TrendsView} />}
      {part === "member" && <Cast view={view} needed={["dates"]} body={ActivityView} />}
    </div>
  );
}
