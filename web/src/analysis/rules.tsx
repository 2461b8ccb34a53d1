import type { JSX } from "preact";
import { type AssociationRule, type AssociationRules, associationRules } from "quadricons/analysis";
import { Await, Notice } from "../shared/notice.js";
import { useTask } from "../shared/task.js";
import type { ViewProps } from "../shared/view.js";
import { capital, formatNumber } from "../shared/words.js";
import { Cast, type CastProps } from "./cast.js";
import { Finding, finerThanNeeded, Paged, Rows, Sets } from "./findings.js";
import { during, isTagging, Names, noun, percent } from "./phrases.js";
import { atLeast, confidence, member, Settings, whole } from "./settings.js";

const NEEDED = ["users", "tags"] as const;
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
            <>
              <p class="sentence">
                <Sentence view={view} roles={roles} rule={rules[0]} />
              </p>
              <Paged label="Rules" items={rules} total={total}>
                {(rule, at) => <Rule key={at} view={view} roles={roles} rule={rule} />}
              </Paged>
              <p class="small muted">
                The premise is left of the arrow. Support counts the {noun(view, users)} with both
                sides, and confidence is their share of all with the premise.
              </p>
            </>
          )
        }
      </Await>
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
  const verb = isTagging(roles) ? "gave" : "had";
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
      {places.length > 0 ? `, ${who}` : capital(who)} {isTagging(roles) ? "who gave" : "with"}{" "}
      <Names view={view} dimension={roles.tags} labels={premise} /> also {verb}{" "}
      <Names view={view} dimension={roles.tags} labels={conclusion} />.
    </>
  );
}

function Rule({ view, roles, rule }: RuleProps): JSX.Element {
  const { users, tags } = roles;
  const { premise, conclusion, condition, concept, exceptions } = rule;
  const behind = (): JSX.Element => (
    <>
      <p>
        <Sentence view={view} roles={roles} rule={rule} />
        {exceptions.length > 0 && (
          <>
            {" "}
            <Names view={view} dimension={users} labels={exceptions} limit={8} /> did not.
          </>
        )}
      </p>
      <Rows view={view} box={{ ...concept, [users]: [...concept[users], ...exceptions] }} />
    </>
  );
  return (
    <Finding
      measures={[
        ["support", formatNumber(rule.support)],
        ["confidence", percent(rule.confidence)],
      ]}
      href={view.conceptHref(concept)}
      behind={behind}
    >
      <Sets view={view} box={{ [tags]: premise }} />
      <span role="img" aria-label="goes with">
        →
      </span>
      <Sets view={view} box={{ [tags]: conclusion }} />
      {Object.keys(condition).length > 0 && <span class="muted small">for</span>}
      <Sets view={view} box={condition} limit={3} />
    </Finding>
  );
}
