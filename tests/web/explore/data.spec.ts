import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test as fresh } from "../site.js";
import { test } from "../warm.js";
import {
  box,
  CLUBS,
  chips,
  expectConcepts,
  HEADER,
  minimum,
  rows,
  sentence,
  sightings,
  start,
  tab,
  upload,
} from "./steps.js";

fresh("a dropped file is kept across a reload, until it is forgotten", async ({ page }) => {
  await page.goto("");
  await expectConcepts(page, 4);
  const drag = async (type: string) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "clubs.csv"));
      return transfer;
    }, CLUBS);
    await page.dispatchEvent("main", type, { dataTransfer });
  };
  await drag("dragenter");
  await expect(page.getByText("Drop to open")).toBeVisible();
  await drag("drop");
  await tab(page, "Concepts");
  await expect(rows(page).first()).toContainText("Vertigo");
  await minimum(page, "users").fill("4");
  await expectConcepts(page, 2);
  const link = page.url();

  await page.reload();
  await expectConcepts(page, 2);
  await page.getByRole("button", { name: "Forget this browser’s copy" }).click();
  await expectConcepts(page, 4);
  await page.goto(link);
  await page.reload();
  await expect(page.getByText("which this browser does not hold")).toContainText("clubs.csv");
  await drag("drop");
  await expectConcepts(page, 2);
});

fresh("files kept by the first version still open", async ({ page }) => {
  await page.goto("#/nowhere");
  await page.evaluate(async (text) => {
    const request = indexedDB.open("quadricons", 1);
    const entry = { id: "file:abc:old.csv", files: [new File([text], "old.csv")], opened: 1 };
    request.onupgradeneeded = () =>
      request.result.createObjectStore("files", { keyPath: "id" }).put(entry);
    await new Promise((done) => request.addEventListener("success", done));
    request.result.close();
  }, CLUBS);
  await page.goto("#/explore/open");
  await page.getByRole("link", { name: "old.csv" }).click();
  await tab(page, "Concepts");
  await expectConcepts(page, 4);
});

test("a file that holds no table gets one sentence and no useless controls", async ({ page }) => {
  const choosing = page.waitForEvent("filechooser");
  await start(page, { "paper.pdf": "%PDF-1.7\n" });
  await expect(page.getByRole("alert")).toContainText("PDF");
  await expect(page.getByRole("combobox")).toHaveCount(0);
  await page.getByRole("button", { name: "Choose another file" }).click();
  await (await choosing).setFiles({
    name: "clubs.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(CLUBS),
  });
  await expect(page.getByText("23 tuples (distinct rows)")).toBeVisible();
});

test("the check step shows roles and skipped rows, and changes take effect", async ({ page }) => {
  await start(page, { "clubs.csv": `${CLUBS}gus,,Laura,2024-03-05\n` });
  await page.getByRole("link", { name: "1 thing to check" }).click();
  await expect(page.getByRole("listitem")).toHaveText(
    'Skipped 1 row with an empty cell under "tag" (line 25).',
  );
  await expect(page.getByRole("columnheader")).toContainText([/user.*users/, /date.*dates/]);
  await expect(page.getByRole("term")).toHaveText(["6 users", "4 tags", "3 resources", "3 months"]);
  await expect(page.getByRole("img", { name: "2024-03: 15 tuples" })).toBeVisible();

  await page.getByRole("group", { name: "Dimension 1" }).getByLabel("Column").selectOption("tag");
  await expect(page.getByRole("term")).toContainText(["4 tags", "6 users"]);
  await page.getByLabel("Ignore letter case").check();
  await expect(page.getByRole("definition").nth(2)).toContainText("vertigo");
  await page.getByRole("button", { name: "Remove dates" }).click();
  await expect(page.getByRole("term")).toHaveCount(3);
  await expect(page.getByRole("columnheader").last()).toContainText("not used");
  await page.getByLabel("Separator").selectOption("semicolon");
  await expect(page.getByRole("alert")).toBeVisible();
  await page.getByRole("link", { name: "Undo all changes" }).click();
  await expect(page.getByRole("term")).toHaveCount(4);
});

test("a date order or an encoding that cannot be known is settled on the page", async ({
  page,
}) => {
  const text =
    HEADER + box(["\u00c0\u00ed\u00ff", "b"], ["x", "y"], ["r"], ["01/02/2024", "03/04/2024"]);
  await start(page, { "dates.csv": Buffer.from(text, "latin1") });
  await page.getByRole("alert").getByRole("button", { name: "Encoding" }).click();
  await expect(page.getByLabel("Encoding")).toBeFocused();
  await page.getByLabel("Encoding").selectOption("windows-1251");
  await expect(page.getByRole("alert")).toContainText("Date order");
  await page.getByLabel("Date order").selectOption({ label: "day, month, year (dmy)" });
  await expect(page.getByRole("definition").last()).toContainText("2024-04");
  await expect(page.getByRole("definition").first()).toContainText("Аня");
});

test("a broken row is one click from skipped, and row numbers are pointed out", async ({
  page,
}) => {
  const lines = Array.from({ length: 8 }, (_, at) => `${at},reader${at % 2},book${at % 3}`);
  await start(page, { "loans.csv": `n,reader,book\n${lines.join("\n")}\n8,ann\n` });
  await page.getByRole("button", { name: "Skip broken rows: on" }).click();
  await page.getByRole("link", { name: "2 things to check" }).click();
  await expect(page.getByText("Skipped 1 row")).toBeVisible();
  await expect(page.getByText('No member of "n" occurs twice')).toBeVisible();
  await page.getByRole("button", { name: "Remove n", exact: true }).click();
  await expect(page.getByRole("link", { name: "1 thing to check" })).toBeVisible();
});

test("months stamped at midnight east of UTC are one click from their true names", async ({
  page,
}) => {
  const stamps = [1, 2, 3, 4, 5, 6].map(
    (month) => `${Date.UTC(2010, month, 1, month < 3 ? -1 : -2)}`,
  );
  await start(page, { "months.csv": HEADER + box(["a", "b"], ["x"], ["r"], stamps) });
  await page.getByLabel("Group dates by").selectOption("day");
  await expect(page.getByText("first of a month in Europe/Paris")).toBeVisible();
  await page.getByRole("button", { name: "Time zone: Europe/Paris" }).click();
  await tab(page, "Data");
  await expect(page.getByLabel("Time zone").locator(":checked")).toHaveText("Europe/Paris");
  await expect(page.locator("tbody > tr").first()).toContainText("→ 2010-02-01");
  await expect(page.getByRole("definition").last()).toContainText("2010-02-01");
  await expect(page.getByText("first of a month")).toHaveCount(0);
});

test("a wide table is welcomed, and one click from its overview", async ({ page }) => {
  await start(page, { "wide.csv": sightings() });
  await expect(sentence(page)).toContainText("8 columns");
  const picked = page.locator(".welcome-column[aria-pressed=true]");
  await expect(picked).toHaveText([
    /site 24 distinct site [A-D]/,
    /bird 20/,
    /watcher 16/,
    /seen 12 distinct · dates/,
  ]);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.getByRole("button", { name: "an object with answers" }).click();
  await expect(picked.filter({ hasText: "weight" })).toBeVisible();
  await page.getByRole("button", { name: "an event" }).click();
  await picked.filter({ hasText: "watcher" }).click();
  await page.getByRole("button", { name: "Show the overview" }).click();
  await expect(sentence(page)).toContainText(
    /^site [A-D], site [A-D] and 2 more sites \w+ share bird .* in May and June 2024/,
  );
  await tab(page, "Data");
  await expect(page.getByRole("term")).toHaveText(["24 sites", "20 birds", "12 months"]);
});

test("a table of names that comes after the data names its ids", async ({ page }) => {
  await start(page, {
    "tagging.csv": HEADER + box(["ann", "bob"], ["x", "y"], ["1", "2"], ["d1"]),
  });
  await tab(page, "Data");
  await expect(page.getByRole("term")).toHaveCount(4);
  await upload(page, { "titles.csv": "id,title\n1,Laura\n2,Vertigo\n" });
  await expect(page.locator("tbody > tr").first()).toContainText("1→ Laura");
  await tab(page, "Concepts");
  await expect(chips(rows(page))).toHaveText("ann bob x y Laura Vertigo d1".split(" "));
});

test("a second file gives names to ids", async ({ page }) => {
  await start(page, {
    "tagging.csv": HEADER + box(["ann", "bob"], ["x", "y"], ["1", "2"], ["d1"]),
    "titles.csv": "id,title\n1,Laura\n2,Vertigo\n",
  });
  await tab(page, "Concepts");
  await expectConcepts(page, 1);
  await tab(page, "Data");
  const resources = page.getByRole("group", { name: "Dimension 3" });
  await resources.getByLabel("Names from").selectOption("titles.csv");
  await expect(chips(page.getByRole("definition").nth(2))).toHaveText(["Laura", "Vertigo"]);
});

test("the wildlife sample leads to a readable concept", async ({ page }) => {
  await page.goto("#/explore");
  await page.getByRole("link", { name: "Wildlife strikes" }).click();
  await expect(page.getByText("FAA Wildlife Strike Database")).toBeVisible();
  await expect(sentence(page)).toContainText("often occur with");
  await tab(page, "Concepts");
  await expect(rows(page).first()).toContainText("European starling");
  await expect(page.getByText("Unknown bird")).toHaveCount(0);
  await rows(page).first().getByRole("link").click();
  await expect(
    page.getByRole("heading", { name: /^These \d+ airports, these \d+ species/ }),
  ).toBeVisible();
});

test.describe("the paper's data", () => {
  const folder = fileURLToPath(new URL("../../../../shared/data/", import.meta.url));
  test.skip(!existsSync(folder), "It is not beside this checkout.");
  const cases = [
    { files: ["lastfm-2k/hetrec2011-lastfm-2k.zip"], concepts: 170, noun: "artist", unit: "day" },
    {
      files: ["ml-10m/movies.dat", "ml-10m/tags.dat"],
      concepts: 231,
      noun: "movie",
      unit: "month",
    },
  ];
  for (const { files, concepts, noun, unit } of cases) {
    test(`${files.at(-1)} needs no setting`, async ({ page }) => {
      await page.goto("#/explore/open");
      await page.locator("input[type=file]").setInputFiles(files.map((file) => folder + file));
      await expect(sentence(page)).toContainText(new RegExp(`often gave .* more ${noun}s`));
      await tab(page, "Concepts");
      await page.getByLabel("Group dates by").selectOption(unit);
      await page.goto(page.url().replace(/&min=[\d,]*/, ""));
      await expectConcepts(page, concepts);
      await expect(rows(page).first().locator('.chip[data-dim="2"]').first()).toHaveText(/[a-z]/i);
      await rows(page).first().getByRole("link").click();
      await expect(page.getByRole("heading", { name: /each gave/ })).toContainText(noun);
    });
  }
});
