import type { BoxList } from "../context/box-list.js";
import { Result } from "../mining/result.js";
import {
  csvCell,
  csvMember,
  latexText,
  listItem,
  markdownText,
  peelerMember,
  printable,
} from "./escapes.js";
import { NUMBER, type Piece, type SetStyle, sets, type Template, VOLUME } from "./template.js";

const PARTIAL = "The search ended early, so this list is not complete.";

function isPartial(boxes: BoxList<string>): boolean {
  return boxes instanceof Result && !boxes.complete;
}

export function csv({ dimensions }: BoxList<string>): Template {
  const unlike = (name: string): string => (dimensions.includes(name) ? unlike(`${name}_`) : name);
  const sizes = dimensions.map((name) => unlike(`${name}_count`));
  const header = [unlike("concept"), ...dimensions, ...sizes, unlike("volume")];
  const style: SetStyle = { escape: csvMember, plain: " ,-./:_'()&", separator: "; " };
  return {
    head: `${header.map(csvCell).join(",")}\n`,
    row: [
      NUMBER,
      ...sets(dimensions, style, (_, d) => (d > 0 ? '","' : ',"')),
      '",',
      ...dimensions.flatMap((_, dimension): Piece[] => [{ kind: "size", dimension }, ","]),
      VOLUME,
      "\n",
    ],
  };
}

export function tidy({ dimensions }: BoxList<string>): Template {
  const style = { escape: csvCell, plain: " -./:_'()&", separator: "", numbered: true };
  return {
    head: "concept,dimension,member\n",
    row: dimensions.map((name, dimension) => ({
      kind: "set",
      dimension,
      style: { ...style, around: [`,${csvCell(name)},`, "\n"] },
    })),
  };
}

export function dataPeeler({ dimensions }: BoxList<string>): Template {
  const style: SetStyle = { escape: peelerMember, plain: "-./:_", separator: ",", empty: "ø" };
  return { row: [...sets(dimensions, style, (_, d) => (d > 0 ? " " : "")), "\n"] };
}

export function markdown(boxes: BoxList<string>): Template {
  const { dimensions } = boxes;
  const header = dimensions.map((name) => markdownText(printable(name))).join(" | ");
  const style: SetStyle = {
    escape: (label) => markdownText(listItem(label)),
    plain: " -/'",
    separator: ", ",
  };
  return {
    head: `| # | ${header} | volume |\n| --: |${" --- |".repeat(dimensions.length)} --: |\n`,
    row: ["| ", NUMBER, ...sets(dimensions, style, () => " | "), " | ", VOLUME, " |\n"],
    tail: isPartial(boxes) ? `\n${PARTIAL}\n` : "",
  };
}

export function latex(boxes: BoxList<string>): Template {
  const { dimensions } = boxes;
  const width = `\\dimexpr 0.8\\linewidth/${dimensions.length}-2\\tabcolsep\\relax`;
  const header = dimensions.map((name) => latexText(printable(name))).join(" & ");
  const style: SetStyle = {
    escape: (label) => latexText(listItem(label)),
    plain: " ./:()",
    separator: ", ",
  };
  const note = `\\multicolumn{${dimensions.length + 2}}{l}{${PARTIAL}} \\\\\n`;
  return {
    head: [
      "% Needs \\usepackage[T1]{fontenc} and \\usepackage{array,booktabs,longtable}.",
      `\\begin{longtable}{r*{${dimensions.length}}{>{\\raggedright\\arraybackslash}p{${width}}}r}`,
      "\\toprule",
      `\\# & ${header} & volume \\\\`,
      "\\midrule",
      "\\endhead\n",
    ].join("\n"),
    row: [NUMBER, ...sets(dimensions, style, () => " & "), " & ", VOLUME, " \\\\\n"],
    tail: `\\bottomrule\n${isPartial(boxes) ? note : ""}\\end{longtable}\n`,
  };
}
