// The system tools that the project needs: how to tell that each is there, and what provides it.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { which } from "./shell.js";

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string[]} jobs The jobs that need it.
 * @property {() => unknown} present
 * @property {string[]} apt Its package; Debian and Ubuntu differ, so the first that exists is taken.
 * @property {string} brew
 */

/** @param {string[]} command */
function succeeds([program, ...args], input = "") {
  return spawnSync(program, args, { input }).status === 0;
}

/** @param {string} header */
function hasHeader(header) {
  const probe = `#if !__has_include(<${header}>)\n#error\n#endif\n`;
  const homebrew = `-I${process.env.HOMEBREW_PREFIX ?? "/usr/local"}/include`;
  return succeeds(["clang++", "-E", homebrew, "-x", "c++", "-"], probe);
}

function hasSanitizers() {
  const command = ["clang++", "-fsanitize=address,undefined", "-x", "c++", "-", "-o", devNull];
  return succeeds(command, "int main() {}");
}

/**
 * Ubuntu's packages may leave only a script that asks for a snap, so each candidate is started.
 * @param {string | undefined} setting
 * @param {string[]} programs
 * @param {string} application
 */
function findBrowser(setting, programs, application) {
  const paths = setting ? [setting] : [...programs.map((name) => which(name)), application];
  return paths.find((path) => path && succeeds([path, "--version"]));
}

export function findChromium() {
  const chrome = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return findBrowser(
    process.env.CHROMIUM,
    ["chromium", "chromium-browser", "google-chrome"],
    chrome,
  );
}

export function findFirefox() {
  const firefox = "/Applications/Firefox.app/Contents/MacOS/firefox";
  return findBrowser(process.env.FIREFOX, ["firefox-esr", "firefox"], firefox);
}

/**
 * A tool that is a program on PATH, by default in a package of the same name.
 * @param {string} name
 * @param {string[]} jobs
 * @returns {Tool}
 */
function program(name, jobs, apt = name, brew = apt) {
  return { name, jobs, present: () => which(name), apt: [apt], brew };
}

export const JOBS = ["build", "test", "lint", "bench"];

/** @type {Tool[]} */
export const TOOLS = [
  program("emcmake", JOBS, "emscripten"),
  program("cmake", JOBS),
  program("ninja", JOBS, "ninja-build", "ninja"),
  program("git", ["test", "lint"]),
  program("ccache", ["test"]),
  program("g++", ["test", "bench"], "g++", "gcc"),
  program("clang++", ["test", "lint", "bench"], "clang", "llvm"),
  program("time", ["bench"], "time", "gnu-time"),
  program("clang-format", ["lint"]),
  program("clang-tidy", ["lint"], "clang-tidy", "llvm"),
  {
    name: "Clang's sanitizers",
    jobs: ["test"],
    present: hasSanitizers,
    apt: ["libclang-rt-dev", "clang"],
    brew: "llvm",
  },
  {
    name: "Google Test",
    jobs: ["test", "lint"],
    present: () => hasHeader("gtest/gtest.h"),
    apt: ["libgtest-dev"],
    brew: "googletest",
  },
  {
    name: "Google Benchmark",
    jobs: ["lint", "bench"],
    present: () => hasHeader("benchmark/benchmark.h"),
    apt: ["libbenchmark-dev"],
    brew: "google-benchmark",
  },
  {
    name: "Chromium (or set CHROMIUM to its path)",
    jobs: ["test", "bench"],
    present: findChromium,
    apt: ["chromium", "chromium-browser"],
    brew: "google-chrome",
  },
  {
    name: "Firefox (or set FIREFOX to its path)",
    jobs: ["test"],
    present: findFirefox,
    apt: ["firefox-esr", "firefox"],
    brew: "firefox",
  },
];
