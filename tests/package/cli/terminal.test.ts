import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { csvOf, explosive, folder, program, put } from "./support.js";

const hasScript = /util-linux/.test(spawnSync("script", ["--version"]).stdout);

/** All that a command sends to a terminal of some width. */
function onTerminal(width, args) {
  const command = `stty cols ${width}; "${process.execPath}" "${program}" ${args}`;
  const env = { ...process.env, NO_COLOR: "1", SHELL: "/bin/sh" };
  const options = { cwd: folder, env, encoding: "utf8" } as const;
  return spawnSync("script", ["-qc", command, "/dev/null"], options).stdout.replaceAll(
    "\r\n",
    "\n",
  );
}

const columns = (line) => line.length + (line.match(/漢/g)?.length ?? 0);

describe.runIf(hasScript)("on a terminal", () => {
  const crowd = Array.from({ length: 200 }, (_, i) => ({
    user: `someone ${i}`,
    tag: "漢".repeat(90),
    resource: "a film with a rather long title",
    date: "2009-04-01T10:00:00Z",
  }));
  put("crowd.csv", csvOf(crowd));

  test.each([50, 80, 140])(
    "a table keeps within %i columns, and says what it left out",
    (width) => {
      const text = onTerminal(width, "mine crowd.csv -q");
      expect(Math.max(...text.split(/[\r\n]/).map(columns))).toBeLessThanOrEqual(width);
      expect(text).toMatch(/\+\d+\b[\s\S]*more[\s\S]*--all shows/);
      if (width >= 80) expect(text).toContain("2009-04-01T10:00:00Z");
    },
  );

  test("--all leaves nothing out", () => {
    const text = onTerminal(80, "mine crowd.csv --all");
    expect([text.match(/someone/g).length, text.match(/漢/g).length]).toEqual([200, 90]);
  });

  test("a long list shows its start, unless its length was asked for", () => {
    const rows = (text) => text.match(/^ *\d+ {2}u/gm).length;
    const text = onTerminal(120, `mine ${explosive(7)} -q`);
    expect([rows(text), text]).toEqual([30, expect.stringContaining("the first 30 of 126")]);
    expect(rows(onTerminal(120, `mine ${explosive(7)} -q --top 40`))).toBe(40);
  });

  test("a long job shows a bar, and wipes it before its answer, even in a pipe", () => {
    const text = onTerminal(80, `mine ${explosive(40)} --count --workers 1 --time-limit 1 | cat`);
    expect(text).toMatch(/\rMining {2}[█░]{24} +\d+% {2}[\d,]+ concepts/);
    expect(text).toMatch(/\r {40,}\r(\d+\n|There may be more)/);
  });
});
