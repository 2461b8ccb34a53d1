// A shared machine changes speed from one second to the next, so programs that are compared take
// turns, and a slow spell falls on all of them.
import { median } from "./probe.js";

/** One turn of a program that takes this long says enough. */
const LONG_MILLISECONDS = 8000;

function medians(turns) {
  if (new Set(turns.map(({ checksum }) => checksum ?? turns[0].checksum)).size > 1) {
    throw new Error("A program gave different answers in different turns.");
  }
  const middle = (key) => median(turns.map((turn) => turn[key]).filter((x) => x !== undefined));
  return Object.fromEntries(Object.keys(turns[0]).map((key) => [key, middle(key)]));
}

/**
 * Each program is a function from the number of the round to its figures, or is left undefined.
 * Gives the median of each figure, by program.
 */
export async function inTurns(rounds, programs) {
  const given = Object.entries(programs).filter(([, program]) => program);
  const turns = Object.fromEntries(given.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, program] of given) {
      if (!(turns[name][0]?.process > LONG_MILLISECONDS)) turns[name].push(await program(round));
    }
  }
  return Object.fromEntries(given.map(([name]) => [name, medians(turns[name])]));
}
