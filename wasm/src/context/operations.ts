import type { Scope } from "../engine/scope.js";

export const contextOperations = {
  discard(scope: Scope, { context }: { context: number }): void {
    scope.discard(context);
  },
};
