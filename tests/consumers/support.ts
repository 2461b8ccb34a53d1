import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

export const root = join(import.meta.dirname, "../..");

export const TAGS_CSV = readFileSync(join(root, "docs/tags.csv"), "utf8");

/** What app/job.js answers, wherever it runs. */
export const ANSWER = {
  users: ["u1 u2 u4", "u1 u3 u4", "u1 u4", "u1 u2"].sort(),
  pooled: 7,
  fromWorkbook: 7,
  tuplesOfTag: TAGS_CSV.match(/,t3,/g).length,
  refused: "bad-option",
};

/** A development tool of the checkout; the projects under test install nothing but the package. */
export function tool(name) {
  return join(root, "node_modules/.bin", name);
}

/** A user's environment: none of what npm and Vitest set for the tests themselves. */
export const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile))|VITEST|NODE_ENV$|FORCE_COLOR$)/.test(name),
  ),
);

export function attempt(cwd, program, ...args) {
  return new Promise((resolve) => {
    const options = { cwd, env: environment, maxBuffer: 2 ** 26 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      resolve({ error, stdout, stderr });
    });
    child.stdin.end();
  });
}

/** Resolves with what a program prints, and rejects if it fails. */
export async function run(cwd, program, ...args) {
  const { error, stdout } = await attempt(cwd, program, ...args);
  if (error) throw new Error(`${error.message}\n${stdout}`);
  return stdout;
}

/** Bundles with webpack, and rejects on any warning but its advice about size. Minifying is slow. */
export async function webpack(settings) {
  const { default: compile } = await import("webpack");
  const stats = await promisify(compile)({
    mode: "production",
    performance: false,
    optimization: { minimize: false },
    ...settings,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
}
