import { activity, lineages, trends } from "./evolution.js";
import { evaluate, recommend } from "./recommendations.js";
import { rules, sequences } from "./rules.js";

export const commands = [lineages, activity, trends, rules, sequences, recommend, evaluate];
