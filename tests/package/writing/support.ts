import fc from "fast-check";
import { load, write } from "quadricons";

export function text(result, format, options?) {
  return Buffer.concat([...write(result, format, options)]).toString();
}

export async function mined(rows, options = {}) {
  const context = await load(rows);
  try {
    return await context.mine(options);
  } finally {
    context.dispose();
  }
}

const fragment = fc.oneof(
  fc.constantFrom(..."abZ7 ,;\"'=+-@%\\|<>&#$_{}^~*`[]:./ø\t\n\r\x1b\x7f\x9b\u2028\u202eé漢😀"),
  fc.constantFrom("__proto__", "constructor", "\r\n", "--", "concept", "volume"),
  fc.string({ unit: "grapheme-ascii", minLength: 1, maxLength: 1 }),
);

/** Text made mostly of what some format gives a meaning to. */
const label = fc
  .string({ unit: fragment, minLength: 1, maxLength: 5 })
  .map((made) => made.trim() || "x");

/** A few rows of awkward labels under awkward names. */
const awkwardRows = fc
  .uniqueArray(label, { minLength: 2, maxLength: 6, selector: (name) => name.toLowerCase() })
  .chain((names) =>
    fc.tuple(
      fc.constant(names),
      fc.array(label, { minLength: 4, maxLength: 4 }),
      fc.array(fc.array(fc.nat(3), { minLength: 6, maxLength: 6 }), {
        minLength: 1,
        size: "medium",
      }),
    ),
  )
  .map(([names, labels, tuples]) =>
    tuples.map((ids) => Object.fromEntries(names.map((name, d) => [name, labels[ids[d]]]))),
  );

export function forAwkwardResults(check) {
  const property = fc.asyncProperty(awkwardRows, async (rows) => check(await mined(rows)));
  return fc.assert(property, { seed: 5, numRuns: 100 });
}
