// The installed package in real browsers, under each bundler and under none, with no settings.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { answerOf, answerOfUndrivenFirefox, importMap, launchers, serve } from "./browsers.js";
import { ANSWER, webpack } from "./support.js";

const { project, installed } = inject("folders");
const at = (...path) => join(project, "pages", ...path);

/** A copy of the app, with a page that loads one of its scripts. */
function makePage(name, script, head = "") {
  mkdirSync(at(name), { recursive: true });
  cpSync(join(project, "app"), at(name), { recursive: true });
  const html = `<!doctype html>${head}<script type="module" src="./${script}"></script>`;
  writeFileSync(at(name, "index.html"), html);
  return at(name);
}

/** Vite's settings for a folder; a warning fails the build. */
function viteIn(root) {
  const refuse = (message) => expect.fail(message);
  const customLogger = { ...vite.createLogger("error"), warn: refuse, warnOnce: refuse };
  return { root, configFile: false, customLogger, logLevel: "warn" };
}

beforeAll(async () => {
  await vite.build(viteIn(makePage("vite", "main.js")));
  await vite.build(viteIn(makePage("vite-nested", "nested.js")));
  for (const [name, script] of Object.entries({ webpack: "main", "webpack-nested": "nested" })) {
    const context = makePage(name, "dist/main.js");
    await webpack({ context, entry: `./${script}.js`, output: { path: at(name, "dist") } });
    writeFileSync(at(name, "index.html"), '<!doctype html><script src="dist/main.js"></script>');
  }
  const { warnings } = await esbuild.build({
    entryPoints: [join(makePage("esbuild", "bundle.js"), "main.js")],
    bundle: true,
    format: "esm",
    outfile: at("esbuild/bundle.js"),
  });
  expect(warnings).toEqual([]);

  const worker = readFileSync(join(installed, "dist/worker.js"), "utf8");
  const { version } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  writeFileSync(at("esbuild/engine.js"), worker);
  writeFileSync(at("esbuild/stale.js"), worker.replaceAll(`"${version}"`, '"0.0.1"'));
});

describe.each(Object.keys(launchers))("%s", (name) => {
  let browser;
  beforeAll(async () => {
    browser = await launchers[name]();
    return () => browser.close();
  });

  const answerIn = (folder, url) =>
    name === "Firefox" && folder.includes("nested")
      ? answerOfUndrivenFirefox(url)
      : answerOf(browser, url);

  test.each([
    ["built by Vite", "vite/dist"],
    ["built by webpack", "webpack"],
    ["built by esbuild", "esbuild"],
    ["inside the caller's worker, built by Vite", "vite-nested/dist"],
    ["inside the caller's worker, built by webpack", "webpack-nested"],
  ])("mines %s", async (_, folder) => {
    expect(await answerIn(folder, await serve(at(folder)))).toEqual(ANSWER);
  });

  test.each(["vite", "vite-nested"])("mines under Vite's dev server (%s)", async (folder) => {
    const settings = { ...viteIn(at(folder)), server: { host: "127.0.0.1", port: 0 } };
    const server = await vite.createServer({ ...settings, cacheDir: at(folder, ".vite") });
    onTestFinished(() => server.close());
    await server.listen();
    expect(await answerIn(folder, server.resolvedUrls.local[0])).toEqual(ANSWER);
  });

  test("mines as a plain module from another origin", async () => {
    const cdn = await serve(installed, { "access-control-allow-origin": "*" });
    const map = importMap(cdn);
    expect(await answerOf(browser, await serve(makePage("cdn", "main.js", map)))).toEqual(ANSWER);
  });

  describe("under a content security policy", () => {
    const STRICT = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
    async function answerUnder(policy, query = "") {
      const origin = await serve(at("esbuild"), { "content-security-policy": policy });
      return answerOf(browser, `${origin}/${query}`);
    }

    test("mines where blob: workers are allowed", async () => {
      expect(await answerUnder(`${STRICT}; worker-src blob:`)).toEqual(ANSWER);
    });

    test("mines with the site's own copy of the worker", async () => {
      expect(await answerUnder(STRICT, "?worker=engine.js")).toEqual(ANSWER);
    });

    test.each([
      ["a forbidden worker", STRICT, "", "worker-failed", "workerUrl"],
      ["a missing worker", STRICT, "?worker=gone.js", "worker-failed", "gone.js did not load"],
      ["a stale worker", STRICT, "?worker=stale.js", "worker-failed", "release 0.0.1"],
      [
        "forbidden WebAssembly",
        "script-src 'self' blob:",
        "",
        "unsupported-runtime",
        "'wasm-unsafe-eval'",
      ],
    ])("explains %s", async (_, policy, query, code, words) => {
      const message = expect.stringContaining(words);
      expect(await answerUnder(policy, query)).toEqual({ code, message });
    });
  });
});
