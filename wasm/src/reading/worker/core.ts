// What wasm/bindings/reading.cpp declares.
import type { Core, CoreContext, CoreJob, CoreObject } from "../../engine/core.js";
import type { PackedCells, PackedRows } from "./packing.js";

/** The core's Platform. Bytes are views of the engine's memory, and last only for the call. */
export interface Platform {
  zoned: boolean;
  normalise(cell: Uint8Array): string;
  lowerCase(label: Uint8Array): string;
  name(id: Uint8Array, dimension: number): string;
  offsetAt(time: number): number;
}

export interface Dialect {
  separator: string;
  quotes: boolean;
  skip: number;
}

export interface CoreTokenizer extends CoreObject {
  /** Undefined ends the text. */
  feed(bytes: Uint8Array | undefined): void;
  takeRows(most: number): PackedRows;
}

/** The core's ReadingPlan. Units and formats are positions in DATE_UNITS and DATE_FORMATS. */
export interface CorePlan {
  dimensions: {
    name: string;
    columns: number[];
    split: string;
    named: boolean;
    members: PackedCells;
  }[];
  width: number;
  header: boolean;
  skipBadRows: boolean;
  foldCase: boolean;
  records: boolean;
  dates?: {
    dimension: number;
    unit: number;
    format: number;
    serials: number;
    unnamed: boolean;
    from1904: boolean;
  };
}

export interface CoreFindings {
  rows: number;
  tuples: number;
  remarks: { count: number; lines: Uint32Array }[];
  caseVariants: Uint32Array;
  dateFormat: number;
  shortYears: boolean;
  strayDates: boolean;
  timesOrIds: boolean;
  doubtfulZone: string;
  roundTimes: Float64Array;
  emptyCells: Uint32Array;
}

export interface CoreReader extends CoreJob {
  addText(tokenizer: CoreTokenizer): void;
  addRows(rows: PackedRows): void;
  makeRoom(milliseconds: number): boolean;
  findings(): CoreFindings;
  take(): CoreContext;
}

export interface ReadingCore extends Core {
  Tokenizer: new (dialect: Dialect) => CoreTokenizer;
  Reader: new (plan: CorePlan, platform: Platform) => CoreReader;
}
