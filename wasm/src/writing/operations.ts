import type { Scope } from "../engine/scope.js";
import { type ParsedResult, parseResult } from "./parse.js";

export const writingOperations = {
  parseResult(_scope: Scope, { bytes }: { bytes: Uint8Array }): ParsedResult {
    return parseResult(bytes);
  },
};
