// From paths to the sources that `load` takes.
import { accessSync, constants, fstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { QuadriconsError } from "../errors.js";
import { badOption } from "../options.js";
import type { LoadOptions } from "../reading/options.js";
import type { Source } from "../reading/sources.js";
import { reasonOf } from "./faults.js";
import { pick, type Values } from "./flags.js";
import { readingFlags } from "./reading-flags.js";

const STDIN = 0;

function unreadable(path: string, reason: string): QuadriconsError {
  return new QuadriconsError("bad-source", `Cannot read ${JSON.stringify(path)}: ${reason}.`);
}

/** Checks that a path can be read, and says what is there. */
export function examine(path: string): Stats {
  if (path === "-") return fstatSync(STDIN);
  try {
    accessSync(path, constants.R_OK);
    return statSync(path);
  } catch (thrown) {
    const isAddress = /^https?:\/\//.test(path);
    throw unreadable(
      path,
      isAddress ? "download it, or pipe it in and give - for FILE" : reasonOf(thrown),
    );
  }
}

/** The file at a path, or those in the folder there. */
export function filesAt(path: string): string[] {
  if (!examine(path).isDirectory()) return [path];
  const paths = readdirSync(path)
    .filter((name) => !name.startsWith("."))
    .sort()
    .map((name) => join(path, name));
  const files = paths.filter((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
  if (files.length === 0) throw unreadable(path, "the folder holds no files");
  return files;
}

export function sourceOf(paths: readonly string[]): Source {
  const files = paths.flatMap(filesAt);
  if (files.length > 1) {
    if (files.includes("-")) throw badOption("Standard input cannot be one of several files.");
    return files.map((file) => pathToFileURL(file));
  }
  return files[0] === "-" ? process.stdin : pathToFileURL(files[0]);
}

export function loadOptions(values: Values<typeof readingFlags>): LoadOptions<string> {
  const { inputFormat, lookups, ...same } = pick(values, readingFlags);
  const tables = Object.entries(lookups || {}).map(([dimension, { path, ...columns }]) => [
    dimension,
    { source: sourceOf([path]), ...columns },
  ]);
  return { ...same, format: inputFormat, lookups: lookups && Object.fromEntries(tables) };
}
