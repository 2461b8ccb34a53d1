import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { QuadriconsError } from "quadricons";
import { Boundary, lazy } from "../shared/lazy.js";
import { Busy, Notice } from "../shared/notice.js";
import { href } from "../shared/router.js";
import { useTask } from "../shared/task.js";
import { counted } from "../shared/words.js";
import { addressOf, go, type Place } from "./address.js";
import { type Dataset, openDataset, release } from "./data/dataset.js";
import { revision } from "./data/shelf.js";
import type { Source } from "./data/source.js";
import { select } from "./list/selection.js";
import { Message } from "./message.js";
import { type Mining, useMining } from "./mining/mining.js";
import { Outcome, Running } from "./mining/status.js";
import { Rail } from "./rail.js";
import { TABS, type Tab } from "./tabs.js";

const Check = lazy(() => import("./check/page.js"));

const UNSUPPORTED =
  "This browser lacks WebAssembly features that QuadriCons needs, or has them switched off. " +
  "Try a current version of Chrome, Edge, Firefox or Safari.";

function codeOf(error: Error | undefined): string | undefined {
  return (error as QuadriconsError | undefined)?.code;
}

function Failure({ error }: { error: Error }): JSX.Element {
  const code = codeOf(error);
  const retry = (): void => {
    release();
    revision.value++;
    if (code === "bad-option") go({ min: undefined });
  };
  if (code === "unsupported-runtime") return <Notice tone="error">{UNSUPPORTED}</Notice>;
  return (
    <Notice tone="error">
      <Message text={error.message} />{" "}
      <button type="button" class="link" onClick={retry}>
        Try again
      </button>
    </Notice>
  );
}

function Tabs({ place, saved }: { place: Place; saved: boolean }): JSX.Element {
  const current = place.tab === "concept" ? "concepts" : place.tab;
  const tabs = saved
    ? TABS.filter(({ forSaved }) => forSaved)
    : [{ id: "check", title: "Data" }, ...TABS];
  // On a narrow screen the tabs scroll sideways.
  const strip = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const shown = strip.current?.querySelector<HTMLElement>("[aria-current]");
    if (shown) strip.current?.scrollTo(shown.offsetLeft - strip.current.clientWidth / 3, 0);
  }, [current]);
  return (
    <nav class="tabs views" aria-label="Views" ref={strip}>
      {tabs.map(
        ({ id, title }) =>
          title && (
            <a
              key={id}
              href={addressOf({ ...place, tab: id })}
              aria-current={id === current ? "page" : undefined}
            >
              {title}
            </a>
          ),
      )}
    </nav>
  );
}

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
  if (tab?.Analysis) {
    return (
      <Boundary key={tab.id}>
        <tab.Analysis {...{ dataset, place }} />
      </Boundary>
    );
  }
  if (mining.error) return <Failure error={mining.error} />;
  if (!tab) return <Notice tone="warning">There is no such view here. Choose one above.</Notice>;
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
      {!(tab.forEmpty && result.complete) && (
        <Outcome result={result} place={place} again={dataset.context && mining.again} />
      )}
      {(result.length > 0 || tab.forEmpty) && (
        <Boundary key={tab.id}>
          <tab.Content {...{ dataset, place, selection }} />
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
  useEffect(() => {
    if (unpinned) go({ dates: data.value?.unit }, { replace: true });
  }, [unpinned]);
  const dataset = unpinned ? undefined : data.value;
  const mining = useMining(dataset, place);

  // A new view starts at its top, unless that is in sight already.
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if ((top.current?.getBoundingClientRect().top ?? 0) < 0) top.current?.scrollIntoView();
  }, [place.tab, JSON.stringify(place.concept)]);

  const tab = TABS.find(({ id, forSaved }) => id === place.tab && (forSaved || !source.saved));
  const known = data.error ? undefined : data.latest;
  const fatal = ["unsupported-runtime", "worker-failed"].includes(codeOf(data.error) ?? "");
  let content: ComponentChildren;
  if (data.error && fatal) content = <Failure error={data.error} />;
  else if (data.error && source.saved) content = <Notice tone="error">{data.error.message}</Notice>;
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
    <div class="workspace">
      <Rail
        {...{ place, source }}
        dataset={known}
        chosen={mining.chosen}
        minimums={!tab?.Analysis}
      />
      {dataset?.context && place.min && mining.running && <Running mining={mining} />}
      <div class="stack" ref={top}>
        {!data.error && <Tabs place={place} saved={source.saved ?? false} />}
        {content}
      </div>
    </div>
  );
}
