import { textWidth } from "../../shared/measure.js";
import type { Selection } from "./selection.js";

/** Pixel sizes that list.css and the chips' styles also use. */
const CHIP_FRAME = 29;
const CHIP_GAP = 4;
const LINE = 28;
const PADDING = 9;
const LEAD = 64;
const SIZE_BAR = 46;
const COLUMN_GAP = 14;
const MORE = 38;
/** Below this a column shows too little, and a concept's sets are stacked instead. */
const NARROWEST = 105;
const SAMPLE = 40;

export interface Layout {
  stacked: boolean;
  /** The room for chips in each dimension. */
  widths: number[];
  lines: number;
  rowHeight: number;
  /** The columns of the grid that a row is. */
  template: string;
}

function chipWidth(label: string): number {
  return Math.ceil(textWidth(label)) + CHIP_FRAME;
}

/** How wide each dimension's chips run on one line, for all but the longest of the first rows. */
function needs({ result, order }: Selection): number[] {
  return result.dimensions.map((name) => {
    const members = result.members(name);
    const runs = Array.from(order.subarray(0, SAMPLE), (concept) =>
      result
        .ids(concept, name)
        .subarray(0, 8)
        .reduce((run, id) => run + chipWidth(members.label(id)) + CHIP_GAP, 0),
    ).sort((a, b) => a - b);
    return Math.min(900, Math.max(70, runs[Math.floor(runs.length * 0.85)] ?? 0));
  });
}

export function layOut(selection: Selection, width: number): Layout {
  const need = needs(selection);
  const room = width - LEAD - need.length * (SIZE_BAR + COLUMN_GAP);
  if (room < need.length * NARROWEST) {
    const rowHeight = (need.length + 1) * LINE + 2 * PADDING - CHIP_GAP;
    const widths = need.map(() => width - SIZE_BAR);
    return { stacked: true, widths, lines: 1, rowHeight, template: "100%" };
  }
  // Each column gets enough for a short chip, and the rest goes where it is needed.
  const sum = (values: number[]): number => values.reduce((a, b) => a + b);
  const lines = sum(need) > room ? 2 : 1;
  const least = need.map((run) => (lines === 1 ? 0 : Math.min(run, NARROWEST)));
  const share = (room - sum(least)) / (sum(need) - sum(least));
  const widths = need.map((run, d) => Math.floor(least[d] + (run - least[d]) * share));
  const template = [LEAD, ...widths.map((chips) => chips + SIZE_BAR)].join("px ").concat("px");
  return { stacked: false, widths, lines, rowHeight: lines * LINE + 2 * PADDING, template };
}

/** The chips that fit, line by line, leaving room to say how many of `total` do not. */
export function fit(labels: string[], total: number, width: number, lines: number): string[][] {
  const filled: string[][] = [[]];
  let used = 0;
  for (const [at, label] of labels.entries()) {
    const wide = chipWidth(label);
    const last = filled.length === lines;
    const reserve = last && at + 1 < total ? MORE : 0;
    if (used > 0 && used + wide + reserve > width) {
      if (last) break;
      filled.push([]);
      used = 0;
    }
    filled[filled.length - 1].push(label);
    used += wide + CHIP_GAP;
  }
  return filled;
}
