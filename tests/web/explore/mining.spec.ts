import { expect } from "../site.js";
import { test } from "../warm.js";
import { CLUBS, chips, expectConcepts, explosive, list, minimum, rows } from "./steps.js";
import { searchForAllAndStop } from "./stop.js";

test("Table 1 is mined again as a minimum changes, and Back undoes it", async ({ page }) => {
  await page.goto("#/explore/concepts");
  await expectConcepts(page, 4);
  await expect(chips(rows(page).first())).toHaveText("u1 u2 u4 t1 t2 r1 r2 d1".split(" "));
  await minimum(page, "tags").fill("1");
  await expectConcepts(page, 7);
  await page.goBack();
  await expectConcepts(page, 4);
});

test("an uploaded file gives its concepts, at settings that are chosen and shown", async ({
  page,
}) => {
  await list(page, { "clubs.csv": CLUBS });
  await expectConcepts(page, 4);
  await expect(chips(rows(page).first())).toHaveText(
    "ann bob cy noir twist Laura Vertigo 2024-03".split(" "),
  );
  await expect(minimum(page, "users")).toHaveValue("2");
  await expect(page.getByLabel("Group dates by").locator(":checked")).toHaveText("month");
  await page.getByLabel("Group dates by").selectOption("year");
  await expect(chips(rows(page).first()).last()).toHaveText("2024");
});

test("a minimum of 0 or less is not taken", async ({ page }) => {
  await page.goto("#/explore/concepts");
  for (const wrong of ["0", "-1", "1.5"]) {
    await minimum(page, "users").fill(wrong);
    await minimum(page, "users").blur();
    await expect(minimum(page, "users")).toHaveValue("2");
  }
  await expectConcepts(page, 4);
});

test("an empty result offers a remedy that works", async ({ page }) => {
  await page.goto("#/explore?min=9,2,1,1");
  await expect(page.getByRole("heading", { name: "No concept is this large" })).toBeVisible();
  await page
    .getByRole("button", { name: /^Use minimums/ })
    .first()
    .click();
  await expect(rows(page).first()).toBeVisible();
});

test("explosive data gets a bounded first run; the whole can be stopped or dropped", async ({
  page,
}) => {
  await list(page, { "explosive.csv": explosive(18) });
  await expectConcepts(page, "10,000");
  await expect(page).toHaveURL(/limit=10000/);
  await expect(page.getByText("cut short after 10,000 concepts")).toBeVisible();
  await page.evaluate(searchForAllAndStop);
  await expect(page.getByText("The search was stopped")).toBeVisible();
  await expectConcepts(page, "[1-9][\\d,]*");
  await expect(page.getByRole("heading", { name: /partial/ })).toBeVisible();
  await expect(rows(page).first()).toBeVisible();

  await page.getByRole("button", { name: "Run again" }).click();
  const progress = page.getByText(/^[1-9][\d,]* concepts so far/);
  await expect(progress).toBeVisible();
  await minimum(page, "users").fill("19");
  await expect(page.getByRole("heading", { name: "No concept is this large" })).toBeVisible();
  await expect(progress).toBeHidden();
});
