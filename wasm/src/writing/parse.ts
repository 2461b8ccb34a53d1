// Turns a saved result back into packed ids, trusting nothing in it.
import type { PackedBoxes, PackedDimension } from "../engine/core.js";
import { badInput, QuadriconsError } from "../errors.js";
import type { Outcome } from "../mining/result.js";
import { DATE_UNITS } from "../reading/options.js";
import { quote } from "../words.js";
import { SAVED } from "./json.js";

export interface ParsedResult {
  dimensions: PackedDimension[];
  boxes: PackedBoxes;
  outcome: Outcome<string>;
}

type Fields = Record<string, unknown>;
type Test = (value: unknown) => boolean;

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText: Test = (value) => typeof value === "string";
const isAmount: Test = (value) => typeof value === "number" && value >= 0;

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function oneOf(...choices: unknown[]): Test {
  return (value) => choices.includes(value);
}

function shaped(tests: Record<string, Test>): Test {
  return (value) =>
    isObject(value) && Object.entries(tests).every(([key, test]) => test(value[key]));
}

function damaged(fault: string): QuadriconsError {
  return badInput(`This saved result is damaged: ${fault}; save it again.`);
}

function check(saved: Fields, field: string, test: Test): void {
  if (!test(saved[field])) throw damaged(`its "${field}" field is missing or malformed`);
}

function parseDocument(bytes: Uint8Array): Fields {
  let saved: unknown;
  try {
    saved = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    const start = new TextDecoder().decode(bytes.subarray(0, 200));
    if (start.includes(SAVED.format)) throw damaged("it is cut short or is not valid JSON");
  }
  if (!isObject(saved) || saved.format !== SAVED.format) {
    const message = 'This is not a saved result; only the "json" format can be opened again.';
    throw new QuadriconsError("unsupported-format", message);
  }
  check(saved, "version", (version) => Number.isInteger(version) && Number(version) > 0);
  if (saved.version === SAVED.version) return saved;
  throw new QuadriconsError(
    "newer-version",
    `This result was saved in format version ${saved.version}, and this release reads only ` +
      `version ${SAVED.version}; update QuadriCons.`,
  );
}

interface SavedDimension {
  name: string;
  members: string[];
  times?: number[];
}

function packDimension({ name, members, times }: SavedDimension): PackedDimension {
  if (times && times.length !== members.length) {
    throw damaged(`${quote(name)} does not have one time for each member`);
  }
  const encoder = new TextEncoder();
  const text = new Uint8Array(3 * members.reduce((sum, label) => sum + label.length, 0));
  const offsets = new Uint32Array(members.length + 1);
  members.forEach((label, id) => {
    offsets[id + 1] = offsets[id] + encoder.encodeInto(label, text.subarray(offsets[id])).written;
  });
  return {
    name,
    text: text.slice(0, offsets.at(-1)),
    offsets,
    times: new Float64Array(times ?? []),
  };
}

function packConcepts(concepts: Fields[], dimensions: SavedDimension[]): PackedBoxes {
  const known = dimensions.map(({ name, members }) => {
    const ids = new Map<unknown, number>(members.map((label, id) => [label, id]));
    if (ids.size < members.length) throw damaged(`${quote(name)} lists a member twice`);
    return ids;
  });
  const members: number[] = [];
  const offsets = [0];
  concepts.forEach((concept, index) => {
    dimensions.forEach(({ name }, d) => {
      const labels = concept[name];
      if (!Array.isArray(labels) || labels.length === 0) {
        throw damaged(`concept ${index + 1} has no ${quote(name)}`);
      }
      let last = -1;
      for (const label of labels) {
        const id = known[d].get(label) ?? -1;
        if (id <= last) {
          const fault = id < 0 ? "is not among its" : "is repeated or out of order in";
          throw damaged(`in concept ${index + 1}, ${quote(label)} ${fault} ${quote(name)}`);
        }
        members.push(id);
        last = id;
      }
      offsets.push(members.length);
    });
  });
  return { members: new Uint32Array(members), offsets: new Uint32Array(offsets) };
}

function readOutcome(saved: Fields, names: string[]): Outcome<string> {
  const byName =
    (test: Test): Test =>
    (value) =>
      isObject(value) && Object.entries(value).every(([key, x]) => names.includes(key) && test(x));
  const isMinimum: Test = (min) =>
    byName(isAmount)(min) && Object.keys(min as Fields).length === names.length;
  const amount = optional(isAmount);
  const labels = optional(byName(listOf(isText)));
  const unit = oneOf(undefined, ...DATE_UNITS);
  const settings = {
    min: isMinimum,
    max: optional(byName(isAmount)),
    method: oneOf("auto", "stepwise"),
    dates: unit,
    include: labels,
    exclude: labels,
    minVolume: amount,
    maxVolume: amount,
    top: amount,
    limit: amount,
  };
  const steps = optional(listOf(isAmount));
  const advice = { message: isText, min: optional(isMinimum), dates: unit };
  check(saved, "settings", shaped(settings));
  check(
    saved,
    "stats",
    shaped({
      tuples: isAmount,
      milliseconds: isAmount,
      workers: isAmount,
      memory: isAmount,
      steps,
    }),
  );
  check(saved, "advice", listOf(shaped(advice)));
  check(saved, "stoppedBy", oneOf(null, "limit", "budget", "stop"));
  check(saved, "complete", oneOf(saved.stoppedBy === null));
  const outcome = { settings: saved.settings, stats: saved.stats, advice: saved.advice };
  return { ...outcome, stoppedBy: saved.stoppedBy ?? undefined } as Outcome<string>;
}

export function parseResult(bytes: Uint8Array): ParsedResult {
  const saved = parseDocument(bytes);
  const times = optional(listOf(Number.isFinite));
  check(saved, "dimensions", listOf(shaped({ name: isText, members: listOf(isText), times })));
  check(saved, "concepts", listOf(isObject));
  const dimensions = saved.dimensions as SavedDimension[];
  const names = dimensions.map(({ name }) => name);
  if (names.length < 2 || names.length > 6 || new Set(names).size < names.length) {
    throw damaged("it needs 2 to 6 dimensions with different names");
  }
  return {
    outcome: readOutcome(saved, names),
    dimensions: dimensions.map(packDimension),
    boxes: packConcepts(saved.concepts as Fields[], dimensions),
  };
}
