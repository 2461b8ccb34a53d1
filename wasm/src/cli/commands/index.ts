import { badOption } from "../../options.js";
import { nearest, quote } from "../../words.js";
import type { Command } from "../command.js";

export interface Topic {
  title: string;
  load(): Promise<{ commands: Command[] }>;
}

/** A topic is set up only if its commands are looked for, so `mine` pays for no other. */
export const TOPICS: readonly Topic[] = [
  { title: "Mining", load: () => import("./mining/index.js") },
  { title: "Theory", load: () => import("./theory/index.js") },
  { title: "Time, rules and recommendations", load: () => import("./analysis/index.js") },
];

export async function findCommand(name: string): Promise<Command> {
  const names: string[] = [];
  for (const topic of TOPICS) {
    for (const command of (await topic.load()).commands) {
      if (command.name === name) return command;
      names.push(command.name);
    }
  }
  if (/^-|[./]/.test(name)) {
    throw badOption(
      `A command comes before ${quote(name)}, as in: quadricons mine FILE --min 2,2,1,1`,
    );
  }
  const meant = nearest(name, names);
  const remedy = meant ? `did you mean ${quote(meant)}?` : "see quadricons --help.";
  throw badOption(`There is no command ${quote(name)}; ${remedy}`);
}
