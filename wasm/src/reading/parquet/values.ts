// Parquet's values as they were written, where the library would round them or lose their meaning.
import type { SchemaElement } from "hyparquet";

const DAY = 86_400_000;
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

const spelt = (milliseconds: number): string => new Date(milliseconds).toJSON() ?? "";
/** BigInt division rounds towards zero, which before 1970 is the wrong way. */
const inUnit = (size: bigint) => (count: bigint) =>
  spelt(Number((count - (((count % size) + size) % size)) / size));
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Bytes that are no text, such as hashes, would otherwise become one label. */
function textOrHex(bytes: Uint8Array): string {
  try {
    return bytes && utf8.decode(bytes);
  } catch {
    return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
}

export const parsers = {
  stringFromBytes: textOrHex,
  timestampFromMilliseconds: inUnit(1n),
  timestampFromMicroseconds: inUnit(1000n),
  timestampFromNanoseconds: inUnit(1_000_000n),
  dateFromDays: (days: number) => spelt(days * DAY).split("T")[0],
};

function shortestFloat(number: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(number.toPrecision(digits));
    if (Math.fround(short) === number) return short;
  }
  return number;
}

/** From a whole number, or its big-endian bytes, and the number of places. */
function decimal(value: bigint | Uint8Array, places: number): string {
  const whole =
    typeof value === "bigint"
      ? value
      : BigInt.asIntN(
          value.length * 8,
          value.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n),
        );
  const digits = String(whole < 0 ? -whole : whole).padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = `.${digits.slice(point)}`.replace(/\.?0*$/, "");
  return (whole < 0 ? "-" : "") + digits.slice(0, point) + fraction;
}

/** What mends a column's values, if anything. It may change how the library is to read them. */
export function menderOf(column: SchemaElement): ((value: never) => unknown) | undefined {
  const {
    type,
    logical_type: logical,
    converted_type: converted,
    precision = 0,
    scale = 0,
  } = column;
  // Such a time is a local one, and `timeZone` says where.
  if (logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC)
    return (time: string) => time.replace("Z", "");
  if (logical?.type === "TIME") {
    return (time: bigint) =>
      spelt(Number(time) / PER_MILLISECOND[logical.unit])
        .slice(11, -1)
        .replace(".000", "");
  }
  if (type === "FLOAT") return shortestFloat;
  if (converted !== "DECIMAL" || precision <= 15) return undefined;
  Object.assign(column, { converted_type: undefined, logical_type: undefined });
  // The library takes bare bytes of varying length for text.
  if (type === "BYTE_ARRAY") throw new Error("long decimals of varying length");
  return (value: bigint | Uint8Array) => decimal(value, scale);
}
