// Runs clang-tidy on the given C++ files, or on all of them, on every core.
import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { fail } from "./shell.js";

/** @param {string[]} command */
function words([program, ...args]) {
  return execFileSync(program, args, { encoding: "utf8" }).trim().split(/\s+/);
}

const FLAGS = ["-std=c++20", "-Wall", "-Wextra", "-Icore/include", "-Icore/src", "-Itests/core"];
const WASM_FLAGS = [...words(["em++", "--cflags"]), "-fwasm-exceptions", "-msimd128"];

/** @param {string[]} files */
const sizeOf = (files) => files.reduce((bytes, file) => bytes + statSync(file).size, 0);

/**
 * Nearly all of clang-tidy's time goes to the standard headers, so a topic's files are read as one.
 * @param {string[]} files
 */
function unitsOf(files) {
  /** @type {Record<string, string[]>} */
  const units = {};
  for (const file of files) {
    const unit = /^(core.src|tests.core)\//.test(file) ? dirname(file) : file;
    units[unit] = [...(units[unit] ?? []), file];
  }
  return Object.values(units);
}

/**
 * @param {string[]} files
 * @returns {string} A source that includes them all.
 */
function joined(files) {
  const unit = `build/tidy/${files[0].replaceAll("/", "-")}`;
  mkdirSync(dirname(unit), { recursive: true });
  const include = (/** @type {string} */ file) =>
    `#include "../../${file}"  // NOLINT(bugprone-suspicious-include)\n`;
  writeFileSync(unit, files.map(include).join(""));
  return unit;
}

/**
 * @param {string[]} files
 * @returns {Promise<boolean>} Whether they are clean.
 */
function tidy(files) {
  const flags = files[0].startsWith("wasm/") ? [...FLAGS, ...WASM_FLAGS] : FLAGS;
  const main = files.length > 1 ? joined(files) : files[0];
  return new Promise((resolve) => {
    execFile("clang-tidy", ["--quiet", main, "--", ...flags], (error, findings) => {
      if (error) console.error(findings || error.message);
      resolve(!error);
    });
  });
}

const named = process.argv.slice(2);
const files = named.length > 0 ? named : words(["git", "ls-files", "*.cpp"]);
// Largest first, so that no core is left with a long one at the end.
const queue = unitsOf(files)
  .sort((a, b) => sizeOf(b) - sizeOf(a))
  .values();
let clean = true;
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const unit of queue) if (!(await tidy(unit))) clean = false;
  }),
);
if (!clean) fail("clang-tidy found faults.");
console.log(`clang-tidy found no fault in ${files.length} files.`);
