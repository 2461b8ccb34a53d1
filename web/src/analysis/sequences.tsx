import type { JSX } from "preact";
import {
  type SequentialRule,
  type SequentialRuleOptions,
  type SequentialRules,
  sequentialRules,
} from "quadricons/analysis";
import type { Options } from "../shared/controls.js";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { formatNumber } from "../shared/words.js";
import { Cast, type CastProps } from "./cast.js";
import { Finding, Paged, RowTable, Sets } from "./findings.js";
import { duration, isTagging, Names, noun, percent } from "./phrases.js";
import { atLeast, choice, confidence, member, Settings } from "./settings.js";

const NEEDED = ["users", "tags", "dates"] as const;
const DAYS = [
  [Infinity, "any time"],
  [1, "a day"],
  [7, "a week"],
  [31, "a month"],
  [92, "3 months"],
  [366, "a year"],
] as const;
const PERIODS = [Infinity, 1, 2, 3, 6, 12].map(
  (gap) => [gap, gap === Infinity ? "any time" : duration(gap, "periods")] as const,
);
const CONFIDENCES = [0, 0.1, 0.25, 0.5, 0.75, 1].map((share) => [share, percent(share)] as const);
const SORTS = [
  ["score", "surest order"],
  ["support", "support"],
  ["confidence", "confidence"],
  ["lift", "lift"],
  ["affinity", "affinity"],
] as const;

export default function Sequences(view: ViewProps): JSX.Element {
  return (
    <div class="stack">
      <h2 class="visually-hidden">Sequential rules</h2>
      <Cast view={view} needed={NEEDED} body={SequencesView} />
    </div>
  );
}

function SequencesView({ view, roles }: CastProps<(typeof NEEDED)[number]>): JSX.Element {
  const { context } = view;
  const { users, tags, resources, dates } = roles;
  const after = (name: string): string => `${noun(view, name, 1)} after ${noun(view, name, 1)}`;
  const kinds: Options<"tags" | "same" | "resources"> = resources
    ? [
        ["tags", after(tags)],
        ["same", `${after(tags)}, same ${noun(view, resources, 1)}`],
        ["resources", after(resources)],
      ]
    : [["tags", after(tags)]];
  const [kind, kindField] = choice(view, "kind", "Look for", kinds);
  const subject = (kind === "resources" && resources) || tags;
  const [maxGap, gapField] = choice<number>(
    view,
    "gap",
    "Within",
    context.members(dates).times ? DAYS : PERIODS,
  );
  const [minSupport, supportField] = atLeast(view, "support", users, 3);
  const [minConfidence, confidenceField] = confidence(view, CONFIDENCES, 0.1);
  const [earlier, earlierField] = member(view, "earlier", "Starting with", subject);
  const [sort, sortField] = choice(view, "sort", "Rank by", SORTS);
  const options: SequentialRuleOptions<string> = {
    of: kind === "resources" ? kind : "tags",
    sameResource: kind === "same",
    ...{ roles, maxGap, minSupport, minConfidence, earlier, sort },
  };
  const task = useTask(
    (job) => sequentialRules(context, { ...options, ...job }),
    [context, ...Object.values(options)],
  );
  return (
    <>
      <Settings
        view={view}
        roles={roles}
        parts={resources ? ["users", "tags", "resources", "dates"] : NEEDED}
      >
        {[kindField, gapField, supportField, confidenceField, earlierField, sortField]}
      </Settings>
      <Await task={task} doing="Mining sequences…">
        {(found) =>
          found.total === 0 ? (
            <Notice>
              No sequence holds. Ask for fewer {noun(view, users)}, less confidence or a longer
              time.
            </Notice>
          ) : (
            <>
              <p class="sentence">
                <Sentence {...{ view, found, options }} rule={found.rules[0]} />
                {isDoubtful(found) && " An order this weak may be chance."}
              </p>
              <Paged label="Sequences" items={found.rules} total={found.total}>
                {(rule, at) => <Rule key={at} {...{ view, found, options, rule }} />}
              </Paged>
              <p class="small muted">
                Support counts the {noun(view, users)} who took the step, and confidence is their
                share of all with its start. Lift is 1 when the order is chance, and 2 when it is
                never reversed. Affinity is confidence over the share of all {noun(view, users)}{" "}
                with its end.
              </p>
            </>
          )
        }
      </Await>
    </>
  );
}

/** The best of n chance scores is about the root of 2 ln n. */
function isDoubtful({ rules, total }: SequentialRules<string>): boolean {
  return rules[0].score < Math.max(2, Math.sqrt(2 * Math.log(total)));
}

interface RuleProps {
  view: ViewProps;
  found: SequentialRules<string>;
  options: SequentialRuleOptions<string>;
  rule: SequentialRule;
}

function Sentence({ view, found, options, rule }: RuleProps): JSX.Element {
  const { roles, dimension, unit } = found;
  const tagging = options.roles && isTagging(options.roles);
  const verb = !tagging ? "had" : options.of === "resources" ? "tagged" : "gave";
  const place = options.sameResource && roles.resources && noun(view, roles.resources, 1);
  return (
    <>
      Of the {view.count(roles.users, Math.round(rule.support / rule.confidence))}{" "}
      {tagging ? `who ${verb}` : "with"}{" "}
      <Names view={view} dimension={dimension} labels={[rule.earlier]} />,{" "}
      {formatNumber(rule.support)} later {verb}{" "}
      <Names view={view} dimension={dimension} labels={[rule.later]} />
      {place && ` ${tagging ? "to" : "for"} the same ${place}`}, typically after{" "}
      {duration(rule.medianDelay, unit)};{" "}
      {rule.reversed === 0 ? "none" : formatNumber(rule.reversed)} went the other way.
    </>
  );
}

function Rule(props: RuleProps): JSX.Element {
  const { view, found, rule } = props;
  return (
    <Finding
      measures={[
        ["support", formatNumber(rule.support)],
        ["confidence", percent(rule.confidence)],
        ["lift", rule.lift.toFixed(2)],
        ["affinity", rule.affinity.toFixed(1)],
        ["median delay", duration(rule.medianDelay, found.unit)],
      ]}
      behind={() => <Cases {...props} />}
    >
      <Sets view={view} box={{ [found.dimension]: [rule.earlier] }} />
      <span class="muted small">then</span>
      <Sets view={view} box={{ [found.dimension]: [rule.later] }} />
    </Finding>
  );
}

/** Each user's shortest step. */
function Cases(props: RuleProps): JSX.Element {
  const { view, found, options, rule } = props;
  const { earlier, later } = rule;
  const { users, resources, dates } = found.roles;
  const task = useTask(
    (job) => sequentialRules(view.context, { ...options, earlier, later, cases: true, ...job }),
    [rule],
  );
  const place = options.sameResource && resources ? [resources] : [];
  return (
    <>
      <p>
        <Sentence {...props} />
      </p>
      <Await task={task}>
        {({ rules: [{ cases = [] }] }) => (
          <RowTable
            view={view}
            columns={[users, ...place, found.dimension, dates, found.dimension, dates]}
            rows={cases.map(({ user, resource, from, to }) => [
              user,
              ...(resource ? [resource] : []),
              earlier,
              from,
              later,
              to,
            ])}
          />
        )}
      </Await>
    </>
  );
}
