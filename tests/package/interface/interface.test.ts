// The public interface is a promise. After a deliberate change, run `npm run interface`.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { readInterface } from "./reference.js";

const root = join(import.meta.dirname, "../../..");
const entries = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, files]) => files.types)
    .map(([path, files]) => [join(manifest.name, path), join(root, files.types)]),
);
const { reference, undocumented, unexported } = readInterface(entries);

function help(...command) {
  const args = [join(root, manifest.bin.quadricons), ...command, "--help"];
  return execFileSync(process.execPath, args, { encoding: "utf8" });
}

/** The help lists each command as an indented name, then a gap or a line break. */
function commands() {
  return Array.from(help().matchAll(/^ {2}([a-z][\w-]*)(?: {2}|$)/gm), ([, name]) => name);
}

function flags(command) {
  const lines = help(command).match(/^ {2}-.*?(?= {2}|$)/gm);
  return lines.map((line) => line.trim()).sort();
}

test("the types are those of the API reference", async () => {
  await expect(reference).toMatchFileSnapshot(join(root, "docs/api.md"));
});

test("every public name has a doc comment", () => {
  expect(undocumented).toEqual([]);
});

test("every type that the reference mentions can be imported", () => {
  expect(unexported).toEqual([]);
});

test("the entry points and their exports are as released", async () => {
  const names = {};
  for (const path of Object.keys(entries)) names[path] = Object.keys(await import(path)).sort();
  expect({ paths: Object.keys(manifest.exports), names }).toMatchSnapshot();
});

test("the commands and their flags are as released", () => {
  expect(Object.fromEntries(commands().map((name) => [name, flags(name)]))).toMatchSnapshot();
});
