import { HEADER, start, tab } from "../explore/steps.js";
import { expect, expectAccessible, expectNoOverflow, test } from "../site.js";

const sentence = (page) => page.locator(".sentence");
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const findings = (page, name) => page.getByRole("list", { name, exact: true }).locator("> li");

async function choose(page, label, member) {
  await page.getByLabel(label).fill(member);
  await page.keyboard.press("Enter");
}

test("the timeline shows the planted split, and a node opens its concept", async ({ page }) => {
  await page.goto("#/explore/evolution?data=films");
  await page.getByRole("button", { name: /atmospheric · Alien/ }).press("Enter");
  await expect(sentence(page)).toContainText(
    "atmospheric and Alien ran from February 2023 to September 2023",
  );
  const split = findings(page, "Steps of the lineage").filter({ hasText: /2023-07split.*Solaris/ });
  await button(split, "Rows").click();
  await expect(split).toContainText("24 rows");
  await expectAccessible(page);

  await page.getByRole("link", { name: /^2023-07, split.*Solaris/ }).click();
  await expect(sentence(page)).toContainText("4 users");
  await page.goBack();
  await expect(sentence(page)).toContainText("atmospheric and Alien");

  // Two years of months fit a phone.
  await page.setViewportSize({ width: 360, height: 740 });
  const timeline = page.getByRole("region", { name: "Timeline of lineages" });
  await expect.poll(() => timeline.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("the planted trend leads to its member's activity", async ({ page }) => {
  await page.goto("#/explore/evolution?data=films");
  await button(page, "Trends").click();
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
  await expect(findings(page, "Rules")).toHaveCount(4);
  const inexact = findings(page, "Rules").filter({ hasText: "75%" }).first();
  await button(inexact, "Rows").click();
  await expect(inexact).toContainText("3 of the 4 users who gave t2 also gave t1. u3 did not.");
  await expect(inexact).toContainText("14 rows");

  await page.getByLabel("Confidence").selectOption("100% (implications)");
  await expect(findings(page, "Rules")).toHaveCount(2);
  await button(page, "Roles…").click();
  await page.getByLabel("In the part of the tags").selectOption("resources");
  await expect(sentence(page)).toContainText("all 4 users with r1 also had r2");
  await page.reload();
  await expect(sentence(page)).toContainText("all 4 users with r1 also had r2");
});

test("the planted sequence is found, with each user's step", async ({ page }) => {
  await page.goto("#/explore/sequences?data=films");
  await expect(sentence(page)).toContainText("who gave on dvd, 33 later gave cosy");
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
  await expect(sentence(page)).toContainText(/^User ibis is most like .* to Solaris\.$/);
  await button(findings(page, "Suggested users").first(), "Why").click();
  await expect(findings(page, "The concepts with most say").first()).toContainText("noir");
  await button(page, "Test them on this data").click();
  await expect(page.getByText(/^For tags, concepts did .* the best baseline/)).toBeVisible();
  await expect(page.getByRole("row", { name: /^Most popular/ })).toHaveCount(4);
  await expectAccessible(page);
});

test("data without dates is told what it lacks", async ({ page }) => {
  await start(page, { "own.csv": "who,what,term\na,x,one\nb,x,one\na,x,two\nb,x,two\n" });
  await tab(page, "Evolution");
  await expect(page.getByText("no dimension holds dates")).toBeVisible();
  await page.getByLabel("In the part of the dates").selectOption("terms");
  await expect(sentence(page)).toContainText("x ran from one to two");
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
  const stops = [
    ["Evolution"],
    [0, "Trends"],
    [0, "One member"],
    ["Rules"],
    ["Sequences"],
    ["Recommend"],
  ];
  for (const [name, part] of stops) {
    await (name ? tab(page, name) : button(page, part).click());
    await expect(
      page.getByRole("heading", {
        level: 2,
        name: new RegExp(`${name || "Evolution"}`.slice(0, 4), "i"),
      }),
    ).toBeAttached();
    await page
      .getByRole("button", { name: /^(Rows|Why)$/ })
      .first()
      .click();
    await expect(page.locator(".analysis-behind").locator("td, li").first()).toBeVisible();
    await expect(page.locator("main img")).toHaveCount(0);
    await expectNoOverflow(page);
    if (name === "Sequences" || part === "Trends") await expectAccessible(page);
  }
});
