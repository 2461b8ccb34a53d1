/** What was read without fault, and yet is unlikely to be what was meant. */
import type { Context } from "quadricons";

/** Fewer rows or days than this may look odd by chance. */
const TELLING = 6;
const MOST_DAYS = 200;
const DAY_MS = 86_400_000;

function rowNumbers({ report }: Context<string>): string[] {
  return report.dimensions
    .filter(({ name }) => name !== report.dates?.dimension)
    .filter(({ members }) => members >= TELLING && members === report.tuples)
    .map(
      ({ name }) =>
        `No member of "${name}" occurs twice, as with row numbers, so concepts can grow in ` +
        "nothing else. Remove it under `columns`.",
    );
}

/** Midnight on the first of a month is still the month before in UTC, anywhere east of it. */
function monthEnds(context: Context<string>): string[] {
  const { dates } = context.report;
  if (dates?.unit !== "day" || dates.timeZone !== "UTC" || !/seconds$/.test(dates.format))
    return [];
  const days = context.members(dates.dimension);
  if (days.length < TELLING || days.length > MOST_DAYS) return [];
  const ends = [...days].filter((day) => new Date(Date.parse(day) + DAY_MS).getUTCDate() === 1);
  if (ends.length < 0.8 * days.length) return [];
  return [
    `Of the ${days.length} days, ${ends.length} are the last of a month in UTC. They may stand ` +
      "for the whole next month, stamped at its first midnight further east. If so, set " +
      "`timeZone` and group the dates by month.",
  ];
}

/** Sentences in the manner of the package's warnings. */
export function doubtsOf(context: Context<string>): string[] {
  return [...rowNumbers(context), ...monthEnds(context)];
}
