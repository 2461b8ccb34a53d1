// Other ways to write rows: quoting, lists in a cell, JSON's forms, ARFF, Markdown and Parquet.
import fc from "fast-check";
import { load, mine, QuadriconsError, write } from "quadricons";
import { describe, expect, test } from "vitest";
import { lines } from "../brute-force.js";
import { CSV, codesOf, faultOf, HEADER, ROWS, read, TUPLES, table } from "./support.js";

const ALL = [HEADER, ...ROWS];
const RECORDS = ROWS.map((row) => Object.fromEntries(HEADER.map((key, i) => [key, row[i]])));
const byColumn = (make) =>
  Object.fromEntries(HEADER.map((key, i) => [key, make(ROWS.map((row) => row[i]))]));
const quoted = (rows) => rows.map((row) => row.map((cell) => `'${cell}'`));
const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
const ARFF = `% Tags\n@RELATION tags\n${HEADER.map((name) => `@attribute ${name} string\n`).join("")}@data\n`;

test.each(
  Object.entries({
    "single quotes": table(quoted(ALL), ", "),
    "single quotes and spaces": table(quoted(ALL), " "),
    "JSON by columns": JSON.stringify(byColumn((cells) => cells)),
    "pandas' JSON by columns": JSON.stringify(byColumn((cells) => ({ ...cells }))),
    "pandas' JSON by index": JSON.stringify({ ...RECORDS }),
    "pandas' JSON, split": JSON.stringify({
      columns: HEADER,
      index: [0, 1, 2, 3],
      data: [...ROWS, ROWS[0]],
    }),
    "JSON deep in a wrapper": JSON.stringify({ ok: true, result: { items: RECORDS } }),
    "JSON with NaN": JSON.stringify(RECORDS).replaceAll("}", ',"score":NaN,"top":-Infinity}'),
    "a script": `// Made by hand\nconst rows = ${JSON.stringify(RECORDS, null, 1)};\n`,
    Markdown: `# Tags\n\nSome, not all.\n\n${table(
      ALL.toSpliced(1, 0, [":--", "--:"]).map((row) => ["", ...row, ""]),
      " | ",
    )}\nThe end.`,
    "psql's table": `${table(ALL.toSpliced(1, 0, ["----+----"]), " | ")}(3 rows)\n`,
    ARFF: ARFF + table(quoted(ROWS)).replace("\n", ",{2} % heavy\n"),
    "sparse ARFF":
      ARFF +
      quoted(ROWS)
        .map((row) => `{${row.map((cell, i) => `${i} ${cell}`)}}\r\n`)
        .join(""),
    "a header among comments": `# Tags, from 2009\n# ${table(ALL, " ").replace("hip hop", '"hip hop"')}# The end\n`,
    "two files": [ROWS.slice(0, 1), ROWS.slice(1)].map(
      (rows) => new Blob([table([HEADER, ...rows])]),
    ),
    "files that differ in order and format": [
      new Blob([table(ALL.slice(0, 2))]),
      new Blob([
        table(
          [HEADER, ROWS[1]].map((row) => row.toReversed()),
          ";",
        ),
      ]),
      new Blob([JSON.stringify([RECORDS[2]])]),
    ],
  }),
)("%s give the same tuples", async (_, source) => {
  const { tuples, report } = await read(source);
  expect(tuples).toEqual(TUPLES);
  expect(report.skipped).toEqual([]);
});

test("a fault among several files names its file", async () => {
  const files = [CSV, `${CSV}cy\n`].map((text, i) => new File([text], `${i}.csv`));
  expect(await faultOf(files)).toMatch(/^bad-input: In "1.csv": Line 5 has 1 cell/);
});

test("a tensor loses its comments and its values", async () => {
  const tensor = new File(["# a toy tensor\n1 1 1 2.0\n# more of it\n2 1 3 4.0\n"], "toy.tns");
  const { tuples, report } = await read(tensor);
  expect(tuples).toEqual(["1|1|1", "2|1|3"]);
  expect(codesOf(report)).toContain("unused");
});

test("nested keys are columns, and those within one array stay paired", async () => {
  const posts = [
    { tag: "a", item: 1 },
    { tag: ["b", "c"], item: 2 },
  ];
  const record = { by: { name: "ann" }, posts };
  for (const source of [[record], `${JSON.stringify(record)}\n`]) {
    const { tuples } = await read(source, { columns: ["by.name", "posts.tag", "posts.item"] });
    expect(tuples).toEqual(["ann|a|1", "ann|b|2", "ann|c|2"]);
  }
  expect((await read('{"ann": ["a", "b"], "bob": ["a"]}')).tuples).toEqual([
    "ann|a",
    "ann|b",
    "bob|a",
  ]);
});

test("options take the header that `columns` was given", async () => {
  const options = { columns: ["user", "tag"], split: { tag: " " }, min: { tag: 3 } };
  expect([...(await mine(CSV, options))]).toEqual([
    { users: ["bob"], tags: ["007", "hip", "hop"] },
  ]);
});

test("Parquet gives its labels, lists, nested keys and dates", async () => {
  for (const name of ["snappy.parquet", "zstd.parquet"]) {
    expect((await read(fixture(name))).tuples).toEqual(TUPLES);
  }
  const columns = ["id", "tags", "post.lang", "at"];
  expect((await read(fixture("zstd.parquet"), { columns, timeZone: "Asia/Tokyo" })).tuples).toEqual(
    ["a", "b"].map((tag) => `1294030472427835393|${tag}|en|2020-08-13T23:30:00+09:00`),
  );
  expect(await faultOf(Buffer.from("PAR1\x15 and no more"))).toMatch(
    /^bad-input: The Parquet file/,
  );
});

test("Parquet's bytes stay apart where they are no text", async () => {
  const { tuples } = await read(fixture("binary.parquet"));
  expect(tuples).toEqual(["ann|0xff01", "bob|0xfe01", "cy|é"]);
});

test("lists of records in a cell draw a warning, whose remedy works", async () => {
  const cells = ["[{'name': 'x'}, {'name': 'y'}]", "[{'name': 'x'}]"];
  const { report } = await load(`user,genres\nann,"${cells[0]}"\nbob,"${cells[1]}"\n`);
  expect(report.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/looks like a list of records; save the table as JSON/),
  ]);
  const [ann, bob] = cells.map((cell) => JSON.parse(cell.replaceAll("'", '"')));
  const json = JSON.stringify([
    { user: "ann", genres: ann },
    { user: "bob", genres: bob },
  ]);
  expect((await read(json)).tuples).toEqual(["ann|x", "ann|y", "bob|x"]);
});

describe("any labels survive", () => {
  const unit = fc.constantFrom(..."aN7,;| \n\"'\\àø%20[]{}?<*#😀");
  const label = fc
    .string({ unit, minLength: 1, maxLength: 5 })
    .filter((text) => /^\S(.*\S)?$/s.test(text));
  const rows = fc.array(fc.tuple(label, label, label), { minLength: 1, maxLength: 8 });
  const plain = { header: false, dateFormat: "none" } as const;
  const escaped = (text) => text.replace(/["'\\]/g, "\\$&").replaceAll("\n", "\\n");
  const lined =
    (cell, separator = ",") =>
    (rows) =>
      table(
        rows.map((row) => row.map(cell)),
        separator,
      );
  const NAMES = "user,tag,item\n";

  test.each([
    [
      "doubled single quotes",
      NAMES,
      lined((text) => `'${text.replaceAll("'", "''")}'`),
      { quote: "'", backslashes: false },
    ],
    [
      "backslashes in quotes",
      NAMES,
      lined((text) => `"${text.replace(/["\\]/g, "\\$&")}"`),
      { backslashes: true },
    ],
    [
      "backslashes alone",
      NAMES,
      lined((text) => text.replace(/["\\,\n]/g, "\\$&")),
      { backslashes: true, quote: '"' },
    ],
    ["ARFF", ARFF.replace(/.*date.*\n/, ""), lined((text) => `'${escaped(text)}'`), {}],
    ["Python's lists", NAMES, lined((text) => `"['${escaped(text).replaceAll('"', '""')}']"`), {}],
    ["JSON's lists", "user\ttag\titem\n", lined((text) => JSON.stringify([text]), "\t"), {}],
  ])("%s, however the bytes are cut", async (_, start, spell, options) => {
    // Rows beyond the first 64 kB are rewritten chunk by chunk.
    const filler = ["x".repeat(3000), "y", "z"];
    const property = fc.asyncProperty(rows, fc.integer({ min: 1, max: 20 }), async (rows, back) => {
      const all = [...Array(23).fill(filler), ...rows];
      const bytes = Buffer.from(start + spell(all));
      const { tuples } = await read([bytes.subarray(0, -back), bytes.subarray(-back)], options);
      expect(tuples).toEqual((await read(all, plain)).tuples);
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test("Markdown", async () => {
    const spell = lined((text) => text.replace(/[\\|*]/g, "\\$&").replaceAll("<", "&lt;"), " | ");
    const property = fc.asyncProperty(rows, async (given) => {
      const all = given.map((row) => row.map((text) => text.replaceAll("\n", " ")));
      const { tuples } = await read(`user | tag | item\n--- | --- | ---\n${spell(all)}`, {
        lists: false,
      });
      expect(tuples).toEqual((await read(all, plain)).tuples);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("our own output in Data-Peeler's format", async () => {
    const property = fc.asyncProperty(rows, async (all) => {
      const result = await mine(all, plain);
      const again = await mine(write(result, "peeler"), { format: "peeler", dateFormat: "none" });
      expect(lines(again)).toEqual(lines(result));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
    const { tuples } = await read("ann,bob hip%20hop,a%2Cb http://x/a%20b\ncy ø r\n");
    expect(tuples.slice(0, 2)).toEqual(["ann|a,b|http://x/a%20b", "ann|hip hop|http://x/a%20b"]);
    expect(tuples).toHaveLength(4);
  });
});

test("a damaged file of any kind is read or refused, and never breaks the reader", async () => {
  const seeds = [
    `${ARFF}'a b',?,c,d\n{0 x, 2 'y'}\n`,
    "| a | b |\n|---|---|\n| 1 | \\| |\n",
    "'a','b'\n'it\\'s',\"c\\\"\"\n",
    'a,b\n1,"[\'x\', ""y""]"\n2,[]\n',
    'var a = {"p":[{"a":{"b":[1,NaN]},"c":2}],"q":{"0":[1]}};',
    ",r,r1,\nd,u/t,a,a\n,u1,x,\nd1,u2,,x\n",
    "@ITEM=1=a\n1 2 -1 3 -2\n1:2:3\n4 5 6 7\n",
    "id,a,b\n1,2.5,x\n2,,y\n",
  ];
  const edit = fc.tuple(
    fc.nat(90),
    fc.nat(6),
    fc.string({ unit: fc.constantFrom(..."\n,x1 '\"\\{}[]|%"), maxLength: 2 }),
  );
  const layout = fc.constantFrom(undefined, undefined, "cross-table", "baskets", "many-valued");
  const property = fc.asyncProperty(
    fc.constantFrom(...seeds),
    fc.array(edit, { maxLength: 3 }),
    layout,
    async (seed, edits, layout) => {
      const text = edits.reduce(
        (text, [at, size, put]) => text.slice(0, at) + put + text.slice(at + size),
        seed,
      );
      await load(Buffer.from(text), { layout }).then(
        (context) => context.dispose(),
        (fault) => {
          expect(fault).toBeInstanceOf(QuadriconsError);
          expect(`${fault.code}: ${fault.message}`).not.toMatch(/^internal|undefined|A plan has/);
        },
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 250) });
});
