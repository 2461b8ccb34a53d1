import { generateExercise, KINDS, markAnswer, solveExercise } from "quadricons/exercises";
import { expect, test, vi } from "vitest";
import { product, ROLES, seeded } from "../brute-force.js";
import { Judge, TABLE_1 } from "./judge.js";

vi.setConfig({ testTimeout: 600_000 });

/** For each kind. */
const SEEDS = 1000;
const cellsOf = (box) => product(ROLES.map((role) => box[role]));

/** Answers one slip away from the worked one. Some are right all the same. */
function slips({ kind, table, given }, answer, pick) {
  const toggled = (box) => {
    const role = pick(kind === "formal-concepts" ? ROLES.slice(0, 2) : ROLES);
    const label = pick(table.members[role]);
    const kept = table.members[role].filter((m) => box[role].includes(m) !== (m === label));
    return { ...box, [role]: kept };
  };
  const moved = (cell) => {
    const d = pick([0, 1, 2, 3]);
    return cell.with(d, pick(table.members[ROLES[d]].filter((m) => m !== cell[d])));
  };
  if (kind === "implication") {
    const objects = [undefined, ...table.members.users];
    return [
      { verdict: true },
      ...objects.map((counterexample) => ({ verdict: false, counterexample })),
    ];
  }
  if (answer.set) {
    const all = Object.values(table.members).find((labels) => labels.includes(answer.set[0]));
    return all.map((slip) => ({ set: all.filter((m) => answer.set.includes(m) !== (m === slip)) }));
  }
  if (answer.verdict !== undefined) {
    return [
      { verdict: !answer.verdict },
      { verdict: false, cell: answer.cell ? moved(answer.cell) : pick(cellsOf(given.box)) },
      ...(kind === "concept" ? [{ verdict: false, box: toggled(given.box) }] : []),
    ];
  }
  if (answer.cell) return [{ cell: moved(answer.cell) }, { cell: moved(answer.cell) }];
  if (answer.box) return [{ box: toggled(answer.box) }, { box: toggled(toggled(answer.box)) }];
  if (answer.boxes) {
    const gone = pick(answer.boxes);
    const fewer = answer.boxes.filter((box) => box !== gone);
    return [{ boxes: fewer }, { boxes: [...pick([fewer, answer.boxes]), toggled(gone)] }];
  }
  const all = [...given.candidates.keys()];
  const flipped = pick(all);
  return [{ pruned: all.filter((i) => answer.pruned.includes(i) !== (i === flipped)) }];
}

/** Every right answer that brute force finds, where there can be several. */
function alternatives(judge, exercise, answer) {
  const { kind, table, given } = exercise;
  const asBoxes = (boxes) => boxes.map((box) => ({ box: judge.labels(box) }));
  if (kind === "minimal-generator") return asBoxes(judge.minimalGenerators(judge.masks(given.box)));
  if (answer.boxes) return [{ boxes: [...answer.boxes.toReversed(), answer.boxes[0]] }];
  let tried = [];
  if (kind === "complete") tried = asBoxes(judge.concepts());
  if (kind === "concept") tried = asBoxes(judge.concepts()).map((a) => ({ ...a, verdict: false }));
  if (kind === "change") tried = cellsOf(table.members).map((cell) => ({ cell }));
  return tried.filter((other) => judge.accepts(exercise, other));
}

/** What someone would answer without thinking. */
function lazyAnswers(judge, { kind, table, given }) {
  if (kind === "pruning") return [{ pruned: [] }, { pruned: [...given.candidates.keys()] }];
  if (kind === "generators") return [{ boxes: judge.generators(1).map((b) => judge.labels(b)) }];
  if (kind === "all-concepts" || kind === "formal-concepts") return [{ boxes: [] }];
  const onBox = ["complete", "closure", "minimal-generator"].includes(kind);
  return onBox ? [{ box: given.box }, { box: table.members }] : [];
}

/** Returns how many slips were wrong. */
async function examine(options, seed) {
  const exercise = await generateExercise({ ...options, seed });
  const { hints, steps, answer } = await solveExercise(exercise);
  const { kind, table, given } = exercise;
  const judge = new Judge(table);
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const claim = (holds, what) => holds || expect.fail(`${what}: ${JSON.stringify(exercise)}`);

  claim(judge.accepts(exercise, answer), "the worked answer is wrong");
  claim(!lazyAnswers(judge, exercise).some((lazy) => judge.accepts(exercise, lazy)), "trivial");
  const others = alternatives(judge, exercise, answer);
  if (kind === "change") claim(others.length * 3 <= cellsOf(table.members).length, "any cell does");
  if (given.goal === "count")
    claim(judge.concepts(given.min).length === given.before, "miscounted");
  for (const box of given.candidates ?? []) {
    claim(judge.survives(judge.masks(box), given.step - 1, given.min), "no such candidate");
  }

  const tried = [
    answer,
    ...slips(exercise, answer, pick),
    ...(others.length ? [pick(others)] : []),
  ];
  const markings = await Promise.all(tried.map((attempt) => markAnswer(exercise, attempt)));
  markings.forEach(({ correct, score, unanswered }, i) => {
    claim(!unanswered || Object.values(tried[i])[0].length === 0, "an answer is taken for none");
    const agreed = correct === judge.accepts(exercise, tried[i]) && correct === (score === 1);
    claim(agreed && score >= 0, `${JSON.stringify(tried[i])} is marked ${correct}, ${score}`);
  });

  claim(hints.length === 3 && steps.length > 0, "help is lacking");
  for (const { text, highlights = [] } of [...hints, ...steps, ...markings]) {
    claim(/^\S.*\.$/.test(text) && !/undefined|NaN|\[object| {2}|: \./.test(text), text);
    if (kind === "change") continue;
    for (const { cell, kind: mark } of highlights) {
      const crossed = judge.full(judge.cellMasks(cell));
      claim(mark === "other" || crossed === (mark === "addable"), `${cell} is not ${mark}`);
    }
  }
  return markings.filter(({ correct }) => !correct).length;
}

const seeds = (count) => [...Array(count).keys()];

test.each(Object.keys(KINDS))("%s: brute force agrees on many seeds", async (kind) => {
  const rejections = await Promise.all(
    seeds(SEEDS).map((seed) => examine({ kind, level: (seed % 3) + 1 }, seed)),
  );
  expect(rejections.filter(Boolean).length).toBeGreaterThan(SEEDS * 0.8);
});

test.each(
  product([
    ["quadri-set", "concept", "implication"],
    [1, 2, 3],
  ]),
)("%s at level %i: always giving one verdict does not pay", async (kind, level) => {
  const all = await Promise.all(seeds(150).map((seed) => generateExercise({ kind, level, seed })));
  const yes = all.filter((each) => new Judge(each.table).accepts(each, { verdict: true }));
  expect(Math.abs(yes.length / all.length - 0.5)).toBeLessThan(0.1);
});

test.each(Object.keys(KINDS))("%s: Table 1 yields every level", async (kind) => {
  for (const level of [1, 2, 3]) {
    for (let seed = 0; seed < 4; seed++) await examine({ kind, level, table: TABLE_1 }, seed);
  }
});

test.each(Object.keys(KINDS))("%s: no answer earns nothing", async (kind) => {
  const exercise = await generateExercise({ kind, seed: 1 });
  const blank = { correct: false, score: 0, unanswered: true };
  expect(await markAnswer(exercise, {})).toMatchObject(blank);
});

test("a list earns part marks, and a wrong entry cancels a right one", async () => {
  const exercise = await generateExercise({ kind: "generators", table: TABLE_1, seed: 1 });
  const { boxes } = (await solveExercise(exercise)).answer;
  const short = { users: ["u1", "u2"], tags: ["t1"], resources: ["r1"], dates: ["d2"] };
  const score = async (list) => (await markAnswer(exercise, { boxes: list })).score;
  expect(boxes).toHaveLength(6);
  expect(await score(boxes.slice(0, 3))).toBe(3 / 6);
  expect(await score([...boxes.slice(0, 3), short])).toBe(2 / 6);
  expect(await score([boxes[0], boxes[0], boxes[0]])).toBe(1 / 6);
});

test("the reason for a wrong closure names the box that the step starts from", async () => {
  const box = { users: ["u1", "u2"], tags: ["t2"], resources: ["r1"], dates: ["d2"] };
  const given = { box, order: ROLES.slice(1) };
  const exercise = { kind: "closure", level: 1, table: TABLE_1, prompt: "", given };
  const reason = (change) => markAnswer(exercise, { box: { ...box, ...change } });
  expect(await reason({ tags: ["t1", "t2"], resources: ["r1", "r2"] })).toMatchObject({
    text: "The step that closes the resources starts from ({u1, u2}, {t1, t2}, {r1}, {d2}). The resource r2 cannot join that box: the cells (u1, t1, r2, d2) and (u2, t1, r2, d2) are empty.",
    box: { ...box, tags: ["t1", "t2"] },
  });
  expect((await reason({ tags: ["t1"] })).text).toMatch(/only adds members, so the tag t2 stays/);
});
