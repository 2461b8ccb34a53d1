import { badOption, quote } from "../options.js";

export function checkFraction(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw badOption(`\`${name}\` must be a number from 0 to 1, not ${quote(value)}.`);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0) return value;
  throw badOption(`\`${name}\` must be a number above 0, not ${quote(value)}.`);
}
