import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { launch } from "puppeteer-core";
import { inject, onTestFinished } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { findChromium, findFirefox } from "../../wasm/scripts/tools.js";

// Neither browser may look up a name, so nothing leaves the loopback address.
const FIREFOX_OFFLINE = { "network.dns.disabled": true, "network.proxy.type": 0 };

export const launchers = {
  Chromium: () =>
    launch({
      executablePath: findChromium(),
      args: [
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    }),
  Firefox: () =>
    launch({
      browser: "firefox",
      executablePath: findFirefox(),
      extraPrefsFirefox: FIREFOX_OFFLINE,
    }),
};

const PATIENCE_MS = 120_000;

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves a folder until the test ends, as a plain static host would. Resolves with the origin. */
export async function serve(folder, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join(folder, path)).catch(() => undefined);
    const type = TYPES[extname(path)] ?? "text/plain";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a page until the test ends. `crashed` rejects on the first uncaught error. */
export async function open(browser, url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.setDefaultTimeout(PATIENCE_MS);
  // Firefox also reports each thing that a policy blocked, the favicon among them.
  const crashed = new Promise((_, reject) =>
    page.on(
      "pageerror",
      (error) => /^Content-Security-Policy/.test(error.message) || reject(error),
    ),
  );
  crashed.catch(() => {});
  await page.goto(url);
  return { page, crashed };
}

/** The JSON that a page writes into its title. */
export async function answerOf(browser, url, act) {
  const { page, crashed } = await open(browser, url);
  await act?.(page);
  const answered = page.waitForFunction(() => document.title.startsWith("{"), { polling: 50 });
  await Promise.race([answered, crashed]);
  return JSON.parse(await page.title());
}

/**
 * The JSON that a page dumps in a Firefox with no driver. Under one, a worker that starts another
 * now and then hangs in `new Worker`, whatever its script.
 */
export async function answerOfUndrivenFirefox(url) {
  const profile = await mkdtemp(join(inject("folders").home, "firefox-"));
  const preferences = { ...FIREFOX_OFFLINE, "browser.dom.window.dump.enabled": true };
  const lines = Object.entries(preferences).map(([key, value]) => `user_pref("${key}", ${value});`);
  await writeFile(join(profile, "user.js"), lines.join("\n"));
  const firefox = spawn(findFirefox(), ["--headless", "--profile", profile, url], {
    stdio: ["ignore", "pipe", "ignore"],
    timeout: PATIENCE_MS,
  });
  const exited = once(firefox, "exit");
  onTestFinished(async () => {
    firefox.kill();
    await exited;
  });
  for await (const line of createInterface(firefox.stdout)) {
    if (line.startsWith("{")) return JSON.parse(line);
  }
  throw new Error(`Firefox ended without an answer from ${url}.`);
}

/** Maps the package's import paths to a copy of it that is served at `base`. */
export function importMap(base) {
  const imports = Object.entries(manifest.exports).map(([path, files]) => [
    join(manifest.name, path),
    new URL(files.default ?? files, base),
  ]);
  const map = JSON.stringify({ imports: Object.fromEntries(imports) });
  return `<script type="importmap">${map}</script>`;
}
