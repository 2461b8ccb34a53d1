// tests/web tries the built site in depth, in Chromium. These are its main paths in Firefox.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { explosive, HEADER } from "../package/faults/inputs.js";
import { searchForAllAndStop } from "../web/explore/stop.js";
import { launchers, open, serve } from "./browsers.js";
import { root } from "./support.js";

const { home } = inject("folders");
let firefox;

beforeAll(async () => {
  firefox = await launchers.Firefox();
  return () => firefox.close();
});

async function visit(address) {
  const { page, crashed } = await open(
    firefox,
    `${await serve(join(root, "web"))}/dist/${address}`,
  );
  return {
    page,
    /** Waits for an element whose text matches, and resolves with all that the page then says. */
    async shows(pattern) {
      const matches = (source) =>
        [...document.querySelectorAll("main *")].some((part) => part.textContent.match(source));
      await Promise.race([page.waitForFunction(matches, { polling: 50 }, pattern.source), crashed]);
      return page.evaluate(() => document.body.textContent);
    },
    async upload(text) {
      const path = join(home, "upload.csv");
      writeFileSync(path, text);
      await (await page.waitForSelector("input[type=file]")).uploadFile(path);
    },
  };
}

test("the site opens on Table 1, mined", async () => {
  const { shows } = await visit("");
  expect(await shows(/^4 concepts/)).toContain("Gremlins");
});

test("a sample opens on a finding and a picture", async () => {
  const { page, shows } = await visit("#/explore/overview?data=films");
  await page.waitForSelector(".picture a");
  expect(await shows(/clusters hold/)).toMatch(/users (often|each) gave/);
});

test("an uploaded file gives its concept", async () => {
  const { page, shows, upload } = await visit("#/explore/open");
  const rows = ["ann,noir", "ann,twist", "bob,noir", "bob,twist"];
  await upload(HEADER + rows.map((row) => `${row},Vertigo,2024-03-05\n`).join(""));
  await shows(/^No group stands out/);
  await page.locator("::-p-text(See all concepts)").click();
  await shows(/^1 concept/);
  const row = await page.waitForSelector("[aria-label=Concepts] :has(.chip)");
  const chips = await row.$$eval(".chip", (all) => all.map((chip) => chip.textContent));
  expect(chips).toEqual(["ann", "bob", "noir", "twist", "Vertigo", expect.stringMatching(/^2024/)]);
});

test("an explosive run can be stopped", async () => {
  const { page, shows, upload } = await visit("#/explore/open");
  await upload(explosive());
  await page.locator("nav[aria-label=Views] ::-p-text(Concepts)").click();
  await shows(/^Search for all/);
  await page.evaluate(searchForAllAndStop);
  await shows(/The search was stopped/);
  expect(await shows(/partial/)).toContain("The search was stopped");
});

test.each(["learn", "exercises"])("the %s page opens", async (name) => {
  const { page, shows } = await visit(`#/${name}`);
  await page.waitForSelector("main h1");
  expect(await shows(/concept/)).not.toMatch(/could not/i);
});
