import { KINDS, type Kind, type Level } from "quadricons/exercises";
import type { Options } from "../shared/controls.js";

export const ALL_KINDS = Object.keys(KINDS) as Kind[];

export const LEVELS: Options<Level> = [
  [1, "Level 1"],
  [2, "Level 2"],
  [3, "Level 3"],
];
