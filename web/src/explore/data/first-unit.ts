import type { Context, DateUnit } from "quadricons";

/** Dates are grouped by the coarsest unit that still shows this many periods. */
const ENOUGH_PERIODS = 12;
/** Dates that are this few, and hold this many tuples each, are periods already and are not merged. */
const FEW_DATES = 200;
const BUSY_DATE = 100;
/** Each unit with the length of its ISO label. */
const UNITS = [
  ["year", 4],
  ["month", 7],
  ["day", 10],
  ["hour", 13],
] as const;

function periods(context: Context<string>, length: number): number {
  const labels = context.members(context.report.dates?.dimension ?? "");
  return new Set(Array.from(labels, (label) => label.slice(0, length))).size;
}

export async function chooseUnit(
  loadBy: (unit: DateUnit) => Promise<Context<string>>,
): Promise<Context<string>> {
  let context = await loadBy("day");
  const reload = async (unit: DateUnit): Promise<void> => {
    if (context.report.dates?.unit === unit) return;
    context.dispose();
    context = await loadBy(unit);
  };
  if (!context.report.dates) {
    await reload("exact");
    return context;
  }
  if (periods(context, Infinity) < ENOUGH_PERIODS) await reload("hour");
  const finest = periods(context, Infinity);
  const grouped = finest <= FEW_DATES && context.size >= BUSY_DATE * finest;
  const wanted = grouped ? finest : Math.min(ENOUGH_PERIODS, finest);
  const [unit] = UNITS.find(([, length]) => periods(context, length) >= wanted) ?? UNITS[0];
  await reload(unit);
  return context;
}
