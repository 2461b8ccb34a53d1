import { HEADER, sentence, start, tab } from "../explore/steps.js";
import { expect, expectAccessible, expectNoOverflow } from "../site.js";
import { button, test } from "../warm.js";

const findings = (page, name) => page.getByRole("list", { name, exact: true }).locator("> li");

async function choose(page, label, member) {
  await page.getByLabel(label).fill(member);
  await page.keyboard.press("Enter");
}

test("the timeline shows the planted split, and a node opens its concept", async ({ page }) => {
  await page.goto("#/explore/evolution?data=films");
  await page.getByRole("button", { name: /atmospheric · Alien/ }).press("Enter");
  await expect(sentence(page)).toContainText(
    "atmospheric and Alien lasted from February 2023 to September 2023, with 8 users in all",
  );
  const split = findings(page, "Steps of the lineage").filter({ hasText: /2023-07split.*Solaris/ });
  await button(split, "Rows").click();
  await expect(split).toContainText("24 rows");
  await expectAccessible(page);

  await page
    .getByRole("link", { name: /^2023-07, split.*Solaris/ })
    .first()
    .click();
  await expect(sentence(page)).toContainText("4 users");
  await page.goBack();
  await expect(sentence(page)).toContainText("atmospheric and Alien");

  // By itself, a lineage of eight months spans the page.
  const last = page
    .getByRole("region", { name: "Timeline of this lineage" })
    .locator(".dot")
    .last();
  expect((await last.boundingBox())?.x).toBeGreaterThan(1100);

  // Two years of months fit a phone.
  await page.setViewportSize({ width: 360, height: 740 });
  const timeline = page.getByRole("region", { name: "Timeline of lineages" });
  await expect.poll(() => timeline.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("lineages open on a group rather than a tangle, unless a link says nothing", async ({
  page,
}) => {
  const pair = (name, tags, resource, months) =>
    months.flatMap((month) =>
      tags.flatMap((tag) => [1, 2].map((n) => `${name}${n},${tag},${resource},2020-0${month}-01`)),
    );
  const tangle = [..."abcdefghijklmn"].flatMap((name) => pair(name, ["x", name], "r", [1, 2, 3]));
  await start(page, {
    "own.csv": HEADER + [...tangle, ...pair("z", ["y"], "s", [1, 2])].join("\n"),
  });
  await tab(page, "Time", "Lineages");
  await expect(sentence(page)).toContainText("A group around y and s");
  await page.goto(page.url().replace("&evolution.lineage=clear", ""));
  await expect(page.getByText("a tangle of 45 concepts")).toBeVisible();
});

test("the planted trend leads to its member's activity", async ({ page }) => {
  await page.goto("#/explore/evolution?data=films");
  await tab(page, "Time");
  await expect(sentence(page)).toContainText(/cosy went from .* while on dvd went from/);
  await button(page, "cosy").click();
  await expect(sentence(page)).toContainText(/^cosy is in \d+ rows, most of all in \w+ber 2024/);
  await expect(page.getByRole("img", { name: "Rows of cosy in each period" })).toBeVisible();

  await choose(page, /^Tag/, "no such thing");
  await expect(page.getByLabel("Tag: no match")).toHaveAttribute("aria-invalid", "true");
  await choose(page, /^Tag/, "DVD");
  await expect(sentence(page)).toContainText(/^on dvd is in/);
});

test("rules follow their settings and roles, which outlast a reload", async ({ page }) => {
  await page.goto("#/explore/rules?data=table1&rules.support=3&rules.confidence=nonsense");
  await expect(sentence(page)).toContainText("all 3 users who gave t1 also gave t2");
  await expect(findings(page, "Rules")).toHaveCount(2);
  const inexact = findings(page, "Rules").filter({ hasText: "75%" }).first();
  await expect(inexact).toContainText(/t1⇄t2.*→ 100%\s+← 75%/);
  await button(inexact, "Rows").click();
  await expect(inexact).toContainText("3 of the 4 users who gave t2 also gave t1. Not so: u3.");
  await expect(inexact).toContainText("14 rows");

  await page.getByLabel("Confidence").selectOption("100% (implications)");
  await expect(findings(page, "Rules")).toHaveText([/t1→t2/, /t3→t2/]);
  await button(page, "Roles…").click();
  await page.getByRole("combobox", { name: "What", exact: true }).selectOption("resources");
  await expect(sentence(page)).toContainText("all 4 users with r1 also have r2");
  await page.reload();
  await expect(sentence(page)).toContainText("all 4 users with r1 also have r2");
});

test("the planted sequence is found, with each user's step", async ({ page }) => {
  await page.goto("#/explore/sequences?data=films");
  await expect(sentence(page)).toContainText("who gave on dvd, 33 later gave cosy");
  await expect(page.locator(".analysis-terms dt")).toContainText(["support", "lift", "affinity"]);
  await page.getByLabel("Look for").selectOption("tag after tag, same film");
  await choose(page, "Starting with", "prison");
  await expect(sentence(page)).toContainText("Of the 16 users who gave prison, 16 later gave");
  await expect(sentence(page)).toContainText(/escape to the same film.*none went the other way\.$/);
  const first = findings(page, "Sequences").first();
  await button(first, "Rows").click();
  await expect(first.getByRole("row", { name: /prison 202.* escape 202/ })).toHaveCount(16);
  await page.getByLabel("Within").selectOption("a week");
  await expect(page.getByText("No sequence holds")).toBeVisible();
});

test("a recommendation gives its concepts, and can be put to the test", async ({ page }) => {
  await page.goto("#/explore/recommend?data=films&recommend.user=ibis&recommend.resource=Solaris");
  await expect(sentence(page)).toContainText(/^The user most like ibis is \w+\./);
  await expect(page.getByRole("heading", { name: "Tags for Solaris" })).toBeVisible();
  await button(findings(page, "Suggested users").first(), "Why").click();
  await expect(findings(page, "The concepts with most say").first()).toContainText("noir");
  await button(page, "Test them on this data").click();
  await expect(page.getByText(/^For tags, concepts did .* the best baseline/)).toBeVisible();
  await expect(page.getByRole("row", { name: /^Most popular/ })).toHaveCount(4);
  await expectAccessible(page);
});

test("data without dates is told what it lacks", async ({ page }) => {
  await start(page, { "own.csv": "who,what,term\na,x,one\nb,x,one\na,x,two\nb,x,two\n" });
  await tab(page, "Time", "Lineages");
  await expect(page.getByText("no dimension holds dates")).toBeVisible();
  await page.getByRole("combobox", { name: "When" }).selectOption("terms");
  await expect(sentence(page)).toContainText("x lasted from one to two");
});

test("hostile labels stay text and fit a dark phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  const [markup, long] = ["<img src=x onerror=alert(1)>", "w".repeat(400)];
  const rows = ["a", "b", "مستخدم"].flatMap((user) => [
    ...["01", "02"].flatMap((n) =>
      [markup, "both"].map((tag) => `${user},${tag},${long},2020-${n}-01`),
    ),
    `${user},${long},${user}${long},2020-03-01`,
  ]);
  await start(page, { "own.csv": HEADER + rows.join("\n") });
  const stops: [RegExp, () => Promise<void>][] = [
    [/Lineages/, () => tab(page, "Time", "Lineages")],
    [/Trends/, () => tab(page, "Trends")],
    [/One member/, () => page.locator(".analysis-claim button.chip").first().click()],
    [/Sequential/, () => tab(page, "Sequences")],
    [/Association/, () => tab(page, "Rules")],
    [/Recommend/, () => tab(page, "Recommendations")],
  ];
  for (const [name, goThere] of stops) {
    await goThere();
    await expect(page.getByRole("heading", { level: 2, name })).toBeAttached();
    await page
      .getByRole("button", { name: /^(Rows|Why)$/ })
      .first()
      .click();
    await expect(page.locator(".analysis-behind").locator("td, li").first()).toBeVisible();
    await expect(page.locator("main img")).toHaveCount(0);
    await expectNoOverflow(page);
    if (!/Sequential|Trends/.test(name.source)) continue;
    await expectAccessible(page);
    if (name.source === "Trends") continue;
    // Three users are too few for a headline.
    await expect(page.getByText("chance could explain")).toBeVisible();
    await expect(sentence(page)).toHaveCount(0);
  }
});
