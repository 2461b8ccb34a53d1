import type { JSX } from "preact";
import { type Trend, type Trends, trends } from "quadricons/analysis";
import { Chip } from "../shared/chips.js";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { capital } from "../shared/words.js";
import type { CastProps } from "./cast.js";
import { Finding, Rows } from "./findings.js";
import { dimOf, Names, noun, percent } from "./phrases.js";
import { atLeast, member, Settings } from "./settings.js";

const MOST_BARS = 24;
/** Among many members, a score short of this arises by chance. */
const SURE = 3;

export function TrendsView({ view, roles }: CastProps<"tags" | "dates">): JSX.Element {
  const { context } = view;
  const [minSupport, supportField] = atLeast(view, "support", roles.users ?? roles.dates, 3);
  const [from, fromField] = member(view, "from", "From", roles.dates);
  const [to, toField] = member(view, "to", "To", roles.dates);
  const task = useTask(
    (job) => {
      const dates = context.members(roles.dates);
      const swapped = from && to && dates.indexOf(from) > dates.indexOf(to);
      const window = swapped ? { from: to, to: from } : { from, to };
      return trends(context, { roles, minSupport, ...window, ...job });
    },
    [context, roles, minSupport, from, to],
  );
  return (
    <>
      <Settings
        view={view}
        roles={roles}
        parts={roles.users ? ["users", "tags", "dates"] : ["tags", "dates"]}
      >
        {[supportField, fromField, toField]}
      </Settings>
      <Await task={task}>{(found) => <Found view={view} found={found} />}</Await>
    </>
  );
}

interface FoundProps {
  view: ViewProps;
  found: Trends<string>;
}

function Found({ view, found }: FoundProps): JSX.Element {
  const { users, tags, dates } = found.roles;
  const leaders = [...found.emerging.slice(0, 1), ...found.fading.slice(0, 1)];
  if (leaders.length === 0 || found.middle === undefined) {
    return (
      <Notice>
        No {noun(view, tags, 1)} rises or falls. Take more periods, or lower the minimum.
      </Notice>
    );
  }
  const follow = (label: string): void =>
    view.setParams({ show: "member", of: tags, member: label });
  const periods = found.periods.map(({ period }) => period);
  return (
    <>
      <p class="sentence">
        After <Names view={view} dimension={dates} labels={[found.middle]} />,{" "}
        {leaders.map(({ member, earlyShare, lateShare }, at) => (
          <>
            {at > 0 && ", while "}
            <Names view={view} dimension={tags} labels={[member]} /> went from {percent(earlyShare)}{" "}
            to {percent(lateShare)}
            {at === 0 && " of all activity"}
          </>
        ))}
        .{leaders.every(({ score }) => Math.abs(score) < SURE) && " That may well be chance."}
      </p>
      <div class="analysis-columns">
        {(["emerging", "fading"] as const).map((kind) => (
          <section key={kind}>
            <h3>{capital(kind)}</h3>
            {found[kind].length === 0 && <p class="muted small">None.</p>}
            <ol class="analysis-list" aria-label={capital(kind)}>
              {found[kind].map((trend) => (
                <Finding
                  key={trend.member}
                  measures={[
                    ["share", `${percent(trend.earlyShare)} → ${percent(trend.lateShare)}`],
                    ["score", trend.score.toFixed(1)],
                  ]}
                  behind={() => (
                    <Rows view={view} box={{ [tags]: [trend.member], [dates]: periods }} />
                  )}
                >
                  <Shares view={view} found={found} trend={trend} />
                  <Chip
                    dim={dimOf(view, tags)}
                    label={trend.member}
                    onClick={() => follow(trend.member)}
                  />
                </Finding>
              ))}
            </ol>
          </section>
        ))}
      </div>
      <p class="small muted">
        {users &&
          `Each ${noun(view, users, 1)} counts once for a ${noun(view, tags, 1)} in a period. `}
        The score (Cochran–Armitage z) says how surely the share of each period's activity rises or
        falls; within {SURE} of zero it may be chance.
      </p>
    </>
  );
}

/** A trend's share over time, with periods pooled into a few bars. */
function Shares({ view, found, trend }: FoundProps & { trend: Trend }): JSX.Element {
  const own = new Map(trend.periods.map(({ period, uses }) => [period, uses]));
  const length = Math.min(MOST_BARS, found.periods.length);
  const bars = Array.from({ length }, () => ({ uses: 0, all: 0 }));
  found.periods.forEach(({ period, uses }, at) => {
    const bar = bars[Math.floor((at * length) / found.periods.length)];
    bar.uses += own.get(period) ?? 0;
    bar.all += uses;
  });
  const highest = Math.max(...bars.map(({ uses, all }) => uses / all));
  const path = bars.map(
    ({ uses, all }, at) => `M${at} 1v${-Math.max(0.03, uses / all / highest)}h0.8V1z`,
  );
  return (
    <svg
      class="analysis-shares"
      data-dim={dimOf(view, found.roles.tags)}
      viewBox={`0 0 ${length} 1`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={path.join("")} />
    </svg>
  );
}
