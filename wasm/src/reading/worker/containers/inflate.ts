import { type FlateError, FlateErrorCode, Gunzip, Inflate } from "fflate";
import { badInput, type QuadriconsError } from "../../../errors.js";
import { concatenate, converted, cut, streamOf } from "../../bytes.js";
import type { Stream } from "../../protocol.js";

/** Deflate expands up to a thousandfold, and one step must stay short. */
const PACKED_BYTES = 1 << 13;

/** The library tells where a member starts only after its header, which may be this long. */
const TAIL_BYTES = 1 << 17;

let crcTable: Int32Array | undefined;

/** Row n of it has what each byte adds to a checksum when n more bytes follow. */
function makeCrcTable(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let i = 0; i < table.length; i++) {
    let crc = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[i] = crc;
  }
  return table;
}

// The library does not check that what it unpacks is what was packed.
export function crc32(bytes: Uint8Array, before: number): number {
  crcTable ??= makeCrcTable();
  const table = crcTable;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~before;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= words.getInt32(i, true);
    const early = table[768 + (crc & 255)] ^ table[512 + ((crc >>> 8) & 255)];
    crc = early ^ table[256 + ((crc >>> 16) & 255)] ^ table[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

export function damaged(subject: string): QuadriconsError {
  return badInput(`${subject} is damaged or cut short; download or pack it again.`);
}

/** `push` gives each packed chunk to the inflater, and throws if the data is damaged. */
function unpacked(
  packed: Stream<Uint8Array>,
  subject: string,
  inflater: Pick<Inflate, "ondata">,
  check: { push(chunk: Uint8Array, last: boolean): void; onData(chunk: Uint8Array): void },
): Stream<Uint8Array> {
  const chunks: Uint8Array[] = [];
  inflater.ondata = (chunk) => {
    check.onData(chunk);
    chunks.push(chunk);
  };
  return converted(cut(packed, PACKED_BYTES), (chunk) => {
    try {
      check.push(chunk ?? new Uint8Array(), chunk === undefined);
    } catch {
      throw damaged(subject);
    }
    return concatenate(chunks.splice(0));
  });
}

/** The latest bytes of a stream, by their positions in it. */
class Tail {
  readonly #chunks: Uint8Array[] = [];
  #start = 0;
  end = 0;

  add(chunk: Uint8Array): void {
    while (
      this.#chunks.length > 0 &&
      this.end - this.#start - this.#chunks[0].length > TAIL_BYTES
    ) {
      this.#start += this.#chunks.shift()?.length ?? 0;
    }
    this.#chunks.push(chunk);
    this.end += chunk.length;
  }

  at(position: number): number | undefined {
    for (let i = this.#chunks.length - 1, start = this.end; i >= 0; i--) {
      start -= this.#chunks[i].length;
      if (position >= start) return this.#chunks[i][position - start];
    }
    return undefined;
  }
}

/** A gzip file is a row of members, each ending with its checksum and size; zeros may follow. */
export function gunzipped(packed: Stream<Uint8Array>, subject: string): Stream<Uint8Array> {
  const tail = new Tail();
  const trailer = new Int32Array(2);
  const trailerBytes = new Uint8Array(trailer.buffer);
  const endsAt = (end: number): boolean =>
    trailerBytes.every((byte, i) => tail.at(end - trailerBytes.length + i) === byte);
  const checkLastMember = (): void => {
    for (let end = tail.end; !endsAt(end); end--) if (tail.at(end - 1) !== 0) throw new Error();
  };
  const inflater = new Gunzip();
  inflater.onmember = (start) => {
    if (!endsAt(start)) throw new Error();
    trailer.fill(0);
  };
  let padding = false;
  return unpacked(packed, subject, inflater, {
    onData(chunk) {
      trailer[0] = crc32(chunk, trailer[0]);
      trailer[1] += chunk.length;
    },
    push(chunk, last) {
      if (padding) {
        if (chunk.some(Boolean)) throw new Error();
        return;
      }
      tail.add(chunk);
      try {
        inflater.push(chunk, last);
      } catch (thrown) {
        padding = (thrown as FlateError).code === FlateErrorCode.InvalidHeader;
        if (!padding) throw thrown;
      }
      if (last || padding) checkLastMember();
    },
  });
}

interface ZipData {
  packed: Uint8Array;
  deflated: boolean;
  size: number;
  crc: number;
}

export function unzipped(entry: ZipData, subject: string): Stream<Uint8Array> {
  let crc = 0;
  let size = 0;
  const inflater = new Inflate();
  return unpacked(streamOf([entry.packed]), subject, inflater, {
    onData(chunk) {
      crc = crc32(chunk, crc);
      size += chunk.length;
    },
    push(chunk, last) {
      if (entry.deflated) inflater.push(chunk, last);
      else inflater.ondata(chunk as Uint8Array<ArrayBuffer>, last);
      if (last ? size !== entry.size || crc !== entry.crc : size > entry.size) throw new Error();
    },
  });
}
