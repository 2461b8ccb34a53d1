/** The first minimum sizes, chosen so that a result is neither empty nor endless. */
import type { Context } from "quadricons";

/** A first result should have between this few and this many concepts. */
const FEW = 5;
const MANY = 1000;
const PATIENCE_MS = 3000;
/** Where no minimums give so few, the first run ends at this many. */
const FIRST_LIMIT = 10_000;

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
