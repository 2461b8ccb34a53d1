// The parts of the benchmark that try large and awkward inputs.
import { figure, megabytes, table, times, whole } from "./report.js";
import { inNode } from "./runners.js";

const COLUMNS = ["Tuples", "Concepts", "Read (ms)", "Mine (ms)", "Engine (MB)", "Bytes a tuple"];

/** The last figure leaves out the labels and the result. */
function cells({ tuples, concepts, read, count, memory, labelBytes, resultBytes }) {
  const perTuple = (memory - labelBytes - resultBytes) / tuples;
  return [
    whole(tuples),
    whole(concepts),
    figure(read),
    figure(count),
    megabytes(memory),
    figure(perTuple),
  ];
}

export async function growth({ workloads, runs, browser }) {
  const row = table("Growth", ["Data", ...COLUMNS]);
  const [one, ten] = [
    await workloads.copies(workloads.sparse, 1),
    await workloads.copies(workloads.sparse, 10),
  ];
  for (const min of ["2,2,1,1", "1,1,1,1"]) {
    const [small, large] = [one, ten].map((copies) =>
      inNode("mining", { ...copies, min }, { runs }),
    );
    row(`${one.name} ${min}`, ...cells(small));
    row(`${ten.name} ${min}`, ...cells(large));
    row(
      "ten ÷ one",
      ...["tuples", "concepts", "read", "count", "memory"].map((key) =>
        times(large[key] / small[key]),
      ),
      "",
    );
  }
  if (!browser) return;
  const huge = workloads.at("ten-million", "2,2,1,1");
  row(
    "ten million rows 2,2,1,1, Chromium",
    ...cells(await browser.run("mining", huge, { runs: 1 })),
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
  const trials = [
    ["mining", "explosive", "1,1,1,1", 400],
    ["reading", "ten-million", "1,1,1,1", 1500],
    ["mining", "ten-million", "2,2,1,1", 600],
    ["mining", "ten-million", "1,1,1,1", 2000],
    ["mining", "staircase", "1,1,1,1", 1500],
  ];
  for (const [during, name, min, span] of trials) {
    const { rejected, free } = inNode("cancelling", workloads.at(name, min), {
      during,
      span,
      runs: 20,
    });
    row(`${during} ${name}${during === "mining" ? ` ${min}` : ""}`, figure(rejected), figure(free));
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
