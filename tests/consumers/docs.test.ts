// Runs every code sample of the manual against the installed package. CONTRIBUTING.md says how a
// fence's first line decides what is done with it.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { transform } from "esbuild";
import { afterAll, describe, expect, inject, test } from "vitest";
import presets from "../../CMakePresets.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { answerOf, importMap, launchers, serve } from "./browsers.js";
import { allHeaders, runProgram } from "./cmake.js";
import { anchorsOf, linksOf, pages } from "./markdown.js";
import { attempt, root, run, TAGS_CSV, tool } from "./support.js";

const { project, installed } = inject("folders");
const DATA = ["text", "csv", "tsv", "json", "jsonl", "tex", "latex", "dot", "xml", "bibtex"];
let browser;

afterAll(async () => (await browser)?.close());

/** Compares with what the page shows, in which … stands for any text. */
function expectPrinted(printed, shown) {
  const tidy = (text) => text.replace(/ +$/gm, "").trim();
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = tidy(shown)
    .split(/\s*…\s*/)
    .map(literal)
    .join("[^]*");
  if (!new RegExp(`^${pattern}$`).test(tidy(printed))) expect(tidy(printed)).toBe(tidy(shown));
}

function inShell(script) {
  const path = `PATH="${join(project, "node_modules/.bin")}${delimiter}$PATH"`;
  return ["bash", "-e", "-c", `export npm_config_offline=true ${path}\n${script}`];
}

async function runModule(folder, { line }, code) {
  writeFileSync(join(folder, `${line}.mjs`), code);
  return run(folder, process.execPath, `${line}.mjs`);
}

/** A page gets tags.csv in its file input, if it has one, and is done once it logs a line. */
async function runPage(folder, { line }, html) {
  const map = importMap(`${await serve(installed, { "access-control-allow-origin": "*" })}/`);
  const hook = "<script>console.log = (...all) => { document.title = JSON.stringify({ all }) }";
  writeFileSync(join(folder, `${line}.html`), `<!doctype html>${map}${hook}</script>${html}`);
  browser ??= launchers.Chromium();
  const choose = async (page) =>
    (await page.$("input[type=file]"))?.uploadFile(join(folder, "tags.csv"));
  const { all } = await answerOf(await browser, `${await serve(folder)}/${line}.html`, choose);
  return all.join(" ");
}

/** By the fence's first line. Each resolves with what the sample prints. */
const RUNNERS = {
  js: (folder, block) => runModule(folder, block, block.code),
  async ts(folder, block) {
    const { code } = await transform(block.code, { loader: "ts", target: "node20" });
    return runModule(folder, block, code);
  },
  html: (folder, block) => runPage(folder, block, block.code),
  "js browser": (folder, block) =>
    runPage(folder, block, `<script type="module">${block.code}</script>`),
  cpp: (folder, { code, line }) => runProgram(folder, `program-${line}`, code),
  sh: (folder, { code }) => run(folder, ...inShell(code)),
  async console(folder, { code }) {
    const steps = code.split(/^\$ /m).slice(1);
    expect(steps).not.toEqual([]);
    for (const step of steps) {
      const [, command, shown] = step.match(/^((?:.*\\\n)*.*)\n([\s\S]*)/);
      const { stdout, stderr } = await attempt(folder, ...inShell(command));
      expectPrinted(stdout + stderr, shown);
    }
  },
  "sh checkout"(_, { code }) {
    for (const [, script] of code.matchAll(/npm run ([\w:-]+)/g)) {
      expect(manifest.scripts).toHaveProperty([script]);
    }
    for (const [, preset] of code.matchAll(/--preset ([\w-]+)/g)) {
      expect(presets.configurePresets.map(({ name }) => name)).toContain(preset);
    }
    for (const [path] of code.matchAll(/(?<=\s)(?:tests|wasm|web|core|\.ci)\/[\w./-]+/g)) {
      expect(existsSync(join(root, path)), path).toBe(true);
    }
  },
};

/** Data, files for later samples, what a sample prints, and the generated API reference are not run. */
function isShownOnly({ language, mode, file }) {
  return DATA.includes(language) || file !== undefined || mode === "declaration";
}

describe.each(pages)("$path", (page) => {
  const folder = join(project, "docs", basename(page.path, ".md"));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "tags.csv"), TAGS_CSV);

  for (const [index, block] of page.blocks.entries()) {
    const kind = `${block.language} ${block.mode}`.trim();
    if (isShownOnly(block)) continue;
    test(`line ${block.line}: ${kind}`, async () => {
      for (const { file, code } of page.blocks.slice(0, index)) {
        if (file) writeFileSync(join(folder, file), code);
      }
      expect(Object.keys(RUNNERS)).toContain(kind);
      const printed = await RUNNERS[kind](folder, block);
      const next = page.blocks[index + 1];
      if (next?.mode === "output") expectPrinted(printed, next.code);
    });
  }

  test("its links lead somewhere", () => {
    const broken = linksOf(page).filter((link) => {
      const [file, anchor] = link.split("#");
      const path = file ? join(dirname(page.path), file) : page.path;
      const target = pages.find((other) => other.path === path);
      return anchor && target ? !anchorsOf(target).includes(anchor) : !existsSync(join(root, path));
    });
    expect(broken).toEqual([]);
  });
});

test("the README links every page of the manual", () => {
  const [readme, ...others] = pages;
  const linked = linksOf(readme).map((link) => link.split("#")[0]);
  expect(others.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual([]);
});

test("the TypeScript samples are strictly typed", async () => {
  const files = pages.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language, mode }) => language === "ts" && mode === "")
      .map(({ line, code }) => {
        const file = `docs/${basename(path, ".md")}-${line}.mts`;
        writeFileSync(join(project, file), code);
        return file;
      }),
  );
  const types = ["--types", "node", "--typeRoots", join(root, "node_modules/@types")];
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", ...types];
  expect(await run(project, tool("tsc"), ...flags, ...files)).toBe("");
});

test("the installed C++ headers need nothing private", async () => {
  const source = `${allHeaders()}int main() { return quadricons::Relation({1, 1}, {}).size(); }`;
  expect(await runProgram(project, "headers", source)).toBe("");
});
