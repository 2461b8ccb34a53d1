import type { DateUnit, Report } from "quadricons";
import { counted } from "../shared/words.js";

/** What one member of a dimension is called, and what several are. */
export interface Noun {
  one: string;
  many: string;
}

const UNCHANGING = /(species|series|news|aircraft)$/i;

function inflect(word: string): Noun {
  if (UNCHANGING.test(word) || !/[a-z]{2}$/i.test(word)) return { one: word, many: word };
  if (/(ss|us|x|ch|sh)$/i.test(word)) return { one: word, many: `${word}es` };
  if (/[^aeiou]y$/i.test(word)) return { one: word, many: `${word.slice(0, -1)}ies` };
  if (!/s$/i.test(word)) return { one: word, many: `${word}s` };
  const one = word.replace(/(?<!mov|cook)ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|s$/i, "");
  return { one, many: word };
}

/** `artistID` gives artist and artists; `Phase of flight` gives phases of flight. */
function nounOf(name: string): Noun {
  if (/^column \d+$/.test(name)) return { one: `${name} value`, many: `${name} values` };
  const words = name
    .replace(/(?<=[a-z])(Id|ID)$|[ _-](id|ID|Id)$/, "")
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .replace(/\b[A-Z](?=[a-z])/g, (initial) => initial.toLowerCase())
    .trim();
  const [, head, tail = ""] = /^(.*?)( of .*)?$/s.exec(words || name) ?? [];
  const { one, many } = inflect(head);
  return { one: one + tail, many: many + tail };
}

/** The file's own word for its resources: from its header, or else from the table of names. */
function resourceWord({ dimensions, columnNames, header }: Report, d: number): string | undefined {
  const { columns, lookup } = dimensions[d];
  const word = header ? columnNames[columns[0] - 1] : lookup?.file?.replace(/^.*\/|\..*$/g, "");
  return word === word?.toUpperCase() ? word?.toLowerCase() : word;
}

export function nounsOf(
  dimensions: readonly string[],
  time: number,
  unit: DateUnit,
  report?: Report,
): Noun[] {
  return dimensions.map((name, d) => {
    if (d === time && unit !== "exact") return nounOf(unit);
    return nounOf((name === "resources" && report && resourceWord(report, d)) || name);
  });
}

/** "3 artists". */
export function countOf({ one, many }: Noun, size: number): string {
  return counted(size, one, many);
}

/** The field's name for a box that lies in the data. */
export function setName(arity: number): string {
  return { 2: "rectangle", 3: "tri-set", 4: "quadri-set" }[arity] ?? `${arity}-set`;
}
