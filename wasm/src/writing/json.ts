import type { BoxList } from "../context/box-list.js";
import { Result } from "../mining/result.js";
import { badOption } from "../options.js";
import { toJson } from "./escapes.js";
import { type Piece, type SetStyle, sets, type Template } from "./template.js";

/** What a saved result calls itself. The version rises when older releases would misread it. */
export const SAVED = { format: "quadricons-result", version: 1 } as const;

const STRINGS: SetStyle = {
  escape: (label) => toJson(label).slice(1, -1),
  plain: " !#$%&'()*+,-./:;<=>?@[]^_`{|}~",
  separator: ",",
  around: ['"', '"'],
};

function object(names: readonly string[]): Piece[] {
  return [...sets(names, STRINGS, (name, d) => `${d > 0 ? "]," : "{"}${toJson(name)}:[`), "]}"];
}

export function jsonLines(boxes: BoxList<string>): Template {
  return { row: [...object(boxes.dimensions), "\n"] };
}

/** Each dimension with the members that some concept holds, which keeps their order and times. */
function usedDimensions({ packed, vocabulary }: BoxList<string>): object[] {
  const { members, offsets } = packed;
  const used = vocabulary.members.map(({ length }) => new Uint8Array(length));
  for (let set = 0; set + 1 < offsets.length; set++) {
    const marks = used[set % used.length];
    for (let i = offsets[set]; i < offsets[set + 1]; i++) marks[members[i]] = 1;
  }
  return vocabulary.names.map((name, d) => {
    const ids = [...used[d].keys()].filter((id) => used[d][id]);
    const { times } = vocabulary.members[d];
    return { name, members: vocabulary.labels(d, ids), times: times && ids.map((id) => times[id]) };
  });
}

export function savedResult(result: BoxList<string>): Template {
  if (!(result instanceof Result)) {
    throw badOption('Only the result of mining can be written as "json"; use "jsonl".');
  }
  const { complete, stoppedBy = null, settings, stats, advice } = result;
  const fields = Object.entries({ ...SAVED, complete, stoppedBy, settings, stats, advice });
  const dimensions = usedDimensions(result).map((dimension) => `\n    ${toJson(dimension)}`);
  return {
    head: [
      "{",
      ...fields.map(([key, value]) => `  "${key}": ${toJson(value)},`),
      `  "dimensions": [${dimensions.join(",")}\n  ],`,
      '  "concepts": [',
    ].join("\n"),
    row: ["\n    ", ...object(result.dimensions)],
    between: ",",
    tail: "\n  ]\n}\n",
  };
}
