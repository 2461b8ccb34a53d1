// Builds the npm package into dist/. With --quick it skips the slow optimisation of the engine.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const { values: flags } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    preset: { type: "string", default: "wasm" },
    out: { type: "string", default: "dist" },
  },
});
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const engine = `build/${flags.preset}`;

function run(command, ...args) {
  // Debian's Emscripten needs Debian's acorn, which any other Node does not look for.
  const NODE_PATH = [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter);
  execFileSync(command, args, { stdio: ["ignore", 2, 2], env: { ...process.env, NODE_PATH } });
}

function compileEngine() {
  const link = `-DQUADRICONS_QUICK_LINK=${flags.quick ? "ON" : "OFF"}`;
  if (existsSync(`${engine}/build.ninja`)) run("cmake", "--log-level=ERROR", link, engine);
  else run("emcmake", "cmake", "--preset", flags.preset, link);
  run("cmake", "--build", engine);
}

/** Serves the `embedded:` imports that wasm/src/engine/embedded.d.ts declares. */
function embed(modules) {
  return {
    name: "embed",
    setup(bundler) {
      bundler.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: "embedded" }));
      bundler.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => modules[path]);
    },
  };
}

async function bundle() {
  const binary = gzipSync(readFileSync(`${engine}/core.wasm`), { level: 9 });
  const modules = {
    "embedded:glue": { contents: readFileSync(`${engine}/core.mjs`), loader: "js" },
    "embedded:binary": { contents: binary, loader: "base64" },
  };
  const common = { bundle: true, target: "es2022", plugins: [embed(modules)], logLevel: "warning" };
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["wasm/src/worker.ts"],
    format: "iife",
    minify: true,
    write: false,
    // The glue works out where its binary would be, although it is handed one.
    define: { "import.meta.url": '"file:///"' },
  });
  modules["embedded:worker"] = { contents: outputFiles[0].text, loader: "text" };

  rmSync(flags.out, { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: {
      index: "wasm/src/index.ts",
      analysis: "wasm/src/analysis/index.ts",
      exercises: "wasm/src/exercises/index.ts",
    },
    format: "esm",
    splitting: true,
    outdir: flags.out,
  });
  writeFileSync(`${flags.out}/worker.js`, outputFiles[0].text);
}

compileEngine();
await bundle();
try {
  run("npx", "tsc", "-p", "wasm", "--outDir", `${flags.out}/types`);
} catch {
  process.exitCode = 1;
}
