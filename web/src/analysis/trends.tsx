import type { JSX } from "preact";
import { type Trends, trends } from "quadricons/analysis";
import { Chip } from "../shared/chips.js";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { spoken } from "../shared/words.js";
import type { CastProps } from "./cast.js";
import { Finding, Rows, Terms } from "./findings.js";
import { dimOf, Names, noun, percent } from "./phrases.js";
import { atLeast, member, Settings } from "./settings.js";
import { Shares, sureOf } from "./shares.js";

const TITLES = { emerging: "Rising", fading: "Fading" };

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
  const sure = sureOf(view.context, found);
  const leaders = [...sure.emerging.slice(0, 1), ...sure.fading.slice(0, 1)];
  if (found.emerging.length + found.fading.length === 0 || found.middle === undefined) {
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
      {leaders.length === 0 ? (
        <Notice>
          No {noun(view, tags, 1)} rises or fades by more than chance could explain. These come
          nearest.
        </Notice>
      ) : (
        <p class="sentence">
          After <Names view={view} dimension={dates} labels={[found.middle]} />,{" "}
          {leaders.map(({ member, earlyShare, lateShare }, at) => (
            <>
              {at > 0 && ", while "}
              <Names view={view} dimension={tags} labels={[member]} /> went from{" "}
              {percent(earlyShare)} to {percent(lateShare)}
              {at === 0 && " of all activity"}
            </>
          ))}
          .
        </p>
      )}
      <Terms
        terms={{
          share: `of all activity, up to ${spoken(found.middle)} and after${users ? `; each ${noun(view, users, 1)} counts once per ${noun(view, tags, 1)} and period` : ""}`,
          score:
            "how surely the share rises or fades (Cochran–Armitage z); within 3 of zero it may be chance",
        }}
      />
      <div class="analysis-columns">
        {(["emerging", "fading"] as const).map((kind) => (
          <section key={kind}>
            <h3>{TITLES[kind]}</h3>
            {found[kind].length === 0 && <p class="muted small">None.</p>}
            <ol class="analysis-list" aria-label={TITLES[kind]}>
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
    </>
  );
}
