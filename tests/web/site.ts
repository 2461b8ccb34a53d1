import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

/** A test that also fails on any console error, uncaught error or request to another origin. */
export const test = base.extend<{ offlineCache: boolean; faults: string[] }>({
  offlineCache: [false, { option: true }],
  faults: [
    async ({ context, baseURL, offlineCache }, use) => {
      const faults: string[] = [];
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(message.text());
      });
      context.on("weberror", (error) => faults.push(String(error.error().stack)));
      context.on("request", (request) => {
        const url = request.url();
        if (!url.startsWith("blob:") && !url.startsWith(`${baseURL}`)) faults.push(url);
      });
      // Caching the whole site again for every test would only cost time.
      if (!offlineCache) await context.addInitScript("delete Navigator.prototype.serviceWorker");
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** Fails on any serious or critical finding of axe. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"], preload: false })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** Fails if the page is wider than the window. */
export async function expectNoOverflow(page: Page): Promise<void> {
  const excess = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  expect(excess).toBeLessThanOrEqual(0);
}
