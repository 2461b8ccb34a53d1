import fc from "fast-check";
import { zipSync } from "fflate";
import { preview } from "quadricons";
import { expect, test } from "vitest";
import { readBook } from "../../../wasm/src/reading/workbook/book.js";
import { readRows } from "../../../wasm/src/reading/workbook/sheet.js";
import { faultOf, read } from "./support.js";

const CODES = ["yyyy\\-mm\\-dd hh:mm", "[h]:mm", "[$-409]h:mm AM/PM", "mm:ss.0", "mmm", "General"];
const NUMBERS = ["0.0 &quot;days&quot;", "[Red]#,##0\\h", "0.00E+00", "@"];
const FORMATS = [...CODES, ...NUMBERS];
const styled = (code, value) => `<c s="${FORMATS.indexOf(code) + 2}"><v>${value}</v></c>`;
const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const row = (...texts) => `<row>${texts.map(inline).join("")}</row>`;

function partsOf(sheets, { settings = "", strings = "" } = {}) {
  const each = (write) => sheets.map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook><workbookPr ${settings}/><sheets>${each(
      ({ state = "visible" }, i) => `<sheet name="S${i + 1}" state="${state}" r:id="r${i}"/>`,
    )}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(
      ({ type = "worksheet" }, i) =>
        `<Relationship Id="r${i}" Type="a/${type}" Target="${i % 2 ? "/xl/" : ""}s/${i}.xml"/>`,
    )}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${FORMATS.map(
      (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`,
    ).join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf/><xf numFmtId="22"/>${FORMATS.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join("")}</cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>`,
  };
  sheets.forEach(({ rows = "" }, i) => {
    parts[`xl/s/${i}.xml`] = `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  });
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]));
}

function rowsOf(rows, options = {}) {
  const book = readBook(partsOf([{ rows }], options));
  return readRows(book.sheets[0].xml, book);
}

test.each([
  [inline("&#128512;&#x20BB7;&amp;lt;"), "😀𠮷&lt;"],
  [inline("a_x000D_b_x005F_x0041__xD83D__xDE00_"), "a\rb_x0041_😀"],
  [inline("<![CDATA[a&amp;<b>]]>"), "a&amp;<b>"],
  ['<x:c t="s"><x:v>1</x:v></x:c>', "東京 都"],
  ['<c t="str"><f>A1&amp;"x"</f><v>007</v></c>', "007"],
  ['<c t="b"><v>1</v></c>', "true"],
  ['<c t="e"><v>#N/A</v></c>', undefined],
  ["<c><v>0.30000000000000004</v></c>", "0.3"],
  ["<c><v>12345678901234567891</v></c>", "12345678901234567891"],
  ['<c t="d"><v>2009-04-01T00:30:00</v></c>', "2009-04-01T00:30:00"],
  ['<c t="d"><v>2009-12-31T23:59:59.7</v></c>', "2009-12-31T23:59:59"],
  ['<c t="d"><v>2009-04-01T00:30:00Z</v></c>', "2009-04-01T00:30:00Z"],
  ['<c s="1"><v>40178.99999652777</v></c>', "2009-12-31T23:59:59"],
  ['<c s="1"><v>40178.999999999993</v></c>', "2010-01-01"],
  ['<c s="1"><v>39904.08333</v></c>', "2009-04-01T02:00:00"],
  ['<c s="1"><v>59</v></c>', "1900-02-28"],
  ['<c s="1"><v>1238536800</v></c>', "1238536800"],
  [styled(CODES[0], 39904.5), "2009-04-01T12:00:00"],
  [styled("[h]:mm", 1.5), "36:00:00"],
  [styled(CODES[2], 0.75), "18:00:00"],
  [styled(CODES[2], 39904.75), "2009-04-01T18:00:00"],
  [styled("mm:ss.0", 0.001), "00:01:26"],
  [styled("mmm", 39904), "2009-04-01"],
  ...["General", ...NUMBERS].map((code) => [styled(code, 39904), "39904"]),
])("%s is %j", (cell, text) => {
  const strings = `<si/><si><r><t>東京</t></r>\n<r><t> 都</t></r><rPh><t>トウキョウ</t></rPh></si>`;
  expect(rowsOf(`<row>${cell}</row>`, { strings })[0]?.[0]).toBe(text);
});

test.each(["1", "true"])("date1904=%s counts days from 1904", (flag) => {
  const cells = `<row><c s="1"><v>38442.5</v></c>${styled("[h]:mm", 0.5)}</row>`;
  expect(rowsOf(cells, { settings: `date1904="${flag}"` })).toEqual([
    ["2009-04-01T12:00:00", "12:00:00"],
  ]);
});

test.each([
  ["", "2012-01-30"],
  ['date1904="1"', "2016-01-31"],
])(
  "a serial date without a format follows the calendar of <workbookPr %s>",
  async (settings, day) => {
    const rows = `${row("user", "date")}<row>${inline("ann")}<c><v>40938</v></c></row>`;
    const { tuples } = await read(zipSync(partsOf([{ rows }], { settings })));
    expect(tuples).toEqual([`ann|${day}`]);
  },
);

test("any grid reads back, with or without references, however its text is cut", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a <>&'\"é😀\n"), maxLength: 4 });
  const cell = fc.record({ text, named: fc.boolean() });
  const escaped = (label) => label.replace(/[<&]|\P{ASCII}/gu, (c) => `&#${c.codePointAt(0)};`);
  const grids = fc.array(fc.array(cell, { maxLength: 26 }), { maxLength: 5 });
  const property = fc.property(grids, fc.nat(600), (grid, early) => {
    const rows = grid.map((cells, y) => {
      const written = cells.map(({ text, named }, x) => {
        const follows = x === 0 || cells[x - 1].text !== "";
        const at = named || !follows ? `r="${String.fromCharCode(65 + x)}${y + 1}"` : "";
        return text && `<c ${at} note=">é" t="str"><v>${escaped(text)}</v></c>`;
      });
      return `<row${y % 2 ? ` r="${y + 1}"` : ""}>${written.join("")}</row>`;
    });
    const found = rowsOf(" ".repeat(2 ** 18 - early) + rows.join(""));
    expect(grid.map((cells, y) => cells.map((_, x) => found[y]?.[x] ?? ""))).toEqual(
      grid.map((cells) => cells.map(({ text }) => text)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

const TABLE = row("user", "tag", "item") + row("ann", "jazz", "r1");

test("a sheet that is cut short is never half read", () => {
  const book = readBook(partsOf([{ rows: TABLE }]));
  const { xml } = book.sheets[0];
  for (let end = 0; end < xml.length; end++) {
    expect(() => readRows(xml.subarray(0, end), book)).toThrow();
  }
});

test("charts are no sheets, and a hidden one is read if asked for or alone", async () => {
  const hidden = { rows: TABLE.replace("ann", "old"), state: "veryHidden" };
  const plain = { rows: row("a", "b") + row("bob") + row("cy", "r2") };
  const file = zipSync(partsOf([{ type: "chartsheet" }, hidden, plain]));
  const { tuples, report } = await read(file);
  expect(tuples).toEqual(["cy|r2"]);
  expect(report).toMatchObject({ sheet: "S3", sheets: ["S2", "S3"] });
  expect((await read(file, { sheet: "S2" })).tuples).toEqual(["old|jazz|r1"]);
  expect((await preview(zipSync(partsOf([{ rows: row("Notes") }, hidden])))).sheet).toBe("S2");
});

test("a cell whose text is missing is an error", async () => {
  const file = zipSync(partsOf([{ rows: `${TABLE}<row><c t="s"><v>7</v></c></row>` }]));
  expect(await faultOf(file)).toMatch(/^bad-input: The workbook cannot be read/);
});

test("a cross-table is found in a workbook, below a title and beside a margin", async () => {
  const rows = [
    row("Birds"),
    row("", "", "flies", "swims"),
    row("", "wren", "x"),
    row("", "carp", "", "x"),
  ];
  const { tuples } = await read(zipSync(partsOf([{ rows: rows.join("") }])));
  expect(tuples).toEqual(["carp|swims", "wren|flies"]);
});
