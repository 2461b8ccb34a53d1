// The installed package in Node. No script disposes of its context, yet each must end by itself.
import { cpSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect, inject, onTestFinished, test } from "vitest";
import { ANSWER, attempt, root, run, tool, webpack } from "./support.js";

const { project } = inject("folders");
const entry = join(project, "app/print.js");
const out = join(project, "servers");

async function node(...args) {
  const { error, stdout, stderr } = await attempt(project, process.execPath, ...args);
  expect({ error, stderr }).toEqual({ error: null, stderr: "" });
  return JSON.parse(stdout);
}

test("mines by import", async () => {
  expect(await node(entry)).toEqual(ANSWER);
});

test("mines from a script given on the command line", async () => {
  expect(await node("--input-type=module", "-e", 'import "./app/print.js"')).toEqual(ANSWER);
});

test("mines inside the caller's worker thread", async () => {
  const script = 'new (require("node:worker_threads").Worker)("./app/print.js")';
  expect(await node("-e", script)).toEqual(ANSWER);
});

test("mines where a test environment has put a page's globals", async () => {
  const globals = `Object.assign(globalThis, { window: globalThis, self: globalThis, document: {},
    Worker: class {} }); delete Blob.prototype.stream; import("./app/print.js")`;
  expect(await node("-e", globals)).toEqual(ANSWER);
});

test("require and import share one copy", async () => {
  expect(await node("app/required.cjs")).toEqual({ concepts: 4, shared: true, named: true });
});

test("mines by require where ES modules cannot be required", async () => {
  const answer = await node("--no-experimental-require-module", "app/required.cjs");
  expect(answer).toMatchObject({ concepts: 4, named: true });
});

test("mines by command", async () => {
  const command = ["--no-install", "quadricons", "mine", "tags.csv", "--min", "2,2,1,1", "--count"];
  expect(await run(project, "npx", ...command)).toBe("4\n");
});

test("the exports map is closed", async () => {
  const { stderr } = await attempt(project, "node", "-e", 'require("quadricons/dist/index.js")');
  expect(stderr).toContain("ERR_PACKAGE_PATH_NOT_EXPORTED");
});

test.each([
  ["external", {}],
  ["transformed", { noExternal: true }],
])("mines during Vite's server-side rendering, %s", async (_, ssr) => {
  const server = await vite.createServer({
    root: join(project, "app"),
    configFile: false,
    logLevel: "error",
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
    ssr,
  });
  onTestFinished(() => server.close());
  const { job } = await server.ssrLoadModule("/job.js");
  expect(await job()).toEqual(ANSWER);
});

test.each(["esm", "cjs"])("mines in a server bundled by esbuild as %s", async (format) => {
  const outfile = join(out, format === "esm" ? "esbuild.mjs" : "esbuild.cjs");
  await esbuild.build({ entryPoints: [entry], bundle: true, platform: "node", format, outfile });
  expect(await node(outfile)).toEqual(ANSWER);
});

test("mines in a server bundled by webpack", async () => {
  const output = { path: out, filename: "webpack.cjs", chunkFilename: "[id].cjs" };
  await webpack({ context: project, entry, target: "node", output });
  expect(await node(join(out, output.filename))).toEqual(ANSWER);
});

test.each([
  ["nodenext", "nodenext", "mts", ["--lib", "es2022", "--types", "node"]],
  ["node16", "node16", "cts", ["--lib", "es2022", "--types", "node"]],
  ["bundler", "esnext", "ts", ["--lib", "es2022,dom", "--typeRoots", "none"]],
])("strict TypeScript under %s resolution", async (resolution, module, extension, platform) => {
  const file = `${resolution}.${extension}`;
  cpSync(join(project, "app/usage.ts"), join(project, file));
  await run(
    project,
    tool("tsc"),
    ...["--noEmit", "--strict", "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess"],
    ...["--target", "es2022", "--module", module, "--moduleResolution", resolution],
    ...["--skipDefaultLibCheck", "--typeRoots", join(root, "node_modules/@types")],
    ...platform,
    file,
  );
});
