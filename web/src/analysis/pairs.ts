/** A rule, and its converse if that holds too. */
export interface Pair<Rule> {
  rule: Rule;
  converse?: Rule;
}

/** Joins A → B and B → A, in the place of the first. `sides` gives A, B and what else they share. */
export function paired<Rule>(
  rules: readonly Rule[],
  sides: (rule: Rule) => [from: unknown, to: unknown, shared?: unknown],
): Pair<Rule>[] {
  const pairs = new Map<string, Pair<Rule>>();
  for (const rule of rules) {
    const [from, to, shared] = sides(rule);
    const first = pairs.get(JSON.stringify([to, from, shared]));
    if (first) first.converse = rule;
    else pairs.set(JSON.stringify([from, to, shared]), { rule });
  }
  return [...pairs.values()];
}

/** Gathers the pairs that are about the same members, on whichever side, in the place of the first. */
export function gathered<Rule>(
  pairs: readonly Pair<Rule>[],
  membersOf: (rule: Rule) => string[],
): Pair<Rule>[][] {
  const groups = new Map<string, Pair<Rule>[]>();
  for (const pair of pairs) {
    const key = JSON.stringify(membersOf(pair.rule).sort());
    groups.set(key, [...(groups.get(key) ?? []), pair]);
  }
  return [...groups.values()];
}
