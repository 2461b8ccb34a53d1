// What dist/cli.js is. Compiling the command's JavaScript takes as long as a small job does, so its
// bytecode is kept beside it, as Python keeps its own. Where it cannot be, the command is slower.
import program from "embedded:program";

// An `import` of one of Node's modules would run all its lazy getters.
const require = (process.getBuiltinModule ??
  (await import("node:module")).createRequire(import.meta.url)) as typeof process.getBuiltinModule;
const fs = require("node:fs");
const { Script } = require("node:vm");

// The engine compiles on another thread meanwhile. Whoever needs it will hear of a failure.
const compiling = WebAssembly.compile(fs.readFileSync(new URL("core.wasm", import.meta.url)));
compiling.catch(() => {});

// The program's name holds a hash of its text, so no bytecode is ever run for another.
const runtime = `${process.version}-${process.platform}-${process.arch}`;
const cache = new URL(`${program}.${runtime}.cache`, import.meta.url);

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const source = fs.readFileSync(new URL(program, import.meta.url), "utf8");
const script = new Script(source, {
  filename: program,
  cachedData: attempt(() => fs.readFileSync(cache)),
});

/** After a run, since only the functions that were called have bytecode. */
function keepBytecode(): void {
  const draft = new URL(`${program}.${process.pid}.cache`, import.meta.url);
  attempt(() => {
    fs.accessSync(new URL(".", cache), fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, cache);
  });
  attempt(() => fs.rmSync(draft, { force: true }));
}

const mines = process.argv[2] === "mine" && !process.argv.some((word) => /^--?h(elp)?$/.test(word));
if (mines && script.cachedDataRejected !== false) {
  process.on("exit", (status) => status === 0 && keepBytecode());
}

// The engine needs only a clock, and the global `performance` loads a dozen modules.
const clock = { now: (): number => 1000 * process.uptime() };
script.runInThisContext()(require, import.meta.url, clock, compiling);
