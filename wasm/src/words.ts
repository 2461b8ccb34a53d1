// The wording of messages.

/** With commas between the thousands. `Intl` would take longer to start than a small job runs. */
export function grouped(number: number | bigint): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number: number | bigint, one: string, many = `${one}s`): string {
  return `${grouped(number)} ${Number(number) === 1 ? one : many}`;
}

/** As in "a, b and c". */
export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The choice most like a word, if any is close enough to have been meant. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let least = Math.max(2, typed.length / 2) + 0.5;
  for (const choice of choices) {
    const known = choice.toLowerCase().slice(0, 100);
    const related = known.length > 2 && (typed.startsWith(known) || known.startsWith(typed));
    const distance = Math.min(editDistance(typed, known), related ? 2 : Infinity);
    if (distance < least) [best, least] = [choice, distance];
  }
  return best;
}

/** The end of a message about a wrong word: the nearest right one, or else all of them. */
export function suggest(word: string, choices: readonly string[]): string {
  const meant = nearest(word, choices);
  if (meant !== undefined) return `did you mean ${quote(meant)}?`;
  return `choose from ${choices.map(quote).join(", ")}.`;
}

/** A caller's value as a message shows it: short, and free of control characters. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
