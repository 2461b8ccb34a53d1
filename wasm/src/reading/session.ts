import type { Core, CoreContext, CoreJob, CoreObject } from "../engine/core.js";
import type { Progress } from "../engine/job.js";
import { type Scope, SLICE_MILLISECONDS, type StoredContext } from "../engine/scope.js";
import { concatenate, cut } from "./bytes.js";
import { checkSize, LIMITS } from "./faults.js";
import type { PackedCells, PackedRows } from "./packing.js";
import type { Platform } from "./platform.js";
import type { FeedInfo, Piece, Steps, Stream } from "./protocol.js";

export interface Dialect {
  separator: string;
  quotes: boolean;
  skip: number;
}

interface CoreTokenizer extends CoreObject {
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
  dates?: { dimension: number; unit: number; format: number; serials: number };
}

export interface CoreFindings {
  rows: number;
  tuples: number;
  remarks: { count: number; lines: Uint32Array }[];
  caseVariants: Uint32Array;
  dateFormat: number;
  shortYears: boolean;
  strayDates: boolean;
}

export interface CoreReader extends CoreJob {
  addText(tokenizer: CoreTokenizer): void;
  addRows(rows: PackedRows): void;
  makeRoom(milliseconds: number): boolean;
  findings(): CoreFindings;
  take(): CoreContext;
}

interface ReadingCore extends Core {
  Tokenizer: new (dialect: Dialect) => CoreTokenizer;
  Reader: new (plan: CorePlan, platform: Platform) => CoreReader;
}

/** Small enough to stay in the processor's cache, and to take a few milliseconds at most. */
const CHUNK_BYTES = 1 << 17;

/** One reading of a source, in the worker: its C++ objects, its progress and its pauses. */
export class Session {
  /** Kept up to date by whoever reads the rows. */
  progress: () => Progress = () => ({ fraction: 0, found: 0 });
  readonly #scope: Scope;
  #resumed = Date.now();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  tokenizer(dialect: Dialect): CoreTokenizer {
    return this.#scope.own(new (this.#scope.core as ReadingCore).Tokenizer(dialect));
  }

  reader(plan: CorePlan, platform: Platform): CoreReader {
    return this.#scope.own(new (this.#scope.core as ReadingCore).Reader(plan, platform));
  }

  /** Hands back control if a slice of time is used up. */
  *pause(): Steps<void> {
    if (Math.abs(Date.now() - this.#resumed) < SLICE_MILLISECONDS) return;
    yield { progress: this.progress() };
    this.#resumed = Date.now();
  }

  /** Keeps a context in the engine, and copies its members out. */
  *store(context: CoreContext): Steps<StoredContext> {
    const stored: StoredContext = {
      key: this.#scope.store(context),
      size: context.size(),
      dimensions: [],
    };
    for (let d = 0; d < context.arity(); d++) {
      const name = context.nameOf(d);
      let views = context.viewMembers(d);
      const copy = {
        text: new Uint8Array(views.text.length),
        offsets: new Uint32Array(views.offsets.length),
        times: new Float64Array(views.times.length),
      };
      const longest = Math.max(copy.text.length, copy.offsets.length);
      for (let at = 0; at < longest; at += CHUNK_BYTES) {
        yield* this.pause();
        views = context.viewMembers(d);
        for (const key of ["text", "offsets", "times"] as const) {
          if (at < copy[key].length) copy[key].set(views[key].subarray(at, at + CHUNK_BYTES), at);
        }
      }
      stored.dimensions.push({ name, ...copy });
    }
    return stored;
  }

  /** Call between batches of rows. */
  *makeRoom(reader: CoreReader): Steps<void> {
    do yield* this.pause();
    while (!reader.makeRoom(SLICE_MILLISECONDS));
  }

  pieces({ id, first }: FeedInfo): Stream<Piece["content"]> {
    const session = this;
    let piece: Piece | undefined;
    return function* () {
      if (piece?.last) return undefined;
      piece = piece ? ((yield { progress: session.progress(), feed: id }) as Piece) : first;
      return piece.content;
    };
  }

  /** The same bytes in small chunks, with pauses between them, and no more than a file may have. */
  paced(
    bytes: Stream<Uint8Array>,
    subject: string,
    onRead?: (size: number) => void,
  ): Stream<Uint8Array> {
    const session = this;
    const chunks = cut(bytes, CHUNK_BYTES);
    let size = 0;
    return function* () {
      yield* session.pause();
      const chunk = yield* chunks();
      size += chunk?.length ?? 0;
      checkSize(subject, size, LIMITS.file);
      onRead?.(size);
      return chunk;
    };
  }

  *readAll(bytes: Stream<Uint8Array>, subject: string, limit: number): Steps<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let chunk = yield* bytes(); chunk; chunk = yield* bytes()) {
      size += chunk.length;
      checkSize(subject, size, limit);
      chunks.push(chunk);
      yield* this.pause();
    }
    return concatenate(chunks);
  }
}
