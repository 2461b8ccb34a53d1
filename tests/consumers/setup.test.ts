// The set-up script on a machine that has only Node, with stand-ins for its package manager.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { attempt, root } from "./support.js";

const { home } = inject("folders");
const PACKAGES = "emscripten cmake ninja-build";
const INSTALLS = `echo "apt-get $*" >&2; case "$*" in *install*)
  for tool in emcmake cmake ninja; do : >"\${0%/*}/$tool"; done;; esac`;

/** Runs as the user with this id, with nothing on PATH but `env` and the given shell scripts. */
function setUp(uid, scripts) {
  const bin = mkdtempSync(join(home, "bin-"));
  for (const [name, body] of Object.entries({ env: 'exec /usr/bin/env "$@"', ...scripts })) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  const user = `data:text/javascript,process.getuid = () => ${uid}`;
  const script = [process.execPath, "--import", user, "wasm/scripts/setup.js", "build"];
  return attempt(root, "env", `PATH=${bin}`, ...script);
}

test.each([
  ["as root", 0, {}],
  ["through sudo", 1000, { sudo: '[ "$1" = -n ] || exec "$@"' }],
])("says what it installs, then installs it %s", async (_, uid, scripts) => {
  const { error, stderr } = await setUp(uid, { "apt-get": INSTALLS, ...scripts });
  expect(error).toBeNull();
  expect(stderr.trim().split("\n")).toEqual([
    "Installing system packages with apt-get: emscripten, cmake, ninja-build.",
    "apt-get -qq update",
    `apt-get -qq install -y --no-install-recommends ${PACKAGES}`,
  ]);
});

test.each([
  ["without root", 1000, { "apt-get": INSTALLS }, `sudo apt-get install ${PACKAGES}`],
  ["when the install fails", 0, { "apt-get": "exit 100" }, `sudo apt-get install ${PACKAGES}`],
  ["with Homebrew", 1000, { brew: "" }, "brew install emscripten cmake ninja"],
  ["elsewhere", 1000, {}, process.platform === "darwin" ? "brew" : "emsdk install latest"],
])("names the command to run %s", async (_, uid, scripts, command) => {
  const { error, stderr } = await setUp(uid, scripts);
  expect(error.code).toBe(1);
  expect(stderr).toContain("Missing: emcmake, cmake, ninja.");
  expect(stderr).toContain(command);
});
