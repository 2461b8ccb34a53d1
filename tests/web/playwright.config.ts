import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.PORT ?? 4700);
const baseURL = `http://127.0.0.1:${port}/some/folder/`;

/** The system's browser; failing that, Playwright looks for its own. */
function chromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
}

export default defineConfig({
  outputDir: "../../test-results",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    launchOptions: { executablePath: chromium() },
    viewport: { width: 1280, height: 800 },
  },
  webServer: {
    command: `npx vite preview web --host 127.0.0.1 --port ${port} --strictPort --base /some/folder/`,
    cwd: "../..",
    url: baseURL,
  },
});
