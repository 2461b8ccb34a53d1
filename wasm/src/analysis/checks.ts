import type { Context } from "../api/context.js";
import { badOption } from "../options.js";
import { quote } from "../words.js";

export function checkContext(context: unknown): void {
  if (typeof (context as Context | undefined)?.handle?.run !== "function") {
    throw badOption(
      `An analysis takes the context that load() resolves to, not ${quote(context)}.`,
    );
  }
}

export function checkFraction(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw badOption(`\`${name}\` must be a number from 0 to 1, not ${quote(value)}.`);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0) return value;
  throw badOption(`\`${name}\` must be a number above 0, not ${quote(value)}.`);
}
