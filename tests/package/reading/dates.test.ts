import { load } from "quadricons";
import { expect, test } from "vitest";
import { faultOf, read } from "./support.js";

const file = (cells) => `user;date\n${cells.map((cell, i) => `u${i};${cell}\n`).join("")}`;

async function dates(cells, options = {}) {
  return [...(await load(file(cells), options)).members("dates")];
}

test.each([
  ["exact", "2009-03-31T22:30:00Z", "2009-04-01T00:30:00+02:00"],
  ["hour", "2009-03-31T22:00:00Z", "2009-04-01T00:00:00+02:00"],
  ["day", "2009-03-31", "2009-04-01"],
  ["week", "2009-W14", "2009-W14"],
  ["month", "2009-03", "2009-04"],
  ["quarter", "2009-Q1", "2009-Q2"],
  ["year", "2009", "2009"],
])("dates are grouped by %s, in UTC or in a time zone", async (unit, utc, paris) => {
  for (const cell of ["1238538600", "1238538600000", "2009-03-31T18:30-04:00"]) {
    expect(await dates([cell], { dates: unit })).toEqual([utc]);
    expect(await dates([cell], { dates: unit, timeZone: "Europe/Paris" })).toEqual([paris]);
  }
});

test("days agree with Intl around changes of the clocks", async () => {
  const times = Array.from({ length: 600 }, (_, i) => Date.UTC(2017, 9, 1) + i * 2.17e7);
  for (const timeZone of ["America/Sao_Paulo", "Australia/Lord_Howe", "Asia/Kathmandu"]) {
    const { format } = new Intl.DateTimeFormat("sv", { timeZone });
    const { tuples } = await read(file(times), { dates: "day", timeZone });
    expect(tuples).toEqual(times.map((time, i) => `u${i}|${format(time)}`).sort());
  }
});

test("a time without an offset is local, and members know when they start", async () => {
  const cells = ["2009-03-29 02:30", "2009-10-25 02:30", "2009-07-01"];
  const members = (await load(file(cells), { timeZone: "Europe/Paris" })).members("dates");
  expect([...members]).toEqual([
    "2009-03-29T03:30:00+02:00",
    "2009-07-01T00:00:00+02:00",
    "2009-10-25T02:30:00+02:00",
  ]);
  expect([...members.times]).toEqual([...members].map(Date.parse));
});

test("seconds or milliseconds is decided for the whole column", async () => {
  expect(await dates([1238536800123, 86400000, -428720400000])).toEqual([
    "1956-05-31T23:00:00Z",
    "1970-01-02T00:00:00Z",
    "2009-03-31T22:00:00.123Z",
  ]);
});

test("day or month first is decided by any cell of the column, however late", async () => {
  const unclear = Array(20_000).fill("01/04/2009");
  expect(await dates([...unclear, "31/12/2009"])).toEqual(["2009-04-01", "2009-12-31"]);
  expect(await dates([...unclear, "12/31/2009"])).toEqual(["2009-01-04", "2009-12-31"]);
});

test("when nothing decides the order it is asked for, unless it does not matter", async () => {
  const unclear = ["01/04/2009", "02/04/2009"];
  expect(await faultOf(file(unclear))).toMatch(/^ambiguous-input: .*"01\/04\/2009".*`dateFormat/);
  expect(await faultOf(file(["31/12/2009", "12/31/2009"]))).toMatch(/^ambiguous-input: .*mix/);
  expect(await dates(unclear, { dateFormat: "mdy" })).toEqual(["2009-01-04", "2009-02-04"]);
  expect(await dates(unclear, { dates: "year" })).toEqual(["2009"]);
  expect(await dates(["04/04/2009"])).toEqual(["2009-04-04"]);
  expect(await dates(["01.04.09"])).toEqual(["2009-04-01"]);
});

test("a spreadsheet's serial numbers in text are asked about", async () => {
  expect(await faultOf(file([39904]))).toMatch(/^ambiguous-input: .*serial/);
  expect(await dates([39904], { dateFormat: "excel" })).toEqual(["2009-04-01"]);
  expect(await dates([39904], { dateFormat: "none" })).toEqual(["39904"]);
});

test("a few unreadable dates are reported by line, and many are an error", async () => {
  const good = Array(8).fill("2009-04-01");
  const { report } = await read(file([...good, "n/a", "2009-02-30", "n/a"]));
  expect(report.skipped).toEqual([{ reason: "unreadable-date", count: 3, lines: [10, 11, 12] }]);
  expect(report.dimensions[0].members).toBe(8);
  expect(report.tuples).toBe(8);
  const many = file([...good, ...Array(5).fill("soon")]);
  expect(await faultOf(many)).toMatch(/^bad-input: Line 10 has "soon", one of 5 dates/);
  expect((await read(many, { badRows: "skip" })).tuples).toHaveLength(8);
});

test("a column that holds no dates stays as labels, in natural order", async () => {
  expect(await dates(["d10", "d2"])).toEqual(["d2", "d10"]);
  expect(await dates(["10", "3"])).toEqual(["3", "10"]);
  const { report } = await read(file(["July", "May"]), { dates: "month" });
  expect(report.dates).toBeUndefined();
  expect(report.warnings).toMatchObject([{ code: "no-dates" }]);
});

test("the dates are found among dimensions of any name, and long ids are left alone", async () => {
  const flights = "Ticket,Flight Date,Booked\n1238536800,2009-04-01,2008-01-01\n";
  const columns = { ticket: "Ticket", year: "Flight Date", booked: "Booked" };
  const options = { columns, dates: "year" };
  expect((await read(flights, options)).tuples).toEqual(["1238536800|2009|2008-01-01"]);
  const booked = await read(flights, { ...options, dateDimension: "booked" });
  expect(booked.tuples).toEqual(["1238536800|2009-04-01|2008"]);
  expect((await read("a,b\n1238536800,1238536801\n")).report.dates).toBeUndefined();
});

test("a date and a time in two columns are one", async () => {
  const { tuples } = await read("user,tag,item,date,time\nann,t,r,2009-03-31,22:00\n");
  expect(tuples).toEqual(["ann|t|r|2009-03-31T22:00:00Z"]);
});

test("very many labels and times all arrive, each with its row", async () => {
  const seconds = Array.from({ length: 150_000 }, (_, i) => 1e9 + ((i * 7919) % 150_000) * 601);
  const context = await load(file(seconds));
  const sorted = seconds.toSorted((a, b) => a - b).map((second) => second * 1000);
  const iso = (time) => new Date(time).toISOString().replace(".000", "");
  expect([...context.members("dates").times].join()).toBe(sorted.join());
  const rows = Array.from(await context.mine(), ({ users, dates }) => `${users};${dates}`);
  expect(rows.join()).toBe(seconds.map((second, i) => `u${i};${iso(second * 1000)}`).join());
});
