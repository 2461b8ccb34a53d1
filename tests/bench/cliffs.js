// The parts of the benchmark that look for cliffs: dense data, high minimums, awkward orders.
// All run on one thread, and take CPU time, which a busy machine disturbs least.
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { load } from "quadricons";
import { dataPeeler, lcm } from "./peers.js";
import { median } from "./probe.js";
import { figure, geometricMean, table, times, whole } from "./report.js";
import { drawRelation, GENERATORS, holed, uniform } from "./synthetic.js";
import { inTurns } from "./turns.js";

function baskets(data, name) {
  const text = gunzipSync(readFileSync(join(data, `fimi/${name}.dat.gz`))).toString();
  const itemsOf = (line) => line.match(/\d+/g)?.map(Number) ?? [];
  return text.split("\n").flatMap((line, number) => itemsOf(line).map((item) => [number, item]));
}

/** Name, minimum sizes, and what makes the tuples. */
function hardCases(data) {
  const real = [
    ["chess", ["1918,1", "1278,1"]],
    ["chess-swapped", ["1,1598"], () => baskets(data, "chess").map(([n, item]) => [item, n])],
    ["mushroom", ["1,1"]],
    ["connect", ["40000,1", "20000,1"]],
    ["retail", ["10,1", "2,1"]],
    ["chess-pairs", ["800,3,2"], () => baskets(data, "chess").map(([n, i]) => [n >> 1, i, n % 2])],
  ].map(([name, settings, make = () => baskets(data, name)]) => [name, settings, make]);
  return [
    ...(data ? real : []),
    ["survey", ["3000,1"], () => [...uniform([20_000, 60], 0.6)]],
    ["wide", ["32,1"], () => [...uniform([100, 400], 0.6)]],
    ["cube-24", ["7,7,7", "6,6,6"], () => [...uniform([24, 24, 24], 0.85)]],
    ["cube-48", ["5,5,5"], () => [...uniform([48, 48, 48], 0.5)]],
    ["cube-20x4", ["4,4,4,4"], () => [...uniform([20, 20, 20, 20], 0.7)]],
    ["holed-box", ["11,9,9,4"], () => [...holed([14, 12, 12, 6], 14)]],
  ];
}

const sizesOf = (min) => min.split(",").map(Number);
const longerSide = (tuples) => {
  const [first, second] = [0, 1].map((d) => new Set(tuples.map((tuple) => tuple[d])).size);
  return first >= second ? 0 : 1;
};

function contextOf(tuples) {
  const header = [..."abcdefg"].slice(0, tuples[0].length);
  const rows = tuples.map((tuple) => tuple.map((id, d) => header[d] + id).join(","));
  return load(new TextEncoder().encode(`${header.join(",")}\n${rows.join("\n")}\n`));
}

async function withContext(tuples, body) {
  const context = await contextOf(tuples);
  try {
    return await body(context);
  } finally {
    context.dispose();
  }
}

async function timed(body) {
  const start = process.cpuUsage();
  const value = await body();
  const { user, system } = process.cpuUsage(start);
  return { value, time: (user + system) / 1000 };
}

/** After one run that is not counted, in which the runtime optimises its code. */
async function medianTime(runs, body) {
  await body();
  const spent = [];
  while (spent.length < runs) spent.push((await timed(body)).time);
  return median(spent);
}

async function counting(context, min, runs) {
  let concepts;
  const count = async () => (concepts = await context.count({ min, workers: 1 }));
  return { time: await medianTime(runs, count), concepts };
}

function agree(title, ours, peer) {
  if (peer?.concepts === undefined || peer.concepts === ours.concepts) return;
  throw new Error(`On ${title} we count ${ours.concepts} concepts, the peer ${peer.concepts}.`);
}

function peerFor(tuples, { peers, scratch }, side = longerSide(tuples)) {
  if (tuples[0].length > 2) return peers.peeler && dataPeeler(peers.peeler, tuples, scratch);
  return peers.lcm && lcm(peers.lcm, tuples, side, scratch);
}

/** A peer that ran out of time counts as if it had just finished. */
function against(peer, time) {
  if (!peer) return { cells: ["–", "–"] };
  const over = peer.concepts === undefined ? "over " : "";
  const spent = peer.process;
  return { ratio: spent / time, cells: [over + figure(spent), over + times(spent / time)] };
}

function printMeans(results) {
  console.log();
  for (const name of ["LCM", "Data-Peeler"]) {
    const ratios = results.filter((one) => one.peer === name && one.ratio).map((one) => one.ratio);
    if (ratios.length === 0) continue;
    const [mean, least] = [geometricMean(ratios), Math.min(...ratios)].map(times);
    console.log(`- ${name} ÷ QuadriCons on ${ratios.length} cases: ${mean}, at worst ${least}.`);
  }
}

const peerName = (min) => (min.length === 2 ? "LCM" : "Data-Peeler");

export async function hard(bench) {
  const { workloads, rounds, runs, timeout } = bench;
  const row = table("Dense data and high minimums: counting (ms)", [
    ...["Case", "Concepts", "QuadriCons", "Peer", "Its time", "Peer ÷ QuadriCons"],
  ]);
  const results = [];
  for (const [name, settings, make] of hardCases(workloads.data)) {
    const tuples = make();
    const runPeer = peerFor(tuples, bench, name === "wide" ? 0 : undefined);
    await withContext(tuples, async (context) => {
      for (const min of settings.map(sizesOf)) {
        const { ours, peer } = await inTurns(rounds, {
          ours: () => counting(context, min, runs),
          peer: runPeer && (() => runPeer(min, timeout)),
        });
        agree(name, ours, peer);
        const { ratio, cells } = against(peer, ours.time);
        row(`${name} ${min}`, whole(ours.concepts), figure(ours.time), peerName(min), ...cells);
        results.push({ peer: peerName(min), ratio });
      }
    });
  }
  printMeans(results);
}

/** Settings at which the concepts, with their transactions, still fit in memory. */
export async function keeping(bench) {
  if (!bench.workloads.data) return;
  const row = table("Concepts with their transactions (ms)", [
    ...["Case", "Concepts", "Members", "mine", "LCM, writing", "LCM ÷ mine"],
  ]);
  const cases = { chess: [2400, 1], mushroom: [1, 1], connect: [64_000, 1], retail: [10, 1] };
  for (const [name, min] of Object.entries(cases)) {
    const tuples = baskets(bench.workloads.data, name);
    const runPeer = peerFor(tuples, bench, 0);
    await withContext(tuples, async (context) => {
      let result;
      const mine = async () => (result = await context.mine({ min, workers: 1, budget: Infinity }));
      const { ours, peer } = await inTurns(bench.rounds, {
        ours: async () => ({ time: await medianTime(bench.runs, mine) }),
        peer: runPeer && (() => runPeer(min, bench.timeout, devNull)),
      });
      agree(name, { concepts: result.length }, peer);
      const sizes = [result.length, result.packed.members.length].map(whole);
      const { cells } = against(peer, ours.time);
      row(`${name} ${min}`, ...sizes, figure(ours.time), ...cells);
    });
  }
}

export async function order({ workloads, rounds, runs }) {
  const row = table("The order of the columns: counting (ms)", [
    ...["Case", "As given", "Reversed", "With a constant column", "Slowest ÷ fastest"],
  ]);
  const forms = [(row) => row, (row) => row.toReversed(), (row, one) => row.toSpliced(1, 0, one)];
  for (const [name, [setting], make] of hardCases(workloads.data)) {
    if (name === "chess-swapped") continue;
    const tuples = make();
    const contexts = [];
    for (const form of forms) contexts.push(await contextOf(tuples.map((tuple) => form(tuple, 0))));
    const programs = forms.map((form, at) => () => {
      return counting(contexts[at], form(sizesOf(setting), 1), runs);
    });
    const spent = Object.values(await inTurns(rounds, programs)).map(({ time }) => time);
    for (const context of contexts) context.dispose();
    row(`${name} ${setting}`, ...spent.map(figure), times(Math.max(...spent) / Math.min(...spent)));
  }
}

/** Ours are long enough to time from the first of these on, and a ladder ends at the second. */
const [SHORT, LONG, PATIENCE] = [15, 60, 1000];

/** One count, which has no `concepts` if it took too long. */
async function patiently(context, min) {
  const abort = new AbortController();
  const start = process.cpuUsage();
  const onProgress = () => process.cpuUsage(start).user > 1000 * PATIENCE && abort.abort();
  const count = () =>
    context.count({ min, workers: 1, signal: abort.signal, onProgress }).catch((thrown) => {
      if (!abort.signal.aborted) throw thrown;
    });
  const { value, time } = await timed(count);
  return { min, time, concepts: value };
}

/** Raises each minimum in turn, by one and to twice as much. */
export async function rising({ workloads, runs }) {
  const row = table("Raising one minimum: counting (ms)", [
    ...["Case", "Time", "Slowest when raised to", "Time", "Ratio"],
  ]);
  const cases = [
    ...hardCases(workloads.data).filter(([name]) => !/connect|retail|swapped/.test(name)),
    ["dense-cube", ["1,1,1,1"], () => [...GENERATORS["dense-cube"]()]],
  ];
  for (const [name, [setting], make] of cases) {
    const min = sizesOf(setting);
    const raised = min.flatMap((size, d) =>
      [...new Set([size + 1, size * 2])].map((higher) => min.with(d, higher)),
    );
    await withContext(make(), async (context) => {
      const { time } = await counting(context, min, runs);
      const spent = [];
      for (const higher of raised) spent.push(await patiently(context, higher));
      const [worst] = spent.sort((a, b) => b.time - a.time);
      const cells = [figure(time), worst.min, figure(worst.time), times(worst.time / time)];
      row(`${name} ${setting}`, ...cells);
    });
  }
}

/** Counts at ever lower minimums until that takes long. */
async function ladder(context, steps) {
  const rungs = [];
  for (const min of steps) {
    let rung = await patiently(context, min);
    // A first run may have paid for the runtime's optimising.
    if (rung.time > SHORT && rung.time < LONG) rung = await patiently(context, min);
    rungs.push(rung);
    if (rung.time > LONG) break;
  }
  return rungs;
}

/** The slowest of the rungs against the fastest one with lower minimums. */
function steepestRise(title, rungs) {
  const pairs = rungs.flatMap((high, i) => rungs.slice(i + 1).map((low) => [high, low]));
  const timeable = pairs.filter(([high]) => high.time > SHORT);
  return timeable.map(([high, low]) => ({ title, high, low, ratio: high.time / low.time }));
}

/**
 * Seeded relations of any arity, shape, density and structure. The peer runs on the last rung of
 * each ladder, until it is clearly behind; LCM gets the better way round.
 */
export async function sweep(bench) {
  const [results, rises] = [[], []];
  for (let seed = bench.seed; seed < bench.seed + bench.draws; seed++) {
    const { name, tuples, steps } = drawRelation(seed);
    const rungs = await withContext(tuples, (context) => ladder(context, steps));
    rises.push(...steepestRise(name, rungs));
    const sides = steps[0].length === 2 ? [0, 1] : [0];
    const runners = sides.map((side) => peerFor(tuples, bench, side)).filter(Boolean);
    for (const ours of rungs.slice(-1).filter(({ time }) => time > SHORT)) {
      const timeout = ours.time * (ours.concepts === undefined ? 1 : sides.length > 1 ? 2 : 10);
      const [peer] = runners
        .map((run) => run(ours.min, timeout))
        .sort((a, b) => a.process - b.process);
      // Where neither ends in time, there is nothing to compare.
      if (!peer || (ours.concepts === undefined && peer.concepts === undefined)) continue;
      if (ours.concepts !== undefined) agree(`${name} at ${ours.min}`, ours, peer);
      const title = `${name} at ${ours.min}`;
      results.push({ title, ours, peer: peerName(ours.min), ...against(peer, ours.time) });
    }
  }

  const byRatio = (a, b) => a.ratio - b.ratio;
  for (const name of ["LCM", "Data-Peeler"]) {
    const row = table(`Sweep: the worst cases against ${name} (ms)`, [
      ...["Case", "Concepts", "QuadriCons", name, "Peer ÷ QuadriCons"],
    ]);
    const worst = results.filter(({ peer }) => peer === name).sort(byRatio);
    for (const { title, ours, cells } of worst.slice(0, 8)) {
      const ended = ours.concepts !== undefined;
      row(
        title,
        ended ? whole(ours.concepts) : "–",
        (ended ? "" : "over ") + figure(ours.time),
        ...cells,
      );
    }
  }
  printMeans(results);
  const row = table("Sweep: where raising the minimums helps least (ms)", [
    ...["Case", "Minimums", "Time", "Raised to", "Time", "Ratio"],
  ]);
  for (const { title, high, low, ratio } of rises.sort(byRatio).reverse().slice(0, 3)) {
    row(title, low.min, figure(low.time), high.min, figure(high.time), times(ratio));
  }
}
