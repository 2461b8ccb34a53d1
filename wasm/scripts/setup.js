// Installs what the named jobs need and the machine lacks: setup.js build|test|lint|bench ...
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, writeFileSync } from "node:fs";
import { fail, root, run, which } from "./shell.js";
import { JOBS, TOOLS } from "./tools.js";

/** @import { Tool } from "./tools.js" */

/** @param {string} message */
function announce(message) {
  console.error(message);
  // npm hides the output of a package that it builds from a git URL.
  if (process.env.npm_lifecycle_event !== "prepare" || process.stderr.isTTY) return;
  try {
    writeFileSync("/dev/tty", `quadricons: ${message}\n`, { flag: "r+" });
  } catch {
    // There is no terminal.
  }
}

function checkNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  fail(`Building QuadriCons needs Node 20.19, 22.12 or later; this is ${process.version}.`);
}

/** @param {Tool[]} tools */
function aptPackages(tools) {
  /** @param {string} name */
  const exists = (name) => spawnSync("apt-cache", ["show", name]).stdout?.length > 0;
  return [...new Set(tools.map(({ apt }) => apt.find(exists) ?? apt[0]))];
}

/** The words that go before a command that needs root, or undefined if it cannot be had. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  if (!which("sudo")) return undefined;
  const possible = process.stdin.isTTY || spawnSync("sudo", ["-n", "true"]).status === 0;
  return possible ? ["sudo"] : undefined;
}

/**
 * @param {Tool[]} tools
 * @param {string[]} prefix
 */
function installWithApt(tools, prefix) {
  const [program, ...apt] = [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  /** @param {string[]} args */
  const aptGet = (...args) => spawnSync(program, [...apt, ...args], { stdio: ["inherit", 2, 2] });
  // One unreachable source fails the update, yet the install may well succeed.
  aptGet("update");
  aptGet("install", "-y", "--no-install-recommends", ...aptPackages(tools));
}

/** @param {Tool[]} tools */
function remedy(tools) {
  if (which("apt-get")) {
    return `Run:\n  sudo apt-get update && sudo apt-get install ${aptPackages(tools).join(" ")}`;
  }
  if (which("brew") || process.platform === "darwin") {
    return `Run:\n  brew install ${[...new Set(tools.map(({ brew }) => brew))].join(" ")}`;
  }
  const emsdk =
    "\nFor emcmake, run:\n  git clone https://github.com/emscripten-core/emsdk && " +
    "emsdk/emsdk install latest && emsdk/emsdk activate latest && . emsdk/emsdk_env.sh";
  const needsEmsdk = tools.some(({ name }) => name === "emcmake");
  return `Install them with your system's package manager.${needsEmsdk ? emsdk : ""}`;
}

/** @param {string[]} jobs */
function installTools(jobs) {
  const needed = TOOLS.filter((tool) => tool.jobs.some((job) => jobs.includes(job)));
  let missing = needed.filter((tool) => !tool.present());
  if (missing.length === 0) return;
  const prefix = which("apt-get") ? asRoot() : undefined;
  if (prefix) {
    announce(`Installing system packages with apt-get: ${aptPackages(missing).join(", ")}.`);
    installWithApt(missing, prefix);
    missing = missing.filter((tool) => !tool.present());
    if (missing.length === 0) return;
  }
  fail(`Missing: ${missing.map(({ name }) => name).join(", ")}. ${remedy(missing)}`);
}

function librariesAreCurrent() {
  if (!existsSync("node_modules")) return false;
  // A linked folder is shared with something else, and not ours to replace.
  if (lstatSync("node_modules").isSymbolicLink()) return true;
  const read = (/** @type {string} */ path) => JSON.parse(readFileSync(path, "utf8"));
  const { packages } = read("package-lock.json");
  return Object.keys(packages[""].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return existsSync(manifest) && read(manifest).version === packages[folder].version;
  });
}

function installLibraries() {
  if (librariesAreCurrent()) return;
  announce("Installing the npm packages of package-lock.json.");
  // Inside `npm install --global`, npm would otherwise inherit that flag.
  run("npm", "ci", "--ignore-scripts", "--include=dev", "--global=false", `--prefix=${root}`);
}

const jobs = process.argv.slice(2);
if (jobs.length === 0 || !jobs.every((job) => JOBS.includes(job))) {
  fail(`Name one or more of: ${JOBS.join(", ")}.`);
}
checkNode();
installTools(jobs);
installLibraries();
