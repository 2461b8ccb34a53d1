// Runs clang-tidy on the given C++ files, or on all of them, a file to a core.
import { execFile, execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fail } from "./shell.js";

/** @param {string[]} command */
function words([program, ...args]) {
  return execFileSync(program, args, { encoding: "utf8" }).trim().split(/\s+/);
}

const FLAGS = ["-std=c++20", "-Wall", "-Wextra", "-Icore/include", "-Icore/src", "-Itests/core"];
const WASM_FLAGS = [...words(["em++", "--cflags"]), "-fwasm-exceptions", "-msimd128"];

/**
 * @param {string} file
 * @returns {Promise<boolean>} Whether it is clean.
 */
function tidy(file) {
  const flags = file.startsWith("wasm/") ? [...FLAGS, ...WASM_FLAGS] : FLAGS;
  return new Promise((resolve) => {
    execFile("clang-tidy", ["--quiet", file, "--", ...flags], (error, findings) => {
      if (error) console.error(findings || error.message);
      resolve(!error);
    });
  });
}

const named = process.argv.slice(2);
const files = named.length > 0 ? named : words(["git", "ls-files", "*.cpp"]);
// Largest first, so that no core is left with a long file at the end.
const queue = files.toSorted((a, b) => statSync(b).size - statSync(a).size).values();
let failed = 0;
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of queue) if (!(await tidy(file))) failed++;
  }),
);
if (failed > 0) fail(`clang-tidy found faults in ${failed} of ${files.length} files.`);
console.log(`clang-tidy found no fault in ${files.length} files.`);
