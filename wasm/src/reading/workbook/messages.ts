import type { ErrorCode } from "../../errors.js";
import type { Piece, WorkbookRequest } from "../protocol.js";

/** A workbook to open, or else a call for more rows. */
export type SheetRequest = Partial<WorkbookRequest>;

export type SheetReply =
  | { type: "ready" }
  | { type: "rows"; piece: Piece; size: number; sheet: string; sheets: string[] }
  | { type: "error"; code: ErrorCode; message: string }
  | { type: "crash"; message: string };
