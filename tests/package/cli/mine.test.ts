import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { load } from "quadricons";
import { describe, expect, test } from "vitest";
import { bruteConcepts, lines, table1 } from "../brute-force.js";
import { explosive, folder, jsonLines, printed, put, quadricons, tags } from "./support.js";

const concepts = (args, options?) => jsonLines(printed(`mine ${args} -f jsonl`, options));
const context = await load(table1);

test("prints a table, with its summary on standard error", () => {
  expect(quadricons("mine tags.csv --min 3,2,1,1")).toEqual({
    status: 0,
    stdout: [
      "#  users       tags    resources  dates  volume",
      "1  u1, u2, u4  t1, t2  r1, r2     d1         12",
      "2  u1, u3, u4  t2, t3  r1, r2     d1         12\n",
    ].join("\n"),
    stderr: "2 concepts of minimum sizes 3,2,1,1 in 30 tuples.\n",
  });
});

test("data and counts come with nothing else", () => {
  expect(quadricons("mine tags.csv --count")).toEqual({ status: 0, stdout: "7\n", stderr: "" });
  const { stdout, stderr } = quadricons("mine tags.csv --format=jsonl");
  expect([lines(jsonLines(stdout)), stderr]).toEqual([lines(bruteConcepts(table1)), ""]);
});

test.each([
  ["--min users=3", { min: { users: 3 } }],
  ["--max 2,9,9,9 --min-volume 9", { max: [2, 9, 9, 9], minVolume: 9 }],
  ["--max-volume 8 --workers 2", { maxVolume: 8 }],
  ["--include users=u1,u2 --include tags=t1", { include: { users: ["u1", "u2"], tags: ["t1"] } }],
  ["--exclude tags=t1 --exclude tags=t3", { exclude: { tags: ["t1", "t3"] } }],
  ["--top 2 --method stepwise", { top: 2 }],
])("%s is the package's option", async (flags, options) => {
  const wanted = [...(await context.mine(options))];
  expect(wanted.length).toBeLessThan(7);
  expect(concepts(`tags.csv ${flags}`)).toEqual(wanted);
});

test("--stream gives the same concepts, under one header", () => {
  const file = explosive(14);
  const streamed = printed(`mine ${file} --stream -f peeler`).split("\n").sort();
  expect(streamed).toHaveLength(2 ** 14 - 1);
  expect(streamed).toEqual(printed(`mine ${file} -f peeler`).split("\n").sort());
  expect(printed("mine tags.csv --stream --min 9,1,1,1 -f tidy")).toBe(
    "concept,dimension,member\n",
  );
});

describe("limits end with status 3", () => {
  test.each(["-f peeler", "-f peeler --stream", "--count"])("--limit %s", (flags) => {
    const { status, stdout, stderr } = quadricons(`mine tags.csv --limit 3 ${flags}`);
    expect([status, flags === "--count" ? +stdout : stdout.split("\n").length - 1]).toEqual([3, 3]);
    expect(stderr).toContain("--limit");
    expect(quadricons(`mine tags.csv --limit 7 ${flags}`).status).toBe(0);
  });

  test.each([
    "--budget 1",
    "--time-limit 0.05",
    "--time-limit 0.05 --count",
    "--time-limit 0.05 --stream",
  ])("%s", (flags) => {
    const { status, stderr } = quadricons(`mine ${explosive(40)} -f peeler -o /dev/null ${flags}`);
    expect(status).toBe(3);
    expect(stderr).toContain(flags.split(" ")[0]);
  });
});

describe("an empty result says which flags to try", () => {
  test.each(["", " --count"])("a lower minimum%s", (flags) => {
    const { status, stderr } = quadricons(`mine tags.csv --min 5,1,1,1${flags}`);
    expect(status).toBe(0);
    expect(concepts(`tags.csv ${/--min [\d,]*\d/.exec(stderr)[0]}`)).not.toEqual([]);
  });

  test("grouping the dates", () => {
    const rows = Array.from({ length: 200 }, (_, i) => `u${i % 4},t,r,${1238544000 + 61 * i}\n`);
    put("stamps.csv", `user,tag,resource,timestamp\n${rows.join("")}`);
    const { stderr } = quadricons("mine stamps.csv --min 2,1,1,1");
    expect(concepts(`stamps.csv --min 2,1,1,1 ${/--dates \w+/.exec(stderr)[0]}`)).toHaveLength(1);
  });
});

describe("reading", () => {
  test("standard input, also gzipped", () => {
    expect(printed("mine - --count", { input: tags })).toBe("7\n");
    expect(printed("mine - --count", { input: gzipSync(tags) })).toBe("7\n");
  });

  test.each([
    ["who,C++,2009\na,b,c", "--columns x=C++,y=\\2009,who", { x: ["b"], y: ["c"], who: ["a"] }],
    ["p,q,r\na,b,c", "--columns 3,1 --header", { r: ["c"], p: ["a"] }],
    [
      "u,y,m,d\na,2009,4,1",
      "--columns u,when=y+m+d --date-dimension when --dates month",
      { u: ["a"], when: ["2009-04"] },
    ],
    [
      "user,date\na,01/02/2009",
      "--columns u=1,dates=2 --date-format mdy",
      { u: ["a"], dates: ["2009-01-02"] },
    ],
    [
      "user,date\na,2009-03-31T23:00Z",
      "--columns u=1,dates=2 --dates day --time-zone Europe/Paris",
      { u: ["a"], dates: ["2009-04-01"] },
    ],
    [
      'title\n"A\tB;C',
      "--skip 1 --no-header --no-quotes --separator tab --columns x=1,y=2 --split y=semicolon --fold-case",
      { x: ['"a'], y: ["b", "c"] },
    ],
    ["p,q\na,b\nc,d,e", "--header --bad-rows skip", { p: ["a"], q: ["b"] }],
    ["a b,c", "--input-format peeler --columns x=1,y=2", { x: ["a"], y: ["b", "c"] }],
    [
      Buffer.from("p,q\na,\xe4", "latin1"),
      "--header --encoding windows-1251",
      { p: ["a"], q: ["д"] },
    ],
  ])("%j with %s", (contents, flags, concept) => {
    expect(concepts(`${put("odd.txt", contents)} ${flags}`)).toEqual([concept]);
  });

  test("lookup tables by flag, and beside the data in a folder", () => {
    mkdirSync(join(folder, "ml"));
    put("ml/tags.csv", "userId,movieId,tag,timestamp\n1,7,noir,1238544000\n");
    put("ml/movies.csv", 'movieId,title,genres\n7,"Third Man, The",Thriller\n');
    const resources = (args) => concepts(args)[0].resources;
    expect(resources("ml")).toEqual(["Third Man, The"]);
    expect(resources("ml --no-lookups")).toEqual(["7"]);
    expect(resources("ml/tags.csv --lookups resources=ml/movies.csv:movieId:genres")).toEqual([
      "Thriller",
    ]);
    expect(printed(["mine", "ml", "--count", "--include", "resources=Third Man\\, The"])).toBe(
      "1\n",
    );
  });

  test("of several tables, it says which one it read", () => {
    const { stderr } = quadricons("mine tags.csv dated.csv --count");
    expect(stderr).toMatch(/those of "(tags|dated).csv" alone; --file/);
    expect(concepts("tags.csv dated.csv --file dated.csv")[0].dates[0]).toMatch(/^2009-04-01/);
  });

  test("warnings go to standard error, even with --quiet", () => {
    const { stdout, stderr } = quadricons("mine - --count -q", {
      input: `${tags}u1,,r1,d1\nU1,t1,r9,d9\n`,
    });
    expect(stdout).toBe("8\n");
    expect(stderr).toMatch(/^Warning: .*\b32\b/m);
    expect(stderr).toContain("--fold-case");
  });

  test("inspect shows the layout and each dimension, or the report as JSON", () => {
    const text = printed("inspect dated.csv --dates month");
    expect(text).toMatch(/^Rows +30$/m);
    expect(text).toMatch(/^tags +tag +3 +t2 \(12\), t3 \(10\), t1 \(8\)$/m);
    expect(text).toMatch(/^dates +date +2 +2009-04 to 2009-05$/m);
    expect(JSON.parse(printed("inspect tags.csv -f json"))).toMatchObject({
      rows: 30,
      header: true,
    });
  });
});

test("convert writes a saved result as mine would have", () => {
  printed("mine tags.csv --min 2,2,1,1 -o saved.json");
  expect(printed("convert saved.json -f latex")).toBe(
    printed("mine tags.csv --min 2,2,1,1 -f latex"),
  );
});
