import type { JSX } from "preact";
import { type AssociationRule, type AssociationRules, associationRules } from "quadricons/analysis";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { capital, formatNumber } from "../shared/words.js";
import { Cast, type CastProps } from "./cast.js";
import { Finding, finerThanNeeded, Paged, Rows, Sets, Terms } from "./findings.js";
import { gathered, type Pair, paired } from "./pairs.js";
import { during, isTagging, Names, noun, percent } from "./phrases.js";
import { atLeast, confidence, member, Settings, whole } from "./settings.js";

const NEEDED = ["users", "tags"] as const;
/** What only two have in common is no headline. */
const TELLING = 3;
const CONFIDENCES = [0.1, 0.25, 0.5, 0.75, 0.9, 1].map(
  (share) => [share, share === 1 ? "100% (implications)" : percent(share)] as const,
);

export default function Rules(view: ViewProps): JSX.Element {
  return (
    <div class="stack">
      <h2 class="visually-hidden">Association rules</h2>
      <Cast view={view} needed={NEEDED} body={RulesView} />
    </div>
  );
}

function RulesView({ view, roles }: CastProps<"users" | "tags">): JSX.Element {
  const { context } = view;
  const { users, tags } = roles;
  const [minSupport, supportField] = atLeast(view, "support", users, 2);
  const [minConfidence, confidenceField] = confidence(view, CONFIDENCES, 0.5);
  const [maxPremise, premiseField] = whole(view, "premise", "Premise, at most", 2);
  const [about, aboutField] = member(view, "about", `With the ${noun(view, tags, 1)}`, tags);
  const task = useTask(
    (job) => {
      const include = about === undefined ? {} : { [tags]: [about] };
      return associationRules(context, {
        roles,
        minSupport,
        minConfidence,
        maxPremise,
        include,
        top: 300,
        ...job,
      });
    },
    [context, roles, minSupport, minConfidence, maxPremise, about],
  );
  return (
    <>
      <Settings view={view} roles={roles} parts={NEEDED}>
        {[supportField, confidenceField, premiseField, aboutField]}
      </Settings>
      <Await task={task} doing="Mining rules…">
        {({ rules, total }) =>
          total === 0 ? (
            <Notice>
              No rule holds. Ask for fewer {noun(view, users)} or less confidence.
              {finerThanNeeded(view)}
            </Notice>
          ) : (
            <Found {...{ view, roles, rules, total }} />
          )
        }
      </Await>
    </>
  );
}

function Found({
  view,
  roles,
  rules,
  total,
}: AssociationRules<string> & { view: ViewProps }): JSX.Element {
  const pairs = paired(rules, ({ premise, conclusion, condition }) => [
    premise,
    conclusion,
    condition,
  ]);
  const groups = gathered(pairs, ({ premise, conclusion }) => [...premise, ...conclusion]);
  const users = noun(view, roles.users);
  return (
    <>
      {rules[0].support >= TELLING && (
        <p class="sentence">
          <Sentence view={view} roles={roles} rule={rules[0]} />
        </p>
      )}
      <Terms
        terms={{
          support: `the ${users} with both sides`,
          confidence: `their share of the ${users} with the side that an arrow starts from`,
        }}
      />
      <Paged label="Rules" items={groups} total={total - rules.length + groups.length}>
        {([pair, ...others], at) => <Rule key={at} {...{ view, roles, others }} {...pair} />}
      </Paged>
    </>
  );
}

interface RuleProps {
  view: ViewProps;
  roles: AssociationRules<string>["roles"];
  rule: AssociationRule<string>;
}

function Sentence({ view, roles, rule }: RuleProps): JSX.Element {
  const { premise, conclusion, condition, support, exceptions } = rule;
  const everyone = view.count(roles.users, support + exceptions.length);
  const who =
    exceptions.length > 0
      ? `${formatNumber(support)} of the ${everyone}`
      : support === 2
        ? `both ${noun(view, roles.users)}`
        : `${support > 2 ? "all" : "the"} ${everyone}`;
  const verb = isTagging(view, roles) ? "gave" : support > 1 ? "have" : "has";
  const places = Object.entries(condition).map(([dimension, labels = []], at) => {
    const word = view.context.members(dimension).times ? during(view, dimension) : "for";
    return (
      <>
        {at === 0 ? capital(word) : ` ${word}`} <Names {...{ view, dimension, labels }} />
      </>
    );
  });
  return (
    <>
      {places}
      {places.length > 0 ? `, ${who}` : capital(who)} {isTagging(view, roles) ? "who gave" : "with"}{" "}
      <Names view={view} dimension={roles.tags} labels={premise} /> also {verb}{" "}
      <Names view={view} dimension={roles.tags} labels={conclusion} />.
    </>
  );
}

interface RowProps extends RuleProps, Pair<AssociationRule<string>> {
  /** Rules on the same members: under other conditions, or with the sides drawn elsewhere. */
  others?: Pair<AssociationRule<string>>[];
}

function Rule({ view, roles, rule, converse, others = [] }: RowProps): JSX.Element {
  const { users, tags } = roles;
  const { premise, conclusion, condition, concept } = rule;
  const ways = converse ? [rule, converse] : [rule];
  const everyone = [...concept[users], ...ways.flatMap(({ exceptions }) => exceptions)];
  const behind = (): JSX.Element => (
    <>
      {ways.map((way, at) => (
        <p key={at}>
          <Sentence view={view} roles={roles} rule={way} />
          {way.exceptions.length > 0 && (
            <>
              {" "}
              Not so: <Names view={view} dimension={users} labels={way.exceptions} limit={8} />.
            </>
          )}
        </p>
      ))}
      <Rows view={view} box={{ ...concept, [users]: everyone }} />
      {others.length > 0 && (
        <Paged label="Rules on the same members" items={others} page={5}>
          {(other, at) => <Rule key={at} {...{ view, roles }} {...other} />}
        </Paged>
      )}
    </>
  );
  const back = converse && `→ ${percent(rule.confidence)}  ← ${percent(converse.confidence)}`;
  return (
    <Finding
      measures={[
        ["support", formatNumber(rule.support)],
        ["confidence", back ?? percent(rule.confidence)],
      ]}
      href={view.conceptHref(concept)}
      behind={behind}
    >
      <Sets view={view} box={{ [tags]: premise }} />
      <span role="img" aria-label={converse ? "and the other way round" : "goes with"}>
        {converse ? "⇄" : "→"}
      </span>
      <Sets view={view} box={{ [tags]: conclusion }} />
      {Object.keys(condition).length > 0 && <span class="muted small">for</span>}
      <Sets view={view} box={condition} limit={3} />
      {others.length > 0 && (
        <span class="muted small">and {formatNumber(others.length)} more like it</span>
      )}
    </Finding>
  );
}
