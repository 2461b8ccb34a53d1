import { convert } from "./convert.js";
import { inspect } from "./inspect.js";
import { mine } from "./mine.js";

export const commands = [mine, inspect, convert];
