import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { lineages } from "quadricons/analysis";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { counted, listed } from "../shared/words.js";
import type { CastProps } from "./cast.js";
import { Finding, finerThanNeeded, More, Paged, Rows, Sets } from "./findings.js";
import { during, Names, noun, percent } from "./phrases.js";
import { atLeast, choice, member, Settings } from "./settings.js";
import { Timeline } from "./timeline.js";
import { type Traced, type Traces, traced } from "./timeline-layout.js";

const PAGE = 8;
/** More concepts than this in an average period tell no story. */
const TANGLE = 12;
const OVERLAPS = [0.1, 0.25, 0.5, 0.75, 1].map((share) => [share, percent(share)] as const);

export function LineagesView({ view, roles }: CastProps<"users" | "dates">): JSX.Element {
  const { context } = view;
  const { users, dates } = roles;
  const others = context.dimensions.filter((name) => name !== users && name !== dates);
  const single = [...(others.length > 1 ? others : []), users].map((name) => [name]);
  const ways = others.length > 0 ? [others, ...single] : single;
  const wordings = ways.map(
    (names, at) => [at, listed(names.map((name) => noun(view, name)))] as const,
  );
  const subject = roles.tags ?? others[0] ?? users;

  const [least, leastField] = atLeast(view, "least", users, 2);
  const [way, wayField] = choice(view, "by", "Link by shared", wordings);
  const [minOverlap, overlapField] = choice(view, "overlap", "Overlap, at least", OVERLAPS, 0.25);
  const [about, aboutField] = member(view, "about", `With the ${noun(view, subject, 1)}`, subject);
  const task = useTask(
    async (job) => {
      const include = about === undefined ? {} : { [subject]: [about] };
      const options = {
        min: { [users]: least },
        by: ways[way],
        minOverlap,
        include,
        top: 5 * PAGE,
      };
      return traced(await lineages(context, { roles, ...options, ...job }), job.signal);
    },
    [context, roles, least, way, minOverlap, about],
  );
  return (
    <>
      <Settings view={view} roles={roles} parts={["users", "dates"]}>
        {[leastField, wayField, overlapField, aboutField]}
      </Settings>
      <Await task={task} doing="Linking concepts…">
        {(found) =>
          found.total > 0 ? (
            <Found view={view} found={found} />
          ) : (
            <Notice>
              No concept is followed by a similar one in the next period. Ask for fewer{" "}
              {noun(view, users)} or less overlap.{finerThanNeeded(view)}
            </Notice>
          )
        }
      </Await>
    </>
  );
}

function isTangle({ nodes, periods }: Traced): boolean {
  return nodes.length > TANGLE * periods;
}

function Found({ view, found }: { view: ViewProps; found: Traces }): JSX.Element {
  const { lineage: wanted } = view.params;
  const rank =
    wanted === "clear" ? found.lineages.findIndex((one) => !isTangle(one)) + 1 : Number(wanted);
  const chosen = Number.isInteger(rank) && found.lineages[rank - 1] ? rank - 1 : 0;
  const [shown, setShown] = useState(PAGE * Math.ceil((chosen + 1) / PAGE));
  const { dates } = found.roles;
  const lineage = found.lineages[chosen];
  const sets = view.context.dimensions.filter((name) => name !== dates);
  return (
    <>
      <Story view={view} found={found} lineage={lineage} />
      <Timeline view={view} found={found} drawn={[chosen]} chosen={chosen} />
      <h3>All lineages</h3>
      <Timeline
        view={view}
        found={found}
        drawn={[...found.lineages.keys()].slice(0, shown)}
        chosen={chosen}
        onChoose={(at) => view.setParams({ lineage: `${at + 1}` })}
      />
      <More
        shown={shown}
        kept={found.lineages.length}
        total={found.total}
        onMore={() => setShown(shown + PAGE)}
      />
      <h3>Lineage {chosen + 1}, step by step</h3>
      <Paged key={chosen} label="Steps of the lineage" items={lineage.nodes}>
        {({ period, change, ended, concept }, at) => (
          <Finding
            key={at}
            href={view.conceptHref(concept)}
            behind={() => <Rows view={view} box={{ ...concept, [dates]: [period] }} />}
          >
            <Sets view={view} box={{ [dates]: [period] }} />
            <span class="analysis-change">{ended ? `${change}, ended` : change}</span>
            <Sets view={view} box={concept} dimensions={sets} />
          </Finding>
        )}
      </Paged>
    </>
  );
}

function Story(props: { view: ViewProps; found: Traces; lineage: Traced }): JSX.Element {
  const { view, found, lineage } = props;
  const { users, dates } = found.roles;
  const { nodes, from, to } = lineage;
  const splits = new Set(
    nodes.filter(({ change }) => change === "split").map(({ period }) => period),
  );
  if (isTangle(lineage)) {
    return (
      <Notice>
        This lineage is a tangle of {counted(nodes.length, "concept")} rather than one group. Ask
        for more overlap or more {noun(view, users)} to pull it apart.
      </Notice>
    );
  }
  const people = new Set(nodes.flatMap(({ concept }) => concept[users]));
  return (
    <p class="sentence" aria-live="polite">
      A group around{" "}
      {lineage.theme.map(([dimension, label], at) => (
        <>
          {at > 0 && " and "}
          <Names view={view} dimension={dimension} labels={[label]} />
        </>
      ))}{" "}
      lasted from <Names view={view} dimension={dates} labels={[from]} /> to{" "}
      <Names view={view} dimension={dates} labels={[to]} />, with {view.count(users, people.size)}{" "}
      in all
      {splits.size > 0 && splits.size <= 2 && (
        <>
          , and split {during(view, dates)}{" "}
          <Names view={view} dimension={dates} labels={[...splits]} />
        </>
      )}
      .
    </p>
  );
}
