import { QuadriconsError } from "./errors.js";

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

export function badOption(message: string): QuadriconsError {
  return new QuadriconsError("bad-option", message);
}

/** Refuses anything but an object whose keys are all known. */
export function checkKeys(options: unknown, known: readonly string[], noun = "option"): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw badOption(`Expected an object of ${noun}s, not ${quote(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw badOption(`There is no ${noun} ${quote(unknown)}; ${suggest(unknown, known)}`);
}

export function checkInteger(name: string, value: unknown, least = 1): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least) return value;
  throw badOption(`${name} must be a whole number of at least ${least}, not ${quote(value)}.`);
}

export function checkPosition(
  name: string,
  position: number,
  length: number,
  things: string,
): number {
  if (Number.isInteger(position) && position >= 0 && position < length) return position;
  throw badOption(`${name} is ${quote(position)}, which is no position among ${length} ${things}.`);
}

export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  const choice = choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  throw badOption(`${name} cannot be ${quote(value)}; ${suggest(String(value), choices)}`);
}

/** The greatest number that the engine takes, and so no bound at all. */
export const UNBOUNDED = 2 ** 32 - 1;

/** A whole number for the engine, where `Infinity` means no limit. */
export function checkLimit(name: string, value: unknown, least = 1): number {
  if (value === Infinity) return UNBOUNDED;
  return Math.min(checkInteger(`\`${name}\``, value, least), UNBOUNDED);
}

export function checkFlag(name: string, value: unknown = false): boolean {
  if (typeof value === "boolean") return value;
  throw badOption(`\`${name}\` must be true or false, not ${quote(value)}.`);
}
