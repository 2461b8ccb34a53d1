// The licences of the libraries that end up inside the package.
import { readdirSync, readFileSync } from "node:fs";

const TOOLCHAIN = `The engine is compiled with Emscripten and holds parts of its runtime (MIT licence,
copyright the Emscripten authors), of musl (MIT licence, copyright Rich Felker and others) and of
libc++ (Apache 2.0 licence with LLVM exceptions).`;

/** @param {string} folder */
function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(`${folder}/${file}`, "utf8") : "";
  return `${name} ${version} (${license})\n\n${text}`.trim();
}

/** @param {string[]} bundled The paths of all files that were bundled. */
export function notices(bundled) {
  const folders = bundled.flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const libraries = [...new Set(folders)].sort().map(notice);
  return `${[TOOLCHAIN, ...libraries].join("\n\n----\n\n")}\n`;
}
