// The parts of the benchmark that set programs side by side.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { medianTime } from "./probe.js";
import { chart, figure, geometricMean, megabytes, table, times, whole } from "./report.js";
import * as run from "./runners.js";
import { inTurns } from "./turns.js";
import { PAPER_SETTINGS } from "./workloads.js";

const titleOf = ({ name, min }) => `${name} ${min}`;

/** Ends the benchmark unless all programs that finished found the same concepts. */
function compare(workload, answers) {
  const given = Object.entries(answers).filter(([, answer]) => answer?.checksum !== undefined);
  const lines = given.map(([name, a]) => [name, `${a.concepts} concepts, checksum ${a.checksum}`]);
  if (new Set(lines.map(([, line]) => line)).size === 1) return;
  throw new Error(`The answers differ on ${titleOf(workload)}:\n${lines.join("\n")}`);
}

function againstPeeler(peeler, process, { timeout }) {
  if (!peeler) return ["–", "–"];
  if (peeler.process < Infinity) return [figure(peeler.process), times(peeler.process / process)];
  return [`over ${figure(timeout)}`, `over ${times(timeout / process)}`];
}

async function measureCase(workload, bench, chromium) {
  const { rounds, runs, peers } = bench;
  const { min } = workload;
  const clean = await bench.workloads.clean(workload);
  const measured = await inTurns(rounds, {
    native: () => run.native(clean, min, runs),
    node: () => run.inNode("mining", workload, { runs }),
    reference:
      peers.reference && ((round) => run.reference(peers.reference, clean, min, round === 0)),
    command: () => run.commandLine(workload, runs),
    peeler: peers.peeler && (() => run.dataPeeler(peers.peeler, clean, min, bench)),
  });
  compare(workload, { ...measured, chromium });
  return { title: titleOf(workload), chromium, ...measured };
}

function printMeans(all) {
  const spread = (name, ratios) => {
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map(times);
    if (ratios.some(Number.isNaN)) return;
    console.log(`- ${name}: ${times(geometricMean(ratios))} (from ${least} to ${most}).`);
  };
  console.log("\nGeometric means:\n");
  spread(
    "Reference ÷ Node",
    all.map((c) => c.reference?.count / c.node.count),
  );
  spread(
    "Reference ÷ Node with a sorted result",
    all.map((c) => c.reference?.count / c.node.mine),
  );
  spread(
    "Reference ÷ Chromium",
    all.map((c) => c.reference?.count / c.chromium?.count),
  );
  spread(
    "Node ÷ native",
    all.map((c) => c.node.count / c.native.count),
  );
}

export async function cases(bench) {
  const mining = table("Mining (ms)", [
    ...["Case", "Concepts", "Node", "Node, sorted", "Chromium", "Native"],
    ...["Reference", "Reference ÷ Node"],
  ]);
  const { workloads, browser, runs } = bench;
  const all = [];
  // Chromium goes apart, since closing a page keeps a core busy for a while.
  const inChromium = [];
  for (const workload of workloads.cases)
    inChromium.push(await browser?.run("mining", workload, { runs }));
  for (const [i, workload] of workloads.cases.entries()) {
    const measured = await measureCase(workload, bench, inChromium[i]);
    const { title, node, chromium, native, reference } = measured;
    const spent = [node.count, node.mine, chromium?.count, native.count, reference?.count];
    mining(title, whole(node.concepts), ...spent.map(figure), times(reference?.count / node.count));
    all.push(measured);
  }
  printMeans(all);

  const process = table("Whole process (ms)", [
    "Case",
    "Command line",
    "Native",
    "Data-Peeler",
    "Data-Peeler ÷ command line",
  ]);
  for (const { title, command, native, peeler } of all) {
    process(
      title,
      figure(command.process),
      figure(native.process),
      ...againstPeeler(peeler, command.process, bench),
    );
  }
  const rest = table("Reading (ms) and peak memory (MB)", [
    ...["Case", "Read: Node", "Chromium", "Native"],
    ...["Engine: Node", "Chromium", "Process: Node", "Native"],
  ]);
  for (const { title, node, command, chromium, native } of all) {
    const memory = [node.memory, chromium?.memory, command.resident, native.resident];
    rest(title, ...[node.read, chromium?.read, native.read].map(figure), ...memory.map(megabytes));
  }
  if (!bench.chart || !bench.peers.reference) return;
  const series = [
    { name: "QuadriCons, WebAssembly in Node", colour: "#0072b2" },
    { name: "Reference miner, native", colour: "#d55e00", hollow: true },
  ];
  const rows = all.map((c) => ({ name: c.title, values: [c.node.count, c.reference.count] }));
  writeFileSync(bench.chart, chart(rows, series));
}

/** The paper's experiment: its four settings on growing prefixes of its two files. */
export async function paper({ workloads, runs }) {
  const files = workloads.data
    ? {
        lastfm: [40_000, 80_000, 120_000, 186_479],
        "ml10m-month": [25_000, 50_000, 70_000, 95_580],
      }
    : { tagging: [50_000, 100_000, 150_000, 200_000] };
  const row = table("The paper's experiment: mining (ms) / concepts / quadri-sets", [
    "Rows",
    ...PAPER_SETTINGS,
  ]);
  for (const [name, sizes] of Object.entries(files)) {
    for (const rows of sizes) {
      const cells = PAPER_SETTINGS.map((min) => {
        const workload = { ...workloads.prefix(workloads.get(name), rows), min };
        const { count, concepts } = run.inNode("mining", workload, { runs });
        const sets = Number(run.inNode("compactness", workload).quadriSets);
        return `${figure(count)} / ${whole(concepts)} / ${sets < 1e9 ? whole(sets) : sets.toExponential(1)}`;
      });
      row(`${name}, ${whole(rows)}`, ...cells);
    }
  }
}

export async function simd({ workloads, rounds, runs, buildScalar }) {
  const folder = buildScalar();
  const row = table("Vector instructions: mining (ms)", [
    "Case",
    "SIMD128",
    "Scalar",
    "Scalar ÷ SIMD128",
  ]);
  for (const workload of [...workloads.denseCases, workloads.at("staircase", "1,1,1,1")]) {
    const job = { runs: workload.name === "staircase" ? 1 : runs };
    const { vector, scalar } = await inTurns(rounds, {
      vector: () => run.inNode("mining", workload, job),
      scalar: () => run.inNode("mining", workload, job, folder),
    });
    compare(workload, { vector, scalar });
    row(
      titleOf(workload),
      figure(vector.count),
      figure(scalar.count),
      times(scalar.count / vector.count),
    );
  }
}

export async function workers({ workloads, rounds, browser }) {
  const workload = workloads.at("dense-long", "2,2,2,1");
  const row = table(`Workers: ${titleOf(workload)} (ms)`, [
    "Runtime",
    "One",
    "Two",
    "Automatic",
    "One ÷ two",
  ]);
  const runtimes = { Node: run.inNode, ...(browser && { Chromium: browser.run }) };
  for (const [name, measure] of Object.entries(runtimes)) {
    const using = (workers) => () => measure("counting", workload, { workers });
    const programs = { one: using(1), two: using(2), automatic: using("auto") };
    const { one, two, automatic } = await inTurns(rounds, programs);
    compare(workload, { one, two, automatic });
    row(
      name,
      ...[one, two, automatic].map(({ count }) => figure(count)),
      times(one.count / two.count),
    );
  }
}

export async function reading({ workloads, rounds, runs }) {
  const row = table("Reading (ms)", ["File", "Read and intern", "Papa Parse, parse only", "Ratio"]);
  const names = workloads.data ? ["lastfm", "lastfm-day", "ml10m", "groceries"] : [];
  for (const workload of [...names, "tagging", "planted"].map((name) => workloads.get(name))) {
    const text = readFileSync(workload.file, "utf8");
    const delimiter = text.match(/[,\t ]|::/)[0];
    const { ours, papa } = await inTurns(rounds, {
      ours: () => run.inNode("reading", workload, { runs }),
      papa: async () => ({ read: await medianTime(runs, () => Papa.parse(text, { delimiter })) }),
    });
    row(workload.name, figure(ours.read), figure(papa.read), times(papa.read / ours.read));
  }
}

export async function writing({ workloads, rounds, runs, scratch }) {
  const row = table("Writing (ms)", [
    "Case",
    "Node's start",
    "--count",
    "--format jsonl",
    "2 × count + start",
  ]);
  for (const workload of workloads.cases.filter(({ min }) => /^[1,]+$/.test(min))) {
    if (run.inNode("mining", workload, { runs: 1 }).concepts <= 100_000) continue;
    const output = ["--format", "jsonl", "--output", join(scratch, "out.jsonl")];
    const measured = await inTurns(rounds, {
      start: () => run.wholeProcess([process.execPath, "-e", ""], runs),
      count: () => run.wholeProcess(run.commandFor(workload, "--count"), runs),
      jsonl: () => run.wholeProcess(run.commandFor(workload, ...output), runs),
    });
    const [start, count, jsonl] = Object.values(measured).map((one) => one.process);
    row(titleOf(workload), ...[start, count, jsonl, 2 * count + start].map(figure));
  }
}

export async function top({ workloads, runs }) {
  const workload = workloads.data
    ? workloads.at("lastfm-triadic", "1,1,1")
    : workloads.at("tagging", "1,1,1,1");
  const [all, best] = [undefined, 20].map(
    (top) => run.inNode("mining", workload, { runs, top }).mine,
  );
  table("The largest concepts (ms)", ["Case", "All", "top: 20", "Ratio"])(
    titleOf(workload),
    figure(all),
    figure(best),
    times(all / best),
  );
}
