// The parts of the benchmark that try large and awkward inputs.
import { figure, megabytes, table, times, whole } from "./report.js";
import { commandFor, inNode, wholeProcess } from "./runners.js";
import { inTurns } from "./turns.js";

const COLUMNS = ["Tuples", "Concepts", "Read (ms)", "Mine (ms)", "Engine (MB)", "Bytes a tuple"];

/** The last figure leaves out the labels and the result, and is the worse of counting and keeping. */
function cells(measured) {
  const { tuples, concepts, read, count, memory, countingMemory, labelBytes, resultBytes } =
    measured;
  const perTuple = (Math.max(countingMemory, memory - resultBytes) - labelBytes) / tuples;
  return [
    whole(tuples),
    whole(concepts),
    figure(read),
    figure(count),
    megabytes(memory),
    figure(perTuple),
  ];
}

export async function growth({ workloads, rounds, runs, browser }) {
  const row = table("Growth", ["Data", ...COLUMNS, "Command line (ms)"]);
  const [one, ten] = [
    await workloads.copies(workloads.sparse, 1),
    await workloads.copies(workloads.sparse, 10),
  ];
  for (const min of ["2,2,1,1", "1,1,1,1"]) {
    const measuring = (copies) => () => ({
      ...inNode("mining", { ...copies, min }, { runs }),
      ...wholeProcess(commandFor({ ...copies, min }, "--count"), runs),
    });
    const { small, large } = await inTurns(rounds, {
      small: measuring(one),
      large: measuring(ten),
    });
    row(`${one.name} ${min}`, ...cells(small), figure(small.process));
    row(`${ten.name} ${min}`, ...cells(large), figure(large.process));
    row(
      "ten ÷ one",
      ...["tuples", "concepts", "read", "count", "memory"].map((key) =>
        times(large[key] / small[key]),
      ),
      "",
      times(large.process / small.process),
    );
  }
  if (!browser) return;
  const huge = workloads.at("ten-million", "2,2,1,1");
  row(
    "ten million rows 2,2,1,1, Chromium",
    ...cells(await browser.run("mining", huge, { runs: 1 })),
    "–",
  );
}

export async function shapes({ workloads }) {
  const row = table("Awkward shapes at 1,1,1,1, one cold run each", ["Shape", ...COLUMNS]);
  for (const name of ["one-user", "one-tag", "full-box", "staircase", "nothing-shared"]) {
    row(name, ...cells(inNode("mining", workloads.at(name, "1,1,1,1"), { runs: 1 })));
  }
}

export async function flow({ workloads }) {
  const limits = [500_000, 2_000_000];
  const row = table("Engine memory (MB) on the explosive shape", ["Concepts", "count", "stream"]);
  for (const limit of limits) {
    const peak = (streamed) =>
      inNode("flow", workloads.get("explosive"), { limit, streamed }).memory;
    row(whole(limit), megabytes(peak(false)), megabytes(peak(true)));
  }
}

export async function cancelling({ workloads }) {
  const row = table("Cancelling: the worst of 20 moments (ms)", [
    "While",
    "Call rejects",
    "Engine is free",
  ]);
  // The last number ends a call that would not end by itself.
  const trials = [
    ["load", "ten-million"],
    ["load", "nothing-shared"],
    ["mine", "explosive", "1,1,1,1", 400],
    ["mine", "ten-million", "2,2,1,1"],
    ["mine", "ten-million", "1,1,1,1", 3000],
    ["mine", "nothing-shared", "1,1,1,1"],
    ["mine", "staircase", "1,1,1,1"],
    ...["tuples", "explain", "lattice", "lineages", "recommend", "summarize", "cover"].flatMap(
      (call) => ["ten-million", "nothing-shared"].map((name) => [call, name, undefined, 1500]),
    ),
  ];
  for (const [during, name, min, longest = 60_000] of trials) {
    const job = { during, longest, runs: 20 };
    const { rejected, free } = inNode("cancelling", workloads.at(name, min), job);
    row(`${during} ${name} ${min ?? ""}`.trim(), figure(rejected), figure(free));
  }
}

/** Only on real data, since the synthetic files have no dates. */
export async function analyses({ workloads }) {
  if (!workloads.data) return;
  const names = ["lastfm", "ml10m"];
  const spent = names.map((name) => inNode("analyses", workloads.get(name), { runs: 3 }));
  const row = table("Analyses by month, at their defaults (ms)", ["Call", ...names]);
  for (const call of Object.keys(spent[0])) row(call, ...spent.map((one) => figure(one[call])));
}
