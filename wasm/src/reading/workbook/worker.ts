// The entry point of the worker that parses a workbook. It is a script of its own, so that it is
// loaded only when needed, and a cancel simply ends it.
import { badInput, messageOf, QuadriconsError } from "../../errors.js";
import { badOption } from "../../options.js";
import { quote, suggest } from "../../words.js";
import { type SheetReply, serveRows } from "../parsers.js";
import type { WorkbookRequest } from "../protocol.js";
import { countRoles } from "../roles.js";
import { type Book, readBook, type Sheet } from "./book.js";
import { readRows } from "./sheet.js";

const BATCH_ROWS = 2000;
const HEADER_ROWS = 30;

/** A table that names the roles, any table, either of them hidden, and last a sheet with none. */
function scoreSheet({ xml, hidden }: Sheet, book: Book): number {
  const rows = readRows(xml, book, HEADER_ROWS);
  const named = rows.slice(0, HEADER_ROWS).some((row) => countRoles(row) > 2);
  const table = named || (rows.length > 1 && rows.some((row) => row.length > 1));
  return 4 * Number(table) + 2 * Number(!hidden) + Number(named);
}

function chooseSheet(book: Book, wanted: WorkbookRequest["sheet"]): Sheet {
  const { sheets } = book;
  if (sheets.length === 0) throw new Error("no sheet has cells");
  if (wanted === undefined) {
    const scores = sheets.length > 1 ? sheets.map((sheet) => scoreSheet(sheet, book)) : [0];
    return sheets[scores.indexOf(Math.max(...scores))];
  }
  const found = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  throw badOption(`There is no sheet ${quote(wanted)}; ${suggest(String(wanted), names)}`);
}

async function* batches({ parts, sheet: wanted }: WorkbookRequest): AsyncGenerator<SheetReply> {
  try {
    const book = readBook(parts);
    const { name, xml } = chooseSheet(book, wanted);
    const rows = readRows(xml, book);
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    const padded = (row: string[]): string[] => row.concat(Array(width - row.length).fill(""));
    const about = {
      sheet: name,
      sheets: book.sheets.map(({ name }) => name),
      size: rows.length,
      from1904: book.calendar === 1904,
    };
    for (let end = BATCH_ROWS; ; end += BATCH_ROWS) {
      const content = rows.slice(end - BATCH_ROWS, end).map(padded);
      yield { type: "rows", piece: { content, last: end >= rows.length }, ...about };
    }
  } catch (thrown) {
    const fault = `The workbook cannot be read (${quote(messageOf(thrown))}); save it again, or as CSV.`;
    const { code, message } = thrown instanceof QuadriconsError ? thrown : badInput(fault);
    yield { type: "error", code, message };
  }
}

serveRows(batches);
