export type { Constraints, MineOptions, SearchOptions } from "./options.js";
export type { Advice, Result, Settings, Stats } from "./result.js";
