import { expect, expectAccessible, expectNoOverflow, expectOwnStyles, test } from "../site.js";
import { boxes, button, expectPicture, figure, openLesson, picture, settled } from "./lesson.js";

test.beforeEach(({ page }) => openLesson(page));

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

test("the player runs the paper's example forwards and backwards", async ({ page }) => {
  const whole = figure(page, "The whole run");
  await expect(whole).toContainText("11 → 7 → 4 → 4");
  await whole.locator(".steps-card", { hasText: "#23" }).hover();
  expect(await boxes(whole.locator(".steps-column").first().locator(".lit"))).toHaveLength(6);

  const player = figure(page, "The run, event by event");
  const says = player.locator("[role=status]");
  const line = player.locator("[aria-current=step]");
  const slider = player.locator("[type=range]");
  await expect(says).toHaveText(
    "Step 2. B #2 has all the users of A #1, so #1 takes in t2 and becomes #13.",
  );
  await expect(line).toContainText("take in every tag");
  await expectPicture(player, "##xxxx ##.xx. .xx.xx ##xxxx xx..x. xx..x. ..x..x ..x..x");

  await slider.press("Home");
  await button(player, "Next").focus();
  const frame = () =>
    player.evaluate((whole) =>
      ["[role=status]", "[aria-current=step]", ".steps-pool"].map(
        (part) => whole.querySelector(part).textContent,
      ),
    );
  const frames = [await frame()];
  for (let left = Number(await slider.getAttribute("max")); left > 0; left--) {
    await page.keyboard.press("Enter");
    frames.push(await frame());
    expect(await picture(player)).not.toContain("o");
  }
  const poolAfter = (step) => frames.findLast(([text]) => text.startsWith(`Step ${step}`))[2];
  expect([1, 2, 3, 4].map((step) => Number.parseInt(poolAfter(step), 10))).toEqual([11, 7, 4, 4]);
  expect(new Set(frames.map(([, lit]) => lit.replace(/tag|resource|date/, ""))).size).toBe(10);
  await expect(says).toHaveText("The run is over. It leaves 4 frequent concepts.");

  await button(player, "Back").focus();
  for (const earlier of frames.slice(-9, -1).reverse()) {
    await page.keyboard.press("Enter");
    expect(await frame()).toEqual(earlier);
  }

  await page.clock.install();
  await button(player, "3. resources").click();
  await expect(says).toContainText("Step 3.");
  await button(player, "Play").click();
  await expect
    .poll(
      async () => {
        await page.clock.runFor(3000);
        return says.textContent();
      },
      { intervals: [0] },
    )
    .toContain("The run is over");
  await expect(button(player, "Play")).toBeVisible();
});

test("the counter-examples stay on Table 1, and sections have links", async ({ page }) => {
  await figure(page, "The table and its concepts")
    .getByRole("checkbox", { name: "u3, t2, r1, d2" })
    .click();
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

  const heading = page.getByRole("heading", { name: "Finding them all in four steps" });
  await page.getByRole("link", { name: "Steps" }).click();
  await expect(heading).toBeFocused();
  await page.goto("about:blank");
  await page.goto("#/learn/steps");
  await settled(page);
  await expect(heading).toBeInViewport();
});

test("it is accessible, wide and light, then narrow and dark", async ({ page }) => {
  test.slow();
  await page.getByText("Add, remove or rename members").click();
  await expectOwnStyles(page);
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await button(page, "Film story").click();
  await expectNoOverflow(page);
  await expectAccessible(page);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button", { name: /^(Undo|Play|Film story)$/ })).toHaveCount(0);
});
