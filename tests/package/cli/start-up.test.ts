import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folder, program, put } from "./support.js";

const copy = join(folder, "installed");
cpSync(dirname(program), copy, {
  recursive: true,
  filter: (path) => !/\.cache$|commonjs$|types$/.test(path),
});
put("installed/package.json", '{ "type": "module" }');

const caches = () => readdirSync(copy).filter((name) => name.endsWith(".cache"));
const count = (...flags) =>
  spawnSync(process.execPath, [...flags, "installed/cli.js", "mine", "tags.csv", "--count"], {
    cwd: folder,
    encoding: "utf8",
  });

test("the first run keeps its bytecode, the next uses it, and a damaged copy is replaced", () => {
  expect(count().stdout).toBe("7\n");
  const [name, ...others] = caches();
  expect(others).toEqual([]);
  const { ino } = statSync(join(copy, name));
  expect(count().stdout).toBe("7\n");
  expect(statSync(join(copy, name)).ino).toBe(ino);

  put(`installed/${name}`, "damaged");
  expect(count().stdout).toBe("7\n");
  expect(statSync(join(copy, name)).size).toBeGreaterThan(1000);
});

test("mining a file loads none of the parts of Node that are slow to start", () => {
  put(
    "list.cjs",
    'process.on("exit", () => require("fs").writeSync(2, process.moduleLoadList.join()));',
  );
  const { stdout, stderr } = count("--require", "./list.cjs");
  expect(stdout).toBe("7\n");
  expect(stderr).toContain("NativeModule fs,");
  expect(stderr).not.toMatch(
    /undici|webstreams\/readable|NativeModule (zlib|net|tty|worker_threads),/,
  );
});
