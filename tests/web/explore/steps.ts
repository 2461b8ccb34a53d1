import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { expect } from "../site.js";

export const HEADER = "user,tag,resource,date\n";

/** Every combination of the sets, as lines of CSV. */
export function box(...sets: string[][]): string {
  const quoted = sets.map((set) => set.map((label) => `"${label.replaceAll('"', '""')}"`));
  const rows = quoted.reduce((heads, set) =>
    heads.flatMap((head) => set.map((label) => `${head},${label}`)),
  );
  return `${rows.join("\n")}\n`;
}

/** Two groups that overlap, and a user who falls one tuple short of the first. */
export const CLUBS =
  HEADER +
  box(["ann", "bob", "cy"], ["noir", "twist"], ["Laura", "Vertigo"], ["2024-03-05"]) +
  box(["dee"], ["noir", "twist"], ["Laura"], ["2024-03-05"]) +
  box(["dee"], ["noir"], ["Vertigo"], ["2024-03-05"]) +
  box(["eve", "flo"], ["cosy", "food"], ["Ponyo"], ["2024-04-09", "2024-05-09"]);

/** All cells of a cube but its diagonal: about 4 to the power of `side` concepts. */
export function explosive(side: number): string {
  const members = (letter: string) => Array.from({ length: side }, (_, at) => letter + at);
  const cube = box(...["u", "t", "r", "d"].map(members)).replaceAll('"', "");
  return HEADER + cube.replace(/^u(\d+),t\1,r\1,d\1\n/gm, "");
}

/** Each object has all attributes but its own, so every set of objects is an extent. */
export function allButOne(side: number): string {
  const ids = Array.from({ length: side }, (_, at) => at);
  const pairs = ids.flatMap((a) => ids.filter((b) => b !== a).map((b) => `o${a},a${b}\n`));
  return `object,attribute\n${pairs.join("")}`;
}

export async function upload(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  await page.locator("input[type=file]").setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    })),
  );
}

/** Opens the site and brings files to it. */
export async function start(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  await page.goto("#/explore/open");
  await upload(page, files);
}

export function rows(page: Page): Locator {
  return page.getByRole("list", { name: "Concepts" }).getByRole("listitem");
}

export function chips(within: Locator): Locator {
  return within.locator(".chip");
}

export function tab(page: Page, name: string): Promise<void> {
  return page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
}

export function minimum(page: Page, dimension: string): Locator {
  return page.getByRole("spinbutton", { name: `Minimum ${dimension}` });
}

export async function expectConcepts(page: Page, count: number | string): Promise<void> {
  await expect(page.getByRole("heading", { name: new RegExp(`^${count} concept`) })).toBeVisible();
  await expect(page.locator(".stale")).toHaveCount(0);
}

/** Presses a button and returns the file that it saves. */
export async function saved(page: Page, button: string | RegExp) {
  const waiting = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  const file = await waiting;
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}
