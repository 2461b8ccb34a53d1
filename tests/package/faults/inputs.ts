import { QuadriconsError } from "quadricons";
import { expect } from "vitest";
import { product } from "../brute-force.js";

export const HEADER = "user,tag,resource,date\n";

/** A cube without its diagonal: about 4^side concepts. */
export function explosive(side = 16) {
  const members = Array.from({ length: side }, (_, i) => i);
  const cells = product([members, members, members, members]).filter((t) => new Set(t).size > 1);
  return HEADER + cells.map(([u, t, r, d]) => `u${u},t${t},r${r},d${d}\n`).join("");
}

/** Rows that share no label. */
export function distinctRows(from, count) {
  const row = (_, i) => `user ${from + i},tag ${from + i},resource ${from + i},day ${from + i}\n`;
  return Array.from({ length: count }, row).join("");
}

/** Expects the package's own error, and resolves with its message. */
export async function expectFault(promise, code) {
  const error = await promise.then(
    () => expect.fail(`Expected a rejection with ${code}`),
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(QuadriconsError);
  expect(error.code, error.message).toBe(code);
  return error.message;
}

/** Options for a call, and a promise that resolves once that call is under way. */
export function underWay() {
  let onProgress;
  const running = new Promise((resolve) => {
    onProgress = () => resolve();
  });
  return { onProgress, running };
}
