import type { ComponentChildren } from "preact";

const numbers = new Intl.NumberFormat("en-GB");
const lists = new Intl.ListFormat("en-GB");

export function formatNumber(value: number | bigint): string {
  return numbers.format(value);
}

/** "1 concept", "1,443 concepts". */
export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${Number(count) === 1 ? one : many}`;
}

/** "a, b and c", or past the limit "a, b and 7 more". */
export function listed(items: readonly string[], limit = Infinity): string {
  if (items.length <= limit) return lists.format(items);
  return lists.format([...items.slice(0, limit), `${formatNumber(items.length - limit)} more`]);
}

/** As `listed`, for parts that are not plain text. */
export function joined(parts: readonly ComponentChildren[], last = " and "): ComponentChildren {
  return parts.map((part, i) => [i > 0 && (i === parts.length - 1 ? last : ", "), part]);
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A period's label within a sentence: `2009-05` as "May 2009". It is in its time zone already. */
export function spoken(label: string): string {
  const [, year, kind, number] = /^(\d{4})-([WQ])0?(\d+)$/.exec(label) ?? [];
  if (kind) return kind === "W" ? `week ${number} of ${year}` : `Q${number} ${year}`;
  const parts = /^\d{4}-\d\d(-\d\d)?$/.exec(label);
  if (!parts) return label;
  const day = parts[1] ? "numeric" : undefined;
  const style = { day, month: "long", year: "numeric", timeZone: "UTC" } as const;
  return new Date(label).toLocaleDateString("en-GB", style);
}
