// Builds the npm package into dist/. With --quick it skips the slow optimisation of the engine.
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseArgs } from "node:util";
import { bundle, ENTRIES } from "./scripts/bundle.js";
import { fail, root, run, which } from "./scripts/shell.js";

const { values: flags } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    preset: { type: "string", default: "wasm" },
    out: { type: "string", default: "dist" },
  },
});
const engine = `build/${flags.preset}`;

function compileEngine() {
  // Debian's Emscripten needs Debian's acorn, which any other Node does not look for.
  const folders = [process.env.NODE_PATH, "/usr/share/nodejs"];
  process.env.NODE_PATH = folders.filter(Boolean).join(delimiter);
  if (which("ccache")) {
    // A second checkout, such as npm makes for a git URL, then compiles nothing twice.
    process.env.CMAKE_CXX_COMPILER_LAUNCHER ??= "ccache";
    process.env.CCACHE_BASEDIR ??= root;
  }
  const link = `-DQUADRICONS_QUICK_LINK=${flags.quick ? "ON" : "OFF"}`;
  if (existsSync(`${engine}/build.ninja`)) run("cmake", "--log-level=ERROR", link, engine);
  else run("emcmake", "cmake", "--preset", flags.preset, link);
  run("cmake", "--build", engine);
}

/** Checks the types, and ships the declarations that the entry points reach. */
function declareTypes() {
  const all = `${engine}/types`;
  run("tsc", "-p", "wasm", "--outDir", all);
  const reached = new Set(Object.values(ENTRIES).map((entry) => `${entry}.d.ts`));
  for (const file of reached) {
    for (const folder of ["types", "commonjs/types"]) {
      cpSync(join(all, file), join(flags.out, folder, file));
    }
    const imports = readFileSync(join(all, file), "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g);
    for (const [, path] of imports) reached.add(join(file, "..", `${path}.d.ts`));
  }
}

compileEngine();
rmSync(flags.out, { recursive: true, force: true });
await bundle(engine, flags.out).catch((error) => fail(error.message));
declareTypes();
