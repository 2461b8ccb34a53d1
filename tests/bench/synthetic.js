// Synthetic data. Each generator yields tuples of numbers.

function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

const range = (length) => Array.from({ length }, (_, i) => i);

function* product([first, ...rest], prefix = []) {
  if (!first) yield prefix;
  else for (const member of first) yield* product(rest, [...prefix, member]);
}

function* where(tuples, keep) {
  for (const tuple of tuples) if (keep(tuple)) yield tuple;
}

function* each(count, make) {
  for (let i = 0; i < count; i++) yield make(i);
}

function uniform(sizes, density) {
  const random = seeded(1);
  return where(product(sizes.map(range)), () => random() < density);
}

/** Overlapping boxes that each lack 1% of their cells, in uniform noise. */
function* planted(sizes, boxes, sides, noise) {
  const random = seeded(1);
  const pick = (size) => Math.floor(random() * size);
  yield* each(noise, () => sizes.map(pick));
  for (let box = 0; box < boxes; box++) {
    const sets = sizes.map((size, d) => range(sides[d]).map(() => pick(size)));
    yield* where(product(sets), () => random() >= 0.01);
  }
}

/** People tag in sittings, and a popular resource has a few tags that most of them use. */
function* tagging(rows) {
  const random = seeded(1);
  const skewed = (size) => Math.floor(size ** random());
  for (let made = 0; made < rows; ) {
    const [user, month] = [Math.floor((random() ** 2 * rows) / 100), Math.floor(random() * 60)];
    for (let resources = skewed(20); resources > 0; resources--) {
      const resource = skewed(rows / 15);
      for (let tags = skewed(6); tags > 0 && made < rows; tags--, made++) {
        const usual = (resource * 7 + skewed(8)) % 300;
        yield [user, random() < 0.7 ? usual : skewed(rows / 20), resource, month];
      }
    }
  }
}

function* staircase(steps) {
  for (let user = 0; user < steps; user++) yield* each(user + 1, (tag) => [user, tag, 0, 0]);
}

export const GENERATORS = {
  tagging: () => tagging(200_000),
  "ten-million": () => tagging(10_000_000),
  "dense-cube": () => uniform([14, 14, 14, 14], 0.6),
  "dense-tall": () => uniform([1000, 8, 6, 5], 0.5),
  "dense-long": () => uniform([20, 20, 20, 20], 0.62),
  planted: () => planted([400, 150, 200, 24], 150, [8, 5, 5, 4], 100_000),
  explosive: () => where(product([24, 24, 24, 24].map(range)), (t) => new Set(t).size > 1),
  "one-user": () => each(100_000, (tag) => [0, tag, 0, 0]),
  "one-tag": () => each(100_000, (user) => [user, 0, 0, 0]),
  "full-box": () => product([30, 30, 30, 30].map(range)),
  staircase: () => staircase(5000),
  "nothing-shared": () => each(1_000_000, (i) => [i, i, i, i]),
};
