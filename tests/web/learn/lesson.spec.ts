import { expect, expectAccessible, expectNoOverflow, expectOwnStyles } from "../site.js";
import { button, revisit, test } from "../warm.js";
import { boxes, expectPicture, figure, openLesson, settled } from "./lesson.js";

test.beforeEach(({ page }) => openLesson(page));

test("the way up leads through two and three dimensions, each with its question", async ({
  page,
}) => {
  const two = figure(page, "A cross-table and its lattice");
  await expectPicture(two, "##x ##. .xx ##x");
  await two.locator('[aria-label="u1, u3 and u4, with t2 and t3"]').press("Enter");
  await expect(two).toContainText("u1, u3 and u4 each gave the tags t2 and t3.");
  await two.locator('[aria-label="u2, t3"]').click();
  await expect(two.locator(".diagram-node")).toHaveCount(2);

  const three = figure(page, "Three dimensions and their concepts");
  expect((await boxes(three)).sort()).toEqual([
    "u1 u2 | t1 t2 | r1",
    "u1 u2 | t2 | r1 r2",
    "u3 u4 | t3 | r1 r2",
  ]);

  await expect(page.locator(".lesson-section > .lesson-check:last-child")).toHaveCount(9);
  const check = page.locator(".lesson-check").first();
  await check.getByLabel("Yes, as every cell").check();
  await expect(check).toContainText("Not quite. The rectangle is full");
  await check.getByLabel("the third user can join").check();
  await expect(check.getByRole("link")).toHaveAttribute("href", /kind=formal-concepts/);

  await page.getByText("go straight to Table 1").click();
  await expect(page.locator("#lesson-table")).toBeFocused();
  await expect(figure(page, "The table and its concepts")).toBeInViewport();
});

test("a box is built into a concept, and minimum sizes thin the concepts out", async ({ page }) => {
  const builder = figure(page, "Build a box");
  await button(builder, "Clear the box").click();
  await button(builder, "user u3").first().focus();
  for (const key of ["Space", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await expect(builder).toContainText("Pick a tag and a resource.");
  await button(builder, "resource r1").click();
  await button(builder, "tag t1").first().click();
  await expect(builder).toContainText("u3 did not give the tag t1 to r1 on d1.");
  await expectPicture(builder, "xxxxxx xx.xx. oxx.xx xxxxxx xx..x. xx..x. ..x..x ..x..x");

  await button(builder, "tag t1").first().click();
  await button(builder, "tag t3").first().click();
  await expect(builder).toContainText("There is still room for u1, u4, t2, r2 or d2.");
  await expectPicture(builder, "xx+xxx xx.xx. .+#.x+ xx+xxx xx..x. xx..x. ..+..x ..x..x");
  for (const member of ["d2", "u4", "r2"]) await button(builder, `Add ${member}`).click();
  await expect(builder.getByRole("status")).toContainText("A concept");
  await expect(builder).toContainText("Not u1: u1 did not give the tag t3 to r1 on d2.");

  const sizes = figure(page, "Minimum sizes and what they leave");
  const counts = sizes.locator(".lesson-bar b");
  await expect(counts).toHaveText(["32", "4"]);
  await expect(sizes.getByText("too small")).toHaveCount(3);
  await sizes.getByLabel("Minimum tags").press("ArrowLeft");
  await expect(counts).toHaveText(["103", "7"]);
  await sizes.getByLabel("Minimum users").press("ArrowLeft");
  await expect(counts).toHaveText(["195", "7"]);
  for (const role of ["users", "dates"]) await sizes.getByLabel(`Minimum ${role}`).press("End");
  await expect(counts).toHaveText(["0", "0"]);
  await expect(figure(page, "The whole run")).toContainText("2 → 2 → 1 → 0");
});

test("the closure depends on the order, and so do its classes", async ({ page }) => {
  const closure = figure(page, "The closure, stage by stage");
  const stage = (n) => closure.locator(".lesson-panel").nth(n - 1);
  await expect(page.getByText("the six orders end in 2 different concepts")).toBeVisible();
  await expectPicture(stage(2), "xxxxxx xx.xx. .xx.xx xxxxxx +#..x. +#..x. ..x..x ..x..x");
  await expect(stage(3)).toContainText("Not r2: u1 did not give the tag t1 to r2 on d2.");

  const drawing = figure(page, "An equivalence class");
  await expect(drawing).toContainText("has 6 quadri-sets, with 2 minimal generators");
  expect(await boxes(drawing.locator(".generator"))).toEqual(["t1 | r1 | d1", "t1 | r2 | d1"]);
  await expect(drawing.locator("line")).toHaveCount(7);
  await drawing.locator(".generator").last().hover();
  await expectPicture(drawing, "++x#+x ++.#+. .xx.xx ++x#+x xx..x. xx..x. ..x..x ..x..x");
  await drawing.getByRole("radio", { name: "users u1 u2 tags t2 resources r1 r2" }).check();
  await expect(drawing).toContainText("has 4 quadri-sets, with 1 minimal generator.");

  await closure.getByLabel("Order after the users").selectOption("resources, tags, dates");
  await expectPicture(stage(2), "xxxxxx xx.xx. .xx.xx xxxxxx x#..+. x#..+. ..x..x ..x..x");
  await expect(stage(3)).toContainText("No other tag fits.");
  await expect(drawing).toContainText("has 6 quadri-sets, with 2 minimal generators");
  await button(closure, "t3").click();
  await expect(closure).toContainText("No user has all of these crosses");
  await button(closure, "t2").click();
  await expect(page.getByText("all six orders end in the same concept")).toBeVisible();
});

/** What the player shows now and after each press of a button, gathered inside the page. */
function framesOf(player, name, presses) {
  return player.evaluate(
    async (whole, [name, presses]) => {
      const control = [...whole.querySelectorAll("button")].find((b) => b.textContent === name);
      const frames = [];
      for (;;) {
        const parts = ["[role=status]", "[aria-current=step]", ".steps-pool"];
        const texts = parts.map((part) => whole.querySelector(part).textContent);
        frames.push([...texts, whole.querySelectorAll(".missing").length]);
        if (frames.length > presses) return frames;
        control.click();
        await new Promise((rendered) => setTimeout(rendered));
      }
    },
    [name, presses],
  );
}

test("the player runs the paper's example forwards and backwards", async ({ page }) => {
  const whole = figure(page, "The whole run");
  await expect(whole).toContainText("11 → 7 → 4 → 4");
  const concepts = whole.locator(".steps-column").last();
  await concepts.locator(".steps-card", { hasText: /u1 u4 +tags t1 t2 t3/ }).hover();
  expect(await boxes(whole.locator(".steps-column").first().locator(".lit"))).toHaveLength(6);

  const player = figure(page, "The run, event by event");
  const says = player.locator("[role=status]");
  const line = player.locator("[aria-current=step]");
  const slider = player.locator("[type=range]");
  await expect(slider).toHaveValue("1");
  await expect(says).toContainText("Step 1. u1, u2 and u4 each gave the tag t1 to r1 on d1");
  await button(player, "Slow").click();
  await button(player, "2. tags").click();
  await expect(says).toContainText("which therefore takes in t2 and becomes");
  expect(await boxes(says)).toEqual([
    "u1 u2 u3 u4 | t2 | r1 | d1",
    "u1 u2 u4 | t1 | r1 | d1",
    "u1 u2 u4 | t1 t2 | r1 | d1",
  ]);
  // The parents' cards travel to where the result appears.
  const gaps = await player.locator("[aria-label='This move']").evaluate((list) => {
    const ghosts = [...list.querySelectorAll(".steps-ghost")];
    const goal = list.lastElementChild.getBoundingClientRect();
    return [0, 0.8].map((share) =>
      ghosts.map((ghost) => {
        ghost.getAnimations()[0].currentTime = share * 2500;
        const { x, y } = ghost.getBoundingClientRect();
        return Math.hypot(x - goal.x, y - goal.y) > 2;
      }),
    );
  });
  expect(gaps).toEqual([
    [true, true],
    [false, false],
  ]);
  await expect(line).toContainText("take in every tag");
  await expectPicture(player, "##xxxx ##.xx. .xx.xx ##xxxx xx..x. xx..x. ..x..x ..x..x");

  await slider.press("Home");
  const frames = await framesOf(player, "Next", Number(await slider.getAttribute("max")) - 1);
  expect(frames.filter(([text, , , holes]) => holes > 0 || text.includes("#"))).toEqual([]);
  const poolAfter = (step) => frames.findLast(([text]) => text.startsWith(`Step ${step}`))[2];
  expect([1, 2, 3, 4].map((step) => Number.parseInt(poolAfter(step), 10))).toEqual([11, 7, 4, 4]);
  expect(new Set(frames.map(([, lit]) => lit.replace(/tag|resource|date/, ""))).size).toBe(9);
  await expect(says).toHaveText("The run is over. It leaves 4 frequent concepts.");

  expect(await framesOf(player, "Back", 8)).toEqual(frames.slice(-9).reverse());

  await button(player, "3. resources").click();
  await expect(says).toContainText("Step 3.");
  await slider.fill(String(frames.length - 2));
  await button(player, "Fast").click();
  await button(player, "Play").click();
  await expect(says).toContainText("The run is over");
  await expect(button(player, "Play")).toBeVisible();
});

test("one missing cross shatters a concept, and leaves its cluster", async ({ page }) => {
  const both = figure(page, "Concepts and clusters");
  const listed = (noun) => boxes(both.locator(`[aria-label="The ${noun}s"]`));
  const groups = await listed("concept");
  expect(groups).toHaveLength(2);
  await button(both, "Remove one cross").click();
  await expect(both.locator(".lesson-count")).toHaveText(["5 concepts", "2 clusters"]);
  expect(await listed("concept")).not.toContain(groups[0]);
  expect((await listed("cluster")).sort()).toEqual(groups);
  await expect(both).toContainText("35 of 36 cells");
});

test("the counter-examples stay on Table 1, and sections have links", async ({ page }) => {
  await figure(page, "The table and its concepts")
    .locator('[role=checkbox][aria-label^="u3, t2, r1, d2"]')
    .click();
  await expect(page.locator(".lesson-point")).toHaveCount(0);
  await page.getByText("Show the counter-examples").click();
  await expect(page.getByText("Two results on real data")).toBeVisible();
  await settled(page);
  const panel = (title) => page.locator(".lesson-point .lesson-panel", { hasText: title });
  await expectPicture(
    panel("Merged: 2 holes"),
    "xxxxxx xx.xx. .xx.xx xxxxxx xx..x. xx..x. .o#..x .o#..x",
  );
  expect(await boxes(panel("The first start, closed"))).toEqual(["u1 u2 u3 u4 | t2 | r1 r2 | d1"]);
  expect(await boxes(panel("With one more date"))).toEqual(["u1 u2 | t1 t2 | r1 | d1 d2"]);
  expect(await boxes(panel("Minimal generator"))).toEqual([
    "u1 u4 | t1 t3 | r1 | d1",
    "u1 u4 | t1 t3 | r2 | d1",
  ]);
  expect(await boxes(panel("Smaller still"))).toEqual(["u1 u2 u4 | t1 | r1 | d1"]);
  await expect(panel("Table 1")).toContainText("3 of 7 concepts");
  await expect(panel("Only the last")).toContainText(/\D0 of \d+ concepts have more than one date/);

  const heading = page.locator("h2", { hasText: "Finding them all in four steps" });
  await page.locator(".lesson-toolbar").getByText("Steps").click();
  await expect(heading).toBeFocused();
  await revisit(page, "#/learn/steps");
  await settled(page);
  await expect(heading).toBeInViewport();
});

test("it is accessible, narrow and dark, then wide and light", async ({ page }) => {
  test.slow();
  await page.getByText("Add, remove or rename members").click();
  await page.getByText("Show the counter-examples").click();
  await page.locator(".lesson-point").first().waitFor();
  await expectOwnStyles(page);
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await button(page, "Film story").click();
  await settled(page);
  await expectNoOverflow(page);
  await expectAccessible(page);
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.emulateMedia({ colorScheme: "light" });
  await expectAccessible(page);
  await page.emulateMedia({ media: "print" });
  const controls = page.locator("button:visible", { hasText: /^(Undo|Play|Film story)$/ });
  await expect(controls).toHaveCount(0);
});
