import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { table1 } from "../brute-force.js";

export const program = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

/** Where commands run. It holds Table 1 as tags.csv, and with real dates as dated.csv. */
export const folder = mkdtempSync(join(tmpdir(), "quadricons-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function put(name, contents) {
  writeFileSync(join(folder, name), contents);
  return name;
}

export function csvOf(rows) {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row}\n`).join("");
}

export const tags = csvOf(table1).replace(/.*/, "user,tag,resource,date");
put("tags.csv", tags);
put("dated.csv", tags.replaceAll("d1", "2009-04-01").replaceAll("d2", "2009-05-01"));

/** Runs the built command. A string of arguments is split at its spaces. */
export function quadricons(args, options = {}) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const settings = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...words], settings);
  return { status, stdout, stderr };
}

/** What a command that must succeed prints. */
export function printed(args, options = {}) {
  const { status, stdout, stderr } = quadricons(args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function jsonLines(text) {
  return text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** Every pair but the diagonal, which makes 2^n − 2 concepts. */
export function explosive(n) {
  const pairs = Array.from({ length: n * n }, (_, i) => [Math.floor(i / n), i % n]);
  const rows = pairs.filter(([a, b]) => a !== b).map(([a, b]) => ({ user: `u${a}`, tag: `t${b}` }));
  return put(`explosive-${n}.csv`, csvOf(rows));
}
