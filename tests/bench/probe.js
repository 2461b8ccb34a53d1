// Measurements that run the same in Node and in a browser. Each takes the package, a Blob or
// bytes, and a job; times are in milliseconds.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(body) {
  const start = performance.now();
  const value = await body();
  return { value, time: performance.now() - start };
}

/**
 * Several runs come after half a second of others, in which the runtime optimises its code. Short
 * ones go on for a quarter of a second, since any one of them says little.
 */
export async function medianTime(runs, body) {
  const warm = performance.now() + 500;
  while (runs > 1 && performance.now() < warm) await body();
  const times = [];
  const end = performance.now() + (runs > 1 ? 250 : 0);
  while (times.length < runs || performance.now() < end) times.push((await timed(body)).time);
  return median(times);
}

function mix(value) {
  const half = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(half ^ (half >>> 13), 0xc2b2ae35);
}

/** Depends on the concepts, given as sets of ids, but on no order. native.cpp has the same. */
export function answerOf(concepts) {
  const answer = { concepts: 0, checksum: 0 };
  for (const sets of concepts) {
    let sum = 0;
    for (const [d, set] of sets.entries())
      for (const id of set) sum = (sum + mix(id * 8 + d + 1)) | 0;
    answer.checksum = (answer.checksum + mix(sum)) >>> 0;
    answer.concepts++;
  }
  return answer;
}

function* idsOf(result) {
  for (let i = 0; i < result.length; i++) yield result.dimensions.map((d) => result.ids(i, d));
}

export const PROBES = {
  async mining({ load }, source, { options, min, runs, workers = 1, top }) {
    const first = await timed(() => load(source, options));
    const context = first.value;
    const query = { min, workers };
    const mine = () => context.mine({ ...query, top, budget: Infinity });
    const counting = await timed(() => context.count(query));
    const tiny = await load([{ a: "x", b: "y" }]);
    const { stats } = await tiny.mine();
    const { value: result, time } = await timed(mine);
    const sizes = context.dimensions.map((name) => context.members(name));
    return {
      ...answerOf(idsOf(result)),
      tuples: context.size,
      memory: result.stats.memory,
      countingMemory: stats.memory,
      labelBytes: sizes.reduce(
        (sum, { packed }) => sum + packed.text.length + packed.offsets.byteLength,
        0,
      ),
      resultBytes: result.packed.members.byteLength + result.packed.offsets.byteLength,
      count: runs > 1 ? await medianTime(runs, () => context.count(query)) : counting.time,
      mine: runs > 1 ? await medianTime(runs, mine) : time,
      read:
        runs > 1 ? (await PROBES.reading({ load }, source, { options, runs })).read : first.time,
    };
  },

  /** One cold run, as the workers that it starts are. */
  async counting({ load }, source, { options, min, workers }) {
    const context = await load(source, options);
    const { value, time } = await timed(() => context.count({ min, workers }));
    return { concepts: value, checksum: 0, count: time };
  },

  async reading({ load }, source, { options, runs }) {
    return { read: await medianTime(runs, async () => (await load(source, options)).dispose()) };
  },

  async compactness({ load }, source, { options, min }) {
    const { quadriSets } = await (await load(source, options)).compactness({ min });
    return { quadriSets: String(quadriSets) };
  },

  /** Each analysis at its default settings, about the commonest members where it needs some. */
  async analyses({ load, analysis }, source, { options, runs }) {
    const context = await load(source, { ...options, dates: "month" });
    const commonest = async (dimension) => {
      const counts = await context.counts(dimension);
      const most = counts.reduce((best, count, id) => (count > counts[best] ? id : best), 0);
      return context.members(dimension).label(most);
    };
    const [user, member, resource] = await Promise.all(
      ["users", "tags", "resources"].map(commonest),
    );
    const calls = [
      ["lineages"],
      ["activity", { dimension: "tags", member }],
      ["trends"],
      ["associationRules"],
      ["sequentialRules"],
      ["sequentialRules", { sameResource: true }, " on the same resource"],
      ["sequentialRules", { of: "resources" }, " of resources"],
      ["recommend", { user, resource }],
    ];
    const spent = {};
    for (const [name, settings, detail = ""] of calls) {
      spent[name + detail] = await medianTime(runs, () => analysis[name](context, settings));
    }
    return spent;
  },

  /** The engine's memory after counting or streaming so many concepts. */
  async flow({ load }, source, { limit, streamed }) {
    const context = await load(source);
    if (streamed) for await (const _ of context.stream({ limit }));
    else await context.count({ limit });
    return { memory: (await context.mine({ limit: 1 })).stats.memory };
  },

  /** The longest waits, over aborts spread across a whole call, for the rejection and for a free engine. */
  async cancelling({ load, analysis }, source, { options, min, during, longest, runs }) {
    const context = during !== "load" && (await load(source, options));
    const [first] = context ? await context.tuples({}, { limit: 1 }) : [];
    const box = context && Object.fromEntries(context.dimensions.map((d) => [d, [first[d]]]));
    const calls = {
      load: (job) => load(source, job),
      mine: (job) => context.mine({ min, workers: 1, budget: Infinity, ...job }),
      tuples: (job) => context.tuples({}, { limit: context.size, ...job }),
      explain: (job) => context.explain(box, job),
      lattice: (job) => context.lattice({ fixed: box, ...job }),
      summarize: (job) => context.summarize(job),
      cover: (job) => context.cover(job),
      lineages: (job) => analysis.lineages(context, job),
      recommend: (job) =>
        analysis.recommend(context, { user: first.users, resource: first.resources, ...job }),
    };
    const begin = (signal) => calls[during]({ signal });
    const settle = (call) =>
      call.then(
        (value) => value.dispose?.(),
        (thrown) => {
          if (!/^(Abort|Timeout)Error$/.test(thrown.name)) throw thrown;
        },
      );
    const { time: span } = await timed(() => settle(begin(AbortSignal.timeout(longest))));
    const tiny = await load([{ a: "x", b: "y" }]);
    const worst = { rejected: 0, free: 0 };
    for (let run = 0; run < runs; run++) {
      const abort = new AbortController();
      const settled = settle(begin(abort.signal));
      await new Promise((resolve) => setTimeout(resolve, (span * (run + 0.5)) / runs));
      const start = performance.now();
      abort.abort();
      await settled;
      worst.rejected = Math.max(worst.rejected, performance.now() - start);
      await tiny.counts("a");
      worst.free = Math.max(worst.free, performance.now() - start);
    }
    return worst;
  },
};
