import fc from "fast-check";
import { gzipSync } from "fflate";
import { load, preview } from "quadricons";
import { describe, expect, test } from "vitest";
import { CSV, faultOf, HEADER, ROWS, read, TUPLES, table } from "./support.js";

const ALL = [HEADER, ...ROWS];
const each = (change) => table(ALL.map(change));

describe("a file as people save it gives the same tuples", () => {
  test.each(
    Object.entries({
      semicolons: table(ALL, ";"),
      tabs: table(ALL, "\t"),
      pipes: table(ALL, " | "),
      colons: table(ALL, "::"),
      spaces: table(
        ALL.map((row) => row.map((cell) => cell.replace(/.* .*/, '"$&"'))),
        "   ",
      ),
      "a sep= line": `sep=~\r\n${table(ALL, "~")}`,
      "old Mac line ends": table(ALL, ",", "\r"),
      "mixed line ends": CSV.replace("\n", "\r\n").replace(/1\n/, "1\r").trimEnd(),
      "quotes and padding": table(
        ALL.map((row) => row.map((cell) => `"${cell}"`)),
        ", ",
      ),
      "no-break spaces": each((row) => row.map((cell) => `\xa0${cell}\t\xa0`)),
      "separate accents": CSV.normalize("NFD"),
      "title lines": `Tag export\nMade on 1 May, 2009\n\n${CSV}`,
      "a padded title and column groups": `Export,,,\nWho,What,What,When\n${CSV}`,
      "a code fence": `\`\`\`csv\n${CSV}\`\`\`\n`,
      "blank rows and columns": `\n${each((row) => ["", ...row, "", ""])}  \n,,,,,,\n\n`,
      "two files joined": `${CSV}\ufeff${CSV}`,
      "pandas' index": each((row, i) => [i === 0 ? "" : i - 1, ...row]),
      "R's row names": each((row, i) => (i === 0 ? row : [`"${i}"`, ...row])),
      "no header": table(ROWS),
      "other names in another order": table([
        ["Timestamp", "movie_id", "TAG", "userId"],
        ...ROWS.map((row) => row.toReversed()),
      ]),
      "a column more": each((row, i) => [...row, i === 0 ? "rating" : "4"]),
      "decimal commas": table(
        ALL.map((row, i) => [...row, i === 0 ? "score" : "1,5"]),
        ";",
      ),
      "day, month and year": table([
        ["user", "tag", "item", "day", "month", "year"],
        ...ROWS.map((row) => [...row.slice(0, 3), ...row[3].split("-").reverse().map(Number)]),
      ]),
      "UTF-8 with a mark": Buffer.from(`\ufeff${CSV}`),
      "UTF-16 with a mark": Buffer.from(`\ufeff${CSV}`, "utf16le"),
      "UTF-16, big-endian, without": Buffer.from(CSV, "utf16le").swap16(),
      "Windows-1252": Buffer.from(CSV, "latin1"),
    }),
  )("%s", async (_, source) => {
    const { tuples, names } = await read(source);
    expect(tuples).toEqual(TUPLES);
    expect(names).toEqual(["users", "tags", "resources", "dates"]);
  });
});

test("the result and the report are the same however the bytes are cut", async () => {
  // Enough rows that cuts fall both in the sample and beyond it.
  const filler = Array.from(
    { length: 5000 },
    (_, i) => `u${i % 7},"é ""${i % 3}""\r\n😀",r,2009\r\n`,
  );
  const text = `Title\n${CSV}${filler.join("")},skipped,r,2009\rzoe,t,r,2010`;
  const json = JSON.stringify(filler.map((tag, user) => ({ user: user % 5, tag })));
  const files = [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(json),
    gzipSync(Buffer.from(text)),
    text,
  ];
  for (const file of files) {
    const expected = await read(file);
    const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.nat(90_000)), {
      size: "small",
    });
    const property = fc.asyncProperty(sizes, async (cuts) => {
      async function* chunks() {
        let at = 0;
        for (const size of [...cuts, file.length]) {
          yield file.slice(at, at + size);
          at += size;
        }
      }
      expect(await read(chunks())).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  }
});

describe("encodings", () => {
  test("Windows-1252 is noticed however late its first byte comes", async () => {
    const late = Buffer.from(`a,b\n${"x,y\n".repeat(100_000)}\x80 5,\xe0\xa0\n`, "latin1");
    const { tuples, report } = await read(late);
    expect(tuples).toEqual(["x|y", "€ 5|à"]);
    expect(report.encoding).toBe("windows-1252");
    expect(report.warnings.map(({ code }) => code)).toContain("encoding");
  });

  test("a stray legacy byte leaves the UTF-8 around it alone", async () => {
    const mixed = Buffer.concat([
      Buffer.from(`${CSV}zoë,Muë R`),
      Buffer.from([0xf6]),
      Buffer.from("né,r,2009"),
    ]);
    expect((await read(mixed)).tuples).toEqual([...TUPLES, "zoë|Muë Röné|r|2009"]);
  });

  test.each([
    ["windows-1251", "f0eeea", "рок"],
    ["gbk", "d2a1b9f6", "摇滚"],
    ["shift_jis", "838d8362834e", "ロック"],
  ])("%s is asked for, not misread", async (encoding, hex, label) => {
    const bytes = Buffer.concat([Buffer.from("user,tag\nann,"), Buffer.from(hex, "hex")]);
    expect(await faultOf(bytes)).toMatch(/^ambiguous-input: .*`encoding/);
    expect((await read(bytes, { encoding })).tuples).toEqual([`ann|${label}`]);
    expect(await faultOf(bytes, { encoding: "utf-8" })).toMatch(/^bad-input: .*not valid utf-8/);
  });
});

describe("rows that do not fit", () => {
  const ragged = `${CSV}cy,rock,indie,r1,2009-04-01\ncy,pop\ncy,"jazz,r1,2009-04-01\ndi,t,r,2009\n`;

  test("stop the reading, with their line", async () => {
    expect(await faultOf(ragged)).toMatch(/^bad-input: Line 5 has 5 cells where the table has 4/);
    expect(await faultOf(`${CSV}cy,"jazz,r,d\ncy,"pop",r,d\n`)).toMatch(/Line 5 opens a quote/);
    expect(await faultOf(table([ROWS[0].slice(1), ...ROWS]))).toMatch(/^bad-input: Line/);
  });

  test("can be skipped, and then swallow nothing", async () => {
    const { tuples, report } = await read(ragged, { badRows: "skip" });
    expect(tuples).toEqual([...TUPLES, "di|t|r|2009"]);
    expect(report.skipped).toEqual([
      { reason: "ragged-row", count: 2, lines: [5, 6] },
      { reason: "unclosed-quote", count: 1, lines: [7] },
    ]);
  });

  test("two stray quotes that pair up are pointed out", async () => {
    const source = `${CSV}cy,"jazz,r,2009\ndi,12",r,2009\n`;
    expect((await read(source)).report.warnings).toMatchObject([{ code: "multiline-cell" }]);
    expect((await read(source, { quotes: false })).tuples).toContain('di|12"|r|2009');
  });

  test("the report accounts for every row", async () => {
    const { report } = await read(`${CSV}\nzoe, ,r9,2009-04-01\n${CSV}ann,CAFÉ,r1,2009-12-31\n`);
    expect(report).toMatchObject({ rows: 9, tuples: 4, duplicates: 3, header: true, skip: 0 });
    expect(report.skipped).toEqual([
      { reason: "empty-cell", count: 1, lines: [6] },
      { reason: "repeated-header", count: 1, lines: [7] },
    ]);
    expect(report.dimensions.map(({ members }) => members)).toEqual([2, 4, 2, 2]);
    expect(report.dimensions[1].caseVariants).toBe(2);
  });
});

describe("columns", () => {
  test.each([
    ["airport,species\nJFK,gull\nLAX,crow\n", true],
    ["a,b\n1,2\n3,4\n", true],
    ["JFK,gull\nLAX,gull\n", false],
    ["1,2\n3,4\n", false],
    ["u1,t1\nu2,t2\n", false],
    ["ann,book,2009-04-01\nbob,pen,2009-04-02\nann,ink,2009-04-03\n", false],
    ["ann,jazz\n", false],
  ])("the first row of %j is a header: %s", async (text, header) => {
    expect((await preview(text)).header).toBe(header);
    expect((await preview(text, { header: !header })).header).toBe(!header);
  });

  test("a long file without a header keeps its first row, and a column that starts late", async () => {
    const rows = (last) => Array.from({ length: 300 }, (_, i) => [`u${i}`, `t${i % 7}`, last(i)]);
    expect((await load(table(rows(String)))).report).toMatchObject({ header: false, tuples: 300 });
    const { report } = await load(table(rows((i) => (i < 100 ? "" : "x"))));
    expect(report).toMatchObject({ header: false, rows: 300, tuples: 200 });
    expect(report.dimensions).toHaveLength(3);
  });

  test("a header that rests on no evidence is pointed out, and never guessed in arrays", async () => {
    const rows = [
      ["ann", "jazz"],
      ["bob", "pop"],
    ];
    expect((await read(table(rows))).report.warnings).toMatchObject([{ code: "header" }]);
    expect((await read("airport,species\n")).report.warnings).toMatchObject([{ code: "header" }]);
    expect((await read(rows)).tuples).toEqual(["ann|jazz", "bob|pop"]);
  });

  test("a headerless file with :: is MovieLens, which has no quoting", async () => {
    const { tuples } = await read('15::4973::"so: good::1215184630\n20::1747::bad"::1188263867\n');
    expect(tuples).toEqual([
      '15|"so: good|4973|2008-07-04T15:17:10Z',
      '20|bad"|1747|2007-08-28T01:17:47Z',
    ]);
  });

  test("are chosen by name or position, in the order given", async () => {
    const named = await read(CSV, { columns: { what: "TAG", who: 1 } });
    expect(named.names).toEqual(["what", "who"]);
    expect(named.tuples).toEqual(["007|bob", "café|ann", "hip hop|bob"]);
    expect((await read(CSV, { columns: ["3", "user"] })).names).toEqual(["resources", "users"]);
  });

  test("are found below export details, whatever their names", async () => {
    const { names, report } = await read("Made:,2024\nBy:,me\n\nport,bird,cost\nJFK,gull,1\n");
    expect(names).toEqual(["port", "bird", "cost"]);
    expect(report).toMatchObject({ skip: 3, warnings: [{ code: "title" }] });
  });

  test("may have any name", async () => {
    const context = await load<string>("__proto__,constructor,constructor\n1,2,3\n");
    expect(Object.entries((await context.mine()).at(0))).toEqual([
      ["__proto__", ["1"]],
      ["constructor", ["2"]],
      ["constructor 2", ["3"]],
    ]);
  });

  test("that are missing or too many are listed", async () => {
    const wide = "a,b,c,d,e,f,g\n1,2,3,4,5,6,7\n";
    expect(await faultOf(wide)).toMatch(/^bad-columns: .*7 columns.*`columns`: "a", "b"/);
    expect(await faultOf(CSV, { columns: ["user", "tagg"] })).toMatch(/did you mean "tag"/);
    expect(await faultOf(CSV, { columns: [1, 5] })).toMatch(/^bad-columns: There is no column 5/);
    expect(await faultOf("one\ntwo\n")).toMatch(/^bad-columns: .*only one column/);
    expect(await preview(wide)).toMatchObject({
      rows: [{ line: 2, cells: [..."1234567"] }],
      problem: { code: "bad-columns" },
    });
  });

  test("with nothing in them say so", async () => {
    expect(await faultOf(CSV, { skip: 9 })).toMatch(/nothing after line 9/);
    expect(await faultOf("")).toMatch(/^bad-input: The file is empty/);
    expect(await faultOf(table([HEADER]))).toMatch(/^bad-input: .*a header but no rows/);
    expect(await faultOf("user,tag\nann,\nbob,\n")).toMatch(/the column "tag" is empty/);
  });
});

describe("labels", () => {
  const lists = 'user,tag\nann,"Rock, indie,"\nbob,ROCK\ncy,","\n';

  test("are split and folded only on request", async () => {
    expect((await read(lists)).tuples).toEqual(["ann|Rock, indie,", "bob|ROCK", "cy|,"]);
    const { tuples, report } = await read(lists, { split: { tags: "," }, foldCase: true });
    expect(tuples).toEqual(["ann|indie", "ann|rock", "bob|rock"]);
    expect(report.dimensions[0].members).toBe(2);
    expect(report.skipped).toEqual([{ reason: "empty-cell", count: 1, lines: [4] }]);
  });

  test("that only look alike stay two, and are pointed out", async () => {
    const { tuples, report } = await read(`${CSV}cy,hip\xa0hop,r1,2009-04-01\n`);
    expect(tuples).toContain("cy|hip\xa0hop|r1|2009-04-01");
    expect(report.warnings).toMatchObject([{ code: "lookalikes" }]);
    expect((await read(`${CSV}cy,be\xa0bop,r1,2009-04-01\n`)).report.warnings).toEqual([]);
  });

  test("can be declared without a row", async () => {
    const members = { who: ["cy", "ann"], what: ["t10", "t9"] };
    for (const rows of [[], [["ann", "t9"]]]) {
      const context = await load<string>(rows, { members });
      expect(context.size).toBe(rows.length);
      expect(context.dimensions.map((name) => [...context.members(name)])).toEqual([
        ["ann", "cy"],
        ["t9", "t10"],
      ]);
    }
  });
});

test("a cell too many is found among rows that all end with a separator", async () => {
  const lines = Array.from({ length: 900 }, (_, i) => `u${i},t,r,d,${i === 698 ? "x" : ""}`);
  const text = [HEADER.join(), ...lines].join("\n");
  expect(await faultOf(text)).toMatch(/^bad-input: Line 700 has 5 cells/);
  const { report } = await load(text, { badRows: "skip" });
  expect(report).toMatchObject({ tuples: 899, skipped: [{ count: 1, lines: [700] }] });
});

test("odd rows among thousands of plain ones are each reported by their own line", async () => {
  const lines = Array.from({ length: 5000 }, (_, i) => `u${i},t${i % 9},r,d`);
  const odd = { 1: HEADER.join(), 700: "u,,r,d", 701: HEADER.join(), 2050: "", 4999: "u,t,r, " };
  for (const [line, text] of Object.entries({ ...odd, 3000: '"u,v",t,r,d' }))
    lines[line - 1] = text;
  const context = await load(lines.join("\r\n"));
  expect(context.report.skipped).toEqual([
    { reason: "empty-cell", count: 2, lines: [700, 4999] },
    { reason: "repeated-header", count: 1, lines: [701] },
  ]);
  const tuples = (await context.tuples()).map((tuple) => Object.values(tuple).join());
  const kept = lines.filter((_, i) => !(i + 1 in odd)).map((line) => line.replaceAll('"', ""));
  expect(tuples.toSorted()).toEqual(kept.toSorted());
});
