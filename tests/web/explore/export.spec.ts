import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { OUTPUT_FORMATS } from "quadricons";
import { expect, test } from "../site.js";
import {
  box,
  CLUBS,
  expectConcepts,
  HEADER,
  minimum,
  rows,
  saved,
  start,
  tab,
  upload,
} from "./steps.js";

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

test("every format saves the listed concepts, and JSON opens again", async ({ page }) => {
  await page.goto("#/explore/export?f=out_0_u2");
  for (const [format, { title, extension }] of Object.entries(OUTPUT_FORMATS)) {
    const { name, content } = await saved(page, title);
    expect(name).toBe(`table1-concepts${extension}`);
    expect(String(content)).toContain("u3");
    expect(String(content).includes("u2")).toBe(format === "json");
  }
  const { name, content } = await saved(page, OUTPUT_FORMATS.json.title);
  await start(page, { [name]: content });
  await expect(page.getByText("A saved result")).toBeVisible();
  await expectConcepts(page, 4);
  await rows(page).first().getByRole("link").click();
  await expect(page.getByRole("heading", { name: /^These 3 users each gave/ })).toBeVisible();

  await start(page, { "cut.json": content.subarray(0, content.length - 30) });
  await expect(page.getByRole("alert")).toContainText(/damaged/);
  await start(page, { "newer.json": String(content).replace(/"version": ?1/, '"version": 99') });
  await expect(page.getByRole("alert")).toContainText("version 99");
});

test("the copied command and program give the listed concepts", async ({ page, context }, info) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const [name, tag] = ["it's $odd.csv", "it's, $(odd)"];
  const text = CLUBS + box(["gus", "hal"], [tag, "b"], ["Heat"], ["2024-03-05"]);
  const folder = info.outputPath();
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${name}`, text);
  await start(page, { [name]: text });
  await expectConcepts(page, 5);
  await tab(page, "Data");
  await page.getByLabel("Ignore letter case").check();
  await page.getByRole("button", { name: "Remove dates" }).click();
  await expect(page.getByRole("term")).toHaveCount(3);
  await tab(page, "Concepts");
  await page.getByRole("button", { name: tag }).click();
  await page.getByRole("button", { name: "with it" }).click();
  await tab(page, "Export");

  const copied = async (button: string) => {
    await page.getByRole("button", { name: button }).click();
    await expect(page.getByRole("button", { name: button })).toHaveCount(0);
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const cli = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));
  const command = `quadricons() { node "$0" "$@"; }; ${await copied("Copy command")} --format jsonl`;
  writeFileSync(`${folder}/program.mjs`, await copied("Copy program"));
  const wanted = { users: ["gus", "hal"], tags: ["b", tag], resources: ["heat"] };
  const run = (file: string, ...args: string[]) =>
    JSON.parse(execFileSync(file, args, { cwd: folder, encoding: "utf8", stdio: "pipe" }));
  expect(run("sh", "-c", command, cli)).toMatchObject(wanted);
  expect(run("node", "program.mjs")).toEqual(wanted);
});

test("the command keeps minimums in order where a dimension is named by a number", async ({
  page,
}) => {
  const text = box(["ann", "bob", "cy"], ["x", "y"], ["r"]);
  await start(page, { "years.csv": `user,tag,2020\n${text}` });
  await expectConcepts(page, 1);
  await minimum(page, "user").fill("3");
  await tab(page, "Export");
  await expect(page.locator("pre").first()).toContainText(/--min 3,\d,1/);
});

test("a link carries typed rows, settings and selection to another browser", async ({
  page,
  browser,
}) => {
  await page.goto("#/explore/open");
  await page.getByLabel("Paste or type rows").fill(CLUBS);
  await page.getByRole("button", { name: "Use these rows" }).click();
  await expectConcepts(page, 4);
  await minimum(page, "users").fill("3");
  await page.getByRole("searchbox").fill("dee");
  await tab(page, "Export");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const other = await browser.newPage({ serviceWorkers: "block" });
  await other.goto(link);
  await expectConcepts(other, 3);
  await expect(rows(other)).toHaveCount(2);
  await other.close();
});

test("rows pasted anywhere on the page are opened", async ({ page }) => {
  await page.goto("");
  await expectConcepts(page, 4);
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text.replaceAll(",", "\t"));
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    HEADER + box(["ann", "bob"], ["x", "y"], ["r"], ["d"]),
  );
  await expectConcepts(page, 1);
});

test("a link of the first version still opens", async ({ page }) => {
  await page.goto(fixture("link-1.txt").trim());
  await expect(
    page.getByRole("heading", { name: /^These 4 users .* Laura in March 2024/ }),
  ).toBeVisible();
  await page.getByRole("link", { name: "All concepts" }).click();
  await expect(page.getByRole("navigation", { name: "Filters" }).getByRole("listitem")).toHaveText([
    /All 4/,
    /without eve 3/,
    /4 users 2/,
    /2024-03 2/,
    /matching “twist” 1/,
  ]);
});

test("a link of the first version knows its file again, and keeps a tab's settings", async ({
  page,
}) => {
  await page.goto(fixture("file-link-1.txt").trim());
  await expect(page.getByText("does not hold")).toContainText("tags.csv");
  await upload(page, { "tags.csv": fixture("file-link-1.csv") });
  await expect(page.getByRole("list", { name: "Rules" }).getByRole("listitem")).toHaveCount(2);
});

test("a damaged or newer link gets a plain message", async ({ page }) => {
  const good = fixture("link-1.txt").trim();
  const cases: [string, RegExp][] = [
    [good.slice(0, 90), /damaged/],
    [good.replace(/(text%3A1\..{40})./, "$1-"), /damaged/],
    [good.replace("text%3A1.", "text%3A2."), /newer version/],
    [good.slice(0, -9), /damaged/],
    ["#/explore?v=2", /newer version/],
    ["#/explore?min=2,0,1,1", /damaged/],
    ["#/explore?min=2,2", /4 minimum sizes/],
    ["#/explore?dates=fortnight", /damaged/],
    ["#/explore?data=elsewhere", /damaged/],
    ["#/explore?f=in_9_u1", /damaged/],
    ['#/explore?read={"separator":7}', /Separator must be/],
    ['#/explore/concept?c=[["u1"],["t1"],["r1"],["d1"]]', /no concept/],
  ];
  for (const [link, message] of cases) {
    await page.goto("#/nowhere");
    await expect(page.getByRole("alert")).toHaveCount(0);
    await page.goto(link);
    await expect(page.getByRole("alert"), link).toContainText(message);
  }
});
