// Quoting and lists are detected from the start of a file. Labels show if they began further down.
import type { PackedDimension } from "../../../engine/core.js";
import { quote } from "../../../words.js";
import type { Steps } from "../../protocol.js";
import type { Warning } from "../../report.js";
import { unescaped } from "../layout/spaced.js";
import type { Table } from "../layout/table.js";
import type { Session } from "../session.js";
import { parseList } from "../unfolding/list-literal.js";

const [PERCENT, BRACKET, BACKSLASH] = [37, 91, 92];

interface Leftover {
  /** A byte that each such label holds, which rules out nearly all without decoding them. */
  mark: number;
  shows(label: string): boolean;
  remedy: string;
}

function leftoversOf({ settings, layout, decoder, content }: Table): Leftover[] {
  const lists: Leftover = {
    mark: BRACKET,
    shows: (label) => /^\[.*['",]/.test(label) && parseList(label)?.bare === false,
    remedy: "a list; `lists: true` takes its members",
  };
  const records: Leftover = {
    mark: BRACKET,
    shows: (label) => /^\[\s*\{\s*['"].*\}\s*\]$/s.test(label),
    remedy: "a list of records; save the table as JSON, where each of their keys is a column",
  };
  const backslashes: Leftover = {
    mark: BACKSLASH,
    shows: (label) => label[0] === '"' && label.endsWith('"') && label.includes('\\"'),
    remedy: "text with escaped quotes; `backslashes: true` reads them",
  };
  const escapes: Leftover = {
    mark: PERCENT,
    shows: (label) => unescaped(label, false) !== label,
    remedy: 'text with escapes; `format: "peeler"` reads them',
  };
  return [
    settings.lists === undefined && layout.format !== "rows" && lists,
    settings.lists !== false && layout.format !== "rows" && records,
    layout.quotes && layout.backslashes === undefined && backslashes,
    layout.format === "peeler" && decoder === content.decoder && escapes,
  ].filter((leftover) => typeof leftover === "object");
}

export function* findLeftovers(
  session: Session,
  table: Table,
  dimensions: readonly PackedDimension[],
): Steps<Warning[]> {
  const warnings: Warning[] = [];
  const decoder = new TextDecoder();
  const STRETCH = 1 << 14;
  for (const { mark, shows, remedy } of leftoversOf(table)) {
    const search = ({ text, offsets }: PackedDimension, from: number): string | undefined => {
      const before = text.subarray(0, offsets[Math.min(from + STRETCH, offsets.length - 1)]);
      for (let id = from, at = before.indexOf(mark, offsets[id]); at >= 0; ) {
        while (offsets[id + 1] <= at) id++;
        const label = decoder.decode(text.subarray(offsets[id], offsets[id + 1]));
        if (shows(label)) return label;
        at = before.indexOf(mark, offsets[id + 1]);
      }
      return undefined;
    };
    let label: string | undefined;
    for (const dimension of dimensions.filter(({ times }) => times.length === 0)) {
      for (let id = 0; id < dimension.offsets.length && label === undefined; id += STRETCH) {
        label = search(dimension, id);
        yield* session.pause();
      }
    }
    if (label)
      warnings.push({
        code: "escapes",
        message: `The label ${quote(label)} looks like ${remedy}.`,
      });
  }
  return warnings;
}
