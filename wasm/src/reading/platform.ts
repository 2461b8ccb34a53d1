// What the core asks of JavaScript: Unicode, time zones and the names of ids.
import { Decoder } from "./encoding.js";
import type { Lookalikes } from "./lookalikes.js";
import type { Names } from "./lookups.js";

/** The core's Platform. Bytes are views of the engine's memory, and last only for the call. */
export interface Platform {
  zoned: boolean;
  normalise(cell: Uint8Array): string;
  lowerCase(label: Uint8Array): string;
  name(id: Uint8Array, dimension: number): string;
  offsetAt(time: number): number;
}

const DAY = 86_400_000;

/** Intl is slow, so it is asked once for each midnight, and more only where clocks change. */
function offsetsOf(timeZone: string): (time: number) => number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  const known = new Map<number, number>();
  const ask = (time: number): number => {
    let offset = known.get(time);
    if (offset !== undefined) return offset;
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
    offset = (sign === "+" ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
    known.set(time, offset);
    return offset;
  };
  return (time) => {
    let start = Math.floor(time / DAY) * DAY;
    let end = start + DAY;
    while (ask(start) !== ask(end) && end - start > 1) {
      const middle = Math.floor((start + end) / 2);
      if (time < middle) end = middle;
      else start = middle;
    }
    return ask(start);
  };
}

export function makePlatform(
  decoder: Decoder | undefined,
  names: readonly (Names | undefined)[],
  lookalikes: Lookalikes,
  timeZone = "UTC",
): Platform {
  const utf8 = new Decoder();
  const zoned = timeZone !== "UTC";
  return {
    zoned,
    normalise: (cell) => lookalikes.note((decoder ?? utf8).decode(cell).normalize()),
    lowerCase: (label) => utf8.decode(label).toLowerCase().normalize(),
    name: (id, dimension) => names[dimension]?.labelOf(utf8.decode(id)) ?? "",
    offsetAt: zoned ? offsetsOf(timeZone) : () => 0,
  };
}
