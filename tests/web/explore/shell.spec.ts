import { gzipSync } from "node:zlib";
import { expect, expectAccessible, expectNoOverflow, expectOwnStyles, test } from "../site.js";
import { CLUBS, expectConcepts, rows, start, tab, upload } from "./steps.js";

test("an address that leads nowhere says so and offers a way on", async ({ page }) => {
  await page.goto("#/nowhere");
  await expect(page.getByRole("heading", { name: "No such page" })).toBeVisible();
  await page.getByRole("link", { name: "Go to Explore" }).click();
  await expect(page).toHaveTitle("Explore · QuadriCons");
});

test("the first load, engine included, is at most 300 kB gzipped", async ({ page }) => {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (response.url().startsWith("http")) bodies.push(response.body());
  });
  await page.goto("");
  await expectConcepts(page, 4);
  const size = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`First load: ${Math.round(size / 1000)} kB gzipped`);
  expect(size).toBeLessThanOrEqual(300_000);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`every screen is accessible and fits, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 700 });
    const check = async (ready: string) => {
      await expect(page.locator(ready).first()).toBeVisible();
      await expect(page.locator(".stale, .busy")).toHaveCount(0);
      await expectAccessible(page);
      await expectNoOverflow(page);
    };
    await page.goto("");
    await page.getByRole("button", { name: "Charts" }).click();
    await check(".histogram");
    await page.getByRole("link", { name: "Other data" }).click();
    await check("textarea");
    await page.getByRole("link", { name: "Films" }).click();
    await rows(page).first().getByRole("link").click();
    await check(".slice");
    await expectOwnStyles(page);
    for (const [name, ready] of [
      ["Data", ".histogram"],
      ["Diagram", ".diagram-node"],
      ["Compactness", ".chart svg"],
      ["Export", "pre"],
    ]) {
      await tab(page, name);
      await check(ready);
    }
  });
}

test.describe("after one visit", () => {
  test.use({ offlineCache: true });
  test("the site works offline, even the parts not yet seen", async ({ page, context }) => {
    await page.goto("");
    await page.evaluate(async () => {
      if (navigator.serviceWorker.controller) return;
      await new Promise((done) =>
        navigator.serviceWorker.addEventListener("controllerchange", done),
      );
    });
    await context.setOffline(true);
    await page.reload();
    await page.getByRole("link", { name: "Wildlife strikes" }).click();
    await expect(rows(page).first()).toContainText("starling");
    await tab(page, "Diagram");
    await expect(page.locator(".diagram-node").first()).toBeVisible();
  });
});

const STORAGE_FAULTS = {
  blocked: () => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  },
  full: () => {
    IDBObjectStore.prototype.put = function () {
      const request = this.count();
      this.transaction.abort();
      return request as never;
    };
  },
};

for (const [fault, script] of Object.entries(STORAGE_FAULTS)) {
  test(`with storage ${fault}, a file still works and a reload asks for it`, async ({ page }) => {
    await page.addInitScript(script);
    await start(page, { "clubs.csv": CLUBS });
    await expectConcepts(page, 4);
    await expect(page.getByText("storage is full or blocked")).toBeVisible();
    await page.reload();
    await expect(page.getByText("does not hold")).toBeVisible();
    await upload(page, { "clubs.csv": CLUBS });
    await expectConcepts(page, 4);
  });
}

test("a browser without the WebAssembly features gets a plain message", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid opcode"));
  });
  await page.goto("");
  await expect(page.getByRole("alert")).toContainText("This browser lacks WebAssembly features");
});
