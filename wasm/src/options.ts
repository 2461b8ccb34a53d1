import { QuadriconsError } from "./errors.js";
import { quote, suggest } from "./words.js";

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
