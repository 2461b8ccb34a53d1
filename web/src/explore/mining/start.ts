/** First settings, chosen so that a result is neither empty nor endless. */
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

/** A first result should have between this few and this many concepts. */
const FEW = 5;
const MANY = 1000;
const PATIENCE_MS = 3000;
/** Where no minimums give so few, the first run ends at this many. */
const FIRST_LIMIT = 10_000;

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

/** Ever stricter minimums: 1,1,1,1 then 2,1,1,1 then 2,2,1,1 then 3,2,1,1 then 3,2,2,1 and so on. */
function ladder(context: Context<string>): number[][] {
  const { dimensions, report } = context;
  const most = dimensions.map((name) => context.members(name).length);
  // Groups seldom repeat from one period to the next, so dates rise last.
  const order = [...dimensions.keys()].filter((d) => dimensions[d] !== report.dates?.dimension);
  order.push(...[...dimensions.keys()].filter((d) => !order.includes(d)));
  const min = dimensions.map(() => 1);
  const rungs = [[...min]];
  const raise = (d: number | undefined): void => {
    if (d === undefined || min[d] >= most[d]) return;
    min[d] = Math.min(most[d], min[d] + Math.ceil(min[d] / 4));
    rungs.push([...min]);
  };
  for (const at of [0, 1, 0, 2, 1]) raise(order[at]);
  while (min.some((size, d) => size < most[d])) order.forEach(raise);
  return rungs;
}

/** With a `limit` unless the minimums are known to give a short list. */
export async function chooseMinimums(
  context: Context<string>,
  signal: AbortSignal,
): Promise<{ min: number[]; limit?: number }> {
  const rungs = ladder(context);
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, PATIENCE_MS);
  signal.addEventListener("abort", giveUp);
  const count = (rung: number): Promise<number> =>
    context.count({ min: rungs[rung], limit: MANY + 1, signal: patience.signal });

  // Start where two members share two others: the least that is a pattern.
  const start = Math.min(2, rungs.length - 1);
  let rung = start;
  let found = Infinity;
  try {
    found = await count(rung);
    while (found > MANY && rung + 1 < rungs.length) {
      const fewer = await count(rung + 1);
      if (fewer === 0) break;
      [rung, found] = [rung + 1, fewer];
    }
    // Concepts of one member say little, so they are a last resort.
    while (rung <= start && found < FEW && rung > (found === 0 ? 0 : 1)) {
      // It stays so if patience runs out.
      found = Infinity;
      found = await count(--rung);
    }
  } catch (thrown) {
    if (signal.aborted || !patience.signal.aborted) throw thrown;
  } finally {
    clearTimeout(timer);
  }
  return { min: rungs[rung], limit: found > MANY ? FIRST_LIMIT : undefined };
}
