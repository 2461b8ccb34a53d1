import { BoxList } from "../context/box-list.js";
import { badOption, checkChoice, checkFlag, checkKeys, checkPosition } from "../options.js";
import { quote } from "../words.js";
import { OUTPUT_FORMAT_NAMES, type OutputFormat } from "./formats.js";
import { jsonLines, savedResult } from "./json.js";
import { RowWriter } from "./row-writer.js";
import { csv, dataPeeler, latex, markdown, tidy } from "./tables.js";
import type { Template } from "./template.js";

/** The options of `write`. */
export interface WriteOptions {
  /** The positions of the concepts to write, in the order wanted. Not for `json`. Default: all. */
  select?: ArrayLike<number>;
  /** Start `csv` and `tidy` with a byte-order mark, by which Excel knows that they are UTF-8. */
  bom?: boolean;
}

const TEMPLATES: Record<OutputFormat, (boxes: BoxList<string>) => Template> = {
  json: savedResult,
  jsonl: jsonLines,
  csv,
  tidy,
  peeler: dataPeeler,
  markdown,
  latex,
};

/** A writer for these boxes, and for any more from the same context. */
export function writerFor(boxes: BoxList<string>, format: OutputFormat, bom = false): RowWriter {
  const template = TEMPLATES[format](boxes);
  if (bom && (format === "csv" || format === "tidy")) template.head = `\ufeff${template.head}`;
  return new RowWriter(boxes.vocabulary, template);
}

function checkSelection(select: ArrayLike<number>, count: number): Uint32Array {
  if (!Array.isArray(select) && !ArrayBuffer.isView(select)) {
    throw badOption(`\`select\` must be an array of positions, not ${quote(select)}.`);
  }
  return Uint32Array.from(select, (index: number) =>
    checkPosition("An item of `select`", index, count, "concepts"),
  );
}

/**
 * A result as chunks of UTF-8, each made when it is asked for. Pass them to Node's `writeFile`, or
 * spread them into a `Blob`.
 */
export function write<D extends string>(
  result: BoxList<D>,
  format: OutputFormat,
  options: WriteOptions = {},
): Generator<Uint8Array<ArrayBuffer>, void, undefined> {
  if (!(result instanceof BoxList)) {
    throw badOption(`write takes the awaited result of mine, not ${quote(result)}.`);
  }
  checkChoice("`format`", format, OUTPUT_FORMAT_NAMES);
  checkKeys(options, ["select", "bom"]);
  const { select } = options;
  const bom = checkFlag("bom", options.bom);
  if (select !== undefined && format === "json") {
    throw badOption('"json" always holds a whole result; leave out `select`, or use "jsonl".');
  }
  const positions = select === undefined ? undefined : checkSelection(select, result.length);
  const writer = writerFor(result, format, bom);
  return (function* () {
    yield* writer.head();
    for (const chunk of writer.rows(result, positions)) yield chunk.slice();
    yield* writer.tail();
  })();
}
