import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { launch } from "puppeteer-core";
import { onTestFinished } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { findChromium, findFirefox } from "../../wasm/scripts/tools.js";

// Neither browser may look up a name, so nothing leaves the loopback address.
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
      extraPrefsFirefox: { "network.dns.disabled": true },
    }),
};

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
  page.setDefaultTimeout(120_000);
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

/** Maps the package's import paths to a copy of it that is served at `base`. */
export function importMap(base) {
  const imports = Object.entries(manifest.exports).map(([path, files]) => [
    join(manifest.name, path),
    new URL(files.default ?? files, base),
  ]);
  const map = JSON.stringify({ imports: Object.fromEntries(imports) });
  return `<script type="importmap">${map}</script>`;
}
