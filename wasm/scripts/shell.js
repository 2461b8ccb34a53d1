// What the scripts share: the checkout as the working folder, and running other programs.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = join(fileURLToPath(import.meta.url), "../../..");
process.chdir(root);
process.env.PATH = [join(root, "node_modules/.bin"), process.env.PATH].join(delimiter);

/**
 * Says why the script cannot go on, and ends it.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a program and ends the script if it fails. What it prints goes to standard error, since
 * `npm pack` answers on standard output.
 * @param {string} program
 * @param {...string} args
 */
export function run(program, ...args) {
  const { status, error } = spawnSync(program, args, { stdio: ["inherit", 2, 2] });
  if (status !== 0) fail(`Failed: ${[program, ...args].join(" ")}\n${error?.message ?? ""}`.trim());
}

/**
 * Where the first of these programs is on PATH, if any is.
 * @param {...string} programs
 */
export function which(...programs) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return programs.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
