import "./workspace.css";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Boundary, lazy } from "../shared/lazy.js";
import { Busy, Notice } from "../shared/notice.js";
import { href } from "../shared/router.js";
import { useTask } from "../shared/task.js";
import { counted } from "../shared/words.js";
import { go, type Place, tabAddress } from "./address.js";
import { Unreadable } from "./data/bring.js";
import { type Dataset, openDataset } from "./data/dataset.js";
import type { Source } from "./data/source.js";
import { DataBar } from "./data-bar.js";
import { codeOf, Failure } from "./failure.js";
import { select } from "./list/selection.js";
import { type Mining, useMining } from "./mining/mining.js";
import { DateGrouping, Minimums } from "./mining/settings.js";
import { Outcome, Running } from "./mining/status.js";
import { Navigation } from "./navigation.js";
import { type Tab, tabOf } from "./tabs.js";

const Check = lazy(() => import("./check/page.js"));

interface ResultsProps {
  dataset: Dataset;
  place: Place;
  tab: Tab | undefined;
  mining: Mining;
}

function Results({ dataset, place, tab, mining }: ResultsProps): ComponentChildren {
  const { shown } = mining;
  const selecting = useTask(
    ({ signal }) => shown && select(shown, place, signal),
    [shown, JSON.stringify([place.filters, place.search, place.sort])],
  );
  const selection = shown && selecting.latest;
  if (!tab) return <Notice tone="warning">There is no such view here. Choose one above.</Notice>;
  if (tab.Own) {
    return (
      <Boundary key={place.tab}>
        <tab.Own {...{ dataset, place }} />
      </Boundary>
    );
  }
  if (mining.error) return <Failure error={mining.error} />;
  if (!selection)
    return (
      <Busy>
        {place.min
          ? "Mining… If you stop, what was found so far is kept."
          : "Choosing minimum sizes…"}
      </Busy>
    );
  const { result } = selection;
  return (
    <div class={mining.running || selecting.running ? "stack stale" : "stack"}>
      {tab.minimums && (
        <Outcome result={result} place={place} again={dataset.context && mining.again} />
      )}
      {(result.length > 0 || !tab.minimums) && (
        <Boundary key={place.tab}>
          <tab.Mined {...{ dataset, place, selection }} />
        </Boundary>
      )}
    </div>
  );
}

/** One source: read, mined, and shown in the tab that the address names. */
export function Workspace({ place, source }: { place: Place; source: Source }): JSX.Element {
  const data = useTask(
    (job) => openDataset(source, place.reading, place.dates, job),
    [source, JSON.stringify(place.reading), place.dates],
  );
  const unpinned = data.value?.context !== undefined && place.dates === undefined;
  useLayoutEffect(() => {
    if (unpinned) go({ dates: data.value?.unit }, { replace: true });
  }, [unpinned]);
  const dataset = unpinned ? undefined : data.value;
  const known = data.error ? undefined : data.latest;
  const tab = known && tabOf(place.tab, known);
  const mining = useMining(dataset, place, tab?.Mined !== undefined);

  // A new view starts at its top, unless that is in sight already.
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if ((top.current?.getBoundingClientRect().top ?? 0) < 0) top.current?.scrollIntoView();
  }, [place.tab, JSON.stringify(place.concept), place.params["overview.cluster"]]);

  const fatal = ["unsupported-runtime", "worker-failed"].includes(codeOf(data.error) ?? "");
  let content: ComponentChildren;
  if (data.error && fatal) content = <Failure error={data.error} />;
  else if (data.error && source.saved) content = <Unreadable>{data.error.message}</Unreadable>;
  else if (!source.saved && (data.error || place.tab === "check")) {
    content = <Check {...{ place, source, dataset }} error={data.error} />;
  } else if (dataset) content = <Results {...{ dataset, place, tab, mining }} />;
  else {
    content = (
      <Busy progress={data.progress}>
        Reading{data.progress && ` ${counted(data.progress.found, "row")}`}…{" "}
        <a href={href("explore/open")}>Cancel</a>
      </Busy>
    );
  }

  return (
    <div class="stack workspace" ref={top}>
      <DataBar {...{ place, source }} dataset={known} />
      {known?.context && (
        <Navigation place={place}>
          {known.time >= 0 && place.tab !== "bursts" && (
            <DateGrouping dataset={known} place={place} />
          )}
        </Navigation>
      )}
      {known?.saved && place.tab === "export" && (
        <a href={tabAddress(place, "overview")}>‹ Back to the result</a>
      )}
      {known?.context && tab?.minimums && (
        <Minimums dataset={known} place={place} chosen={mining.chosen} />
      )}
      {dataset?.context && place.min && mining.running && tab?.Mined && <Running mining={mining} />}
      {content}
    </div>
  );
}
