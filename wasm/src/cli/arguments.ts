// Node's parseArgs would take the value in `--min -1,1` for a flag, and is slow to load.
import { badOption } from "../options.js";
import { nearest, quote } from "../words.js";
import { type Flag, type Flags, flagName } from "./flags.js";

export interface Arguments {
  operands: string[];
  values: Record<string, unknown>;
}

interface Spelling {
  key: string;
  flag: Flag;
  /** What a switch stands for. */
  implied?: "true" | "false";
}

/** Every way of writing each flag. */
function spellings(flags: Flags): Map<string, Spelling> {
  const known = new Map<string, Spelling>();
  for (const [key, flag] of Object.entries(flags)) {
    const spelling: Spelling = { key, flag, implied: flag.value ? undefined : "true" };
    known.set(flagName(key), spelling);
    if (flag.short) known.set(`-${flag.short}`, spelling);
    if (flag.negatable) known.set(flagName(`no-${key}`), { key, flag, implied: "false" });
  }
  return known;
}

function unknownFlag(word: string, names: string[], command: string): Error {
  const long = names.filter((name) => name.startsWith("--")).map((name) => name.slice(2));
  const meant = word.length > 2 ? nearest(word.replace(/^-+/, ""), long) : undefined;
  const remedy = meant ? `did you mean --${meant}?` : `see quadricons ${command} --help.`;
  return badOption(`${command} has no flag ${quote(word)}; ${remedy}`);
}

export function parseArguments(words: readonly string[], flags: Flags, command: string): Arguments {
  const known = spellings(flags);
  const operands: string[] = [];
  const values: Record<string, unknown> = {};
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--") {
      operands.push(...words.slice(i + 1));
      break;
    }
    if (word === "-" || !word.startsWith("-")) {
      operands.push(word);
      continue;
    }
    const cut = word.includes("=") ? word.indexOf("=") : word.length;
    const spelling = known.get(word.slice(0, cut));
    if (!spelling) throw unknownFlag(word.slice(0, cut), [...known.keys()], command);
    const { key, flag, implied } = spelling;
    const name = flagName(key);
    const attached = cut < word.length ? word.slice(cut + 1) : undefined;
    if (implied && attached !== undefined) throw badOption(`${word.slice(0, cut)} takes no value.`);
    const given: string | undefined = implied ?? attached ?? words[++i];
    if (!given || (attached === undefined && /^--[a-z]/.test(given))) {
      throw badOption(`${name} needs a value: ${name} ${flag.value}.`);
    }
    if (key in values && !flag.repeats) throw badOption(`${name} is given twice; give it once.`);
    values[key] = flag.parse(given, name, values[key]);
  }
  for (const [key, flag] of Object.entries(flags)) {
    if (!flag.required || key in values) continue;
    throw badOption(`${command} needs ${flagName(key)} ${flag.value}.`);
  }
  return { operands, values };
}
