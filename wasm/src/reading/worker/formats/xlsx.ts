// Excel's workbooks. Their parts are unpacked here, and parsed in reading/workbook.
import { checkSize, LIMITS, subjectOf } from "../../faults.js";
import type { SheetInfo } from "../../protocol.js";
import { type File, isWorkbook } from "../containers/files.js";
import type { Format } from "./format.js";
import { openRows } from "./rows.js";

export const xlsx: Format<File> = {
  name: "xlsx",
  recognises: ({ entries = [] }) => isWorkbook(entries),
  *open({ name, entries = [] }, session, { sheet }) {
    const subject = `${subjectOf(name)}, unpacked,`;
    const needed = entries.filter((entry) => /^xl\/.*\.(xml|rels)$/.test(entry.name));
    const size = needed.reduce((sum, entry) => sum + entry.size, 0);
    checkSize(subject, size, LIMITS.document);
    const parts: Record<string, Uint8Array> = {};
    for (const entry of needed) {
      parts[entry.name] = yield* session.readAll(entry.open(), subject, LIMITS.document);
    }
    const feed = (yield { progress: session.progress(), workbook: { parts, sheet } }) as SheetInfo;
    const facts = { format: "xlsx", file: name, sheet: feed.sheet, sheets: feed.sheets } as const;
    return { ...(yield* openRows(session, feed, facts)), from1904: feed.from1904 };
  },
};
