// Sources stay with the caller, and the worker asks for them piece by piece. Reading is written as
// generators, so that code at any depth can wait for a piece, or pause to hear a cancel.
import type { Progress } from "../engine/job.js";
import type { Column, Settings } from "./options.js";

/** Some bytes of a file, or some rows. */
export interface Piece {
  content: Uint8Array | unknown[];
  last: boolean;
}

/** A source, as the worker knows it. */
export interface FeedInfo {
  id: number;
  name?: string;
  /** In bytes, or in rows. */
  size?: number;
  /** The bytes were made from strings, and so are UTF-8. */
  text?: boolean;
  first: Piece;
}

export interface WorkbookRequest {
  /** The unpacked XML files, by path. */
  parts: Record<string, Uint8Array>;
  sheet?: string | number;
}

export interface ParquetRequest {
  parts: { file: Uint8Array };
  /** If any are named, no others need be read. */
  columns: string[];
}

export interface SheetFacts {
  sheet: string;
  sheets: string[];
  from1904?: boolean;
}

export type SheetInfo = FeedInfo & SheetFacts;

/** A pause, which may ask for one thing: a piece of a feed, or a feed of a parsed file's rows. */
export interface Ask {
  progress: Progress;
  feed?: number;
  workbook?: WorkbookRequest;
  parquet?: ParquetRequest;
}

export type Steps<T> = Generator<Ask, T, unknown>;

/** Gives the next part each time, and then undefined. */
export type Stream<T> = () => Steps<T | undefined>;

export interface Request {
  feeds: FeedInfo[];
  settings: Settings;
  lookups: { dimension: string; feed: FeedInfo; id?: Column; name?: Column }[] | false;
}
