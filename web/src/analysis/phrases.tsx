import type { JSX } from "preact";
import type { Role } from "quadricons";
import type { Roles, TimeUnit } from "quadricons/analysis";
import type { ViewProps } from "../shared/view.js";
import { counted, formatNumber, joined, spoken } from "../shared/words.js";
import { isTagWord } from "./tagging.js";

export function dimOf({ context }: ViewProps, dimension: string): number {
  return context.dimensions.indexOf(dimension);
}

/** What a dimension's members are called: "artists", or with a size of 1, "artist". */
export function noun({ count }: ViewProps, dimension: string, size = 2): string {
  return count(dimension, size).replace(/^\S+\s/, "");
}

/** Whether the words of tagging fit: users who give tags. Other data gets neutral ones. */
export function isTagging(view: ViewProps, { users, tags }: Roles<string>): boolean {
  return users === "users" && tags === "tags" && isTagWord(noun(view, tags, 1));
}

/** What each role tells of a row, in words that fit any data. */
export const PARTS: Record<Role, string> = {
  users: "who",
  tags: "what",
  resources: "to which",
  dates: "when",
};

/** The word before a period: in a month, on a day, at a time. */
export function during({ context }: ViewProps, dates: string): string {
  const label = context.members(dates).label(0);
  return /\dT\d/.test(label) ? "at" : /-\d\d-\d\d$/.test(label) ? "on" : "in";
}

/** With as many decimals as a small share needs. */
export function percent(share: number): string {
  const value = 100 * share;
  return `${value >= 10 ? Math.round(value) : Number(value.toPrecision(2))}%`;
}

const SPANS = [
  ["year", 365, 2],
  ["month", 30.44, 2],
  ["day", 1, 1],
  ["hour", 1 / 24, 1],
  ["minute", 1 / 1440, 1],
] as const;

export function duration(length: number, unit: TimeUnit): string {
  if (unit === "periods") return counted(length, "period");
  // Data by the year has no months to speak of.
  if (length >= 365 && length <= 366) return "1 year";
  const [name, days] = SPANS.find(([, days, least]) => length >= days * least) ?? [
    "second",
    1 / 86_400,
  ];
  return counted(Math.round(length / days), name);
}

interface NamesProps {
  view: ViewProps;
  dimension: string;
  labels: readonly string[];
  limit?: number;
}

/** Members within a sentence, in their dimension's colour: "a, b and 3 more". */
export function Names({ view, dimension, labels, limit = 3 }: NamesProps): JSX.Element {
  const shown = labels.slice(0, labels.length > limit ? limit - 1 || 1 : limit);
  const more = labels.length - shown.length;
  const dated = view.context.members(dimension).times !== undefined;
  const names = (dated ? shown.map(spoken) : shown).map((label) => (
    <bdi
      key={label}
      class={label.length > 12 ? "analysis-name" : "analysis-name short"}
      data-dim={dimOf(view, dimension)}
    >
      {label.length > 80 ? `${[...label].slice(0, 60).join("")}…` : label}
    </bdi>
  ));
  return <>{joined(more > 0 ? [...names, `${formatNumber(more)} more`] : names)}</>;
}
