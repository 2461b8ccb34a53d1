import { readFileSync } from "node:fs";
import { generateExercise, KINDS, solveExercise } from "quadricons/exercises";
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  expectOwnStyles,
  test as fresh,
} from "../site.js";
import { button, revisit, test } from "../warm.js";
import { giveAnswer, mouse } from "./student.js";

const KEY = "quadricons:exercises:progress";

async function solve(page, kind, level, seed) {
  const exercise = await generateExercise({ kind, level, seed });
  await expect(page.getByRole("heading", { name: `Question ${seed}` })).toBeVisible();
  await giveAnswer(page, mouse, exercise, (await solveExercise(exercise)).answer);
  await button(page, "Check").click();
  await expect(page.getByText("Right.", { exact: true })).toBeVisible();
}

/** Leaves as the verdict shows, before the next frame. Resolves with the verdict. */
function checkAndLeave(page) {
  const leave = (check) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const verdict = document.querySelector(".marking")?.textContent;
        if (!verdict) return;
        observer.disconnect();
        location.hash = "#/nowhere";
        resolve(verdict);
      });
      observer.observe(document.body, { subtree: true, childList: true });
      check.click();
    });
  return button(page, "Check").evaluate(leave);
}

async function openWith(page, stored) {
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, stored]);
  await revisit(page, "#/exercises?kind=closure&level=2");
}

test("a wrong answer is shown with its reason, then hints lead to the solution", async ({
  page,
}) => {
  await page.goto("#/exercises?kind=closure&level=2&question=1");
  const { given } = await generateExercise({ kind: "closure", level: 2, seed: 1 });
  const dropped = button(page, `user ${given.box.users[0]}`).first();
  await dropped.click();
  await button(page, "Check").click();
  await expect(page.getByRole("table", { name: "The reason" })).toHaveCount(0);
  await button(page, "show why").click();
  await expect(page.getByText("Not right. h leaves the users as they are")).toBeVisible();
  await expect(page.getByRole("table", { name: "The reason" })).toBeVisible();
  await dropped.click();

  for (const [i, name] of ["Hint", "Another hint", "Another hint"].entries()) {
    await button(page, name).click();
    await expect(page.getByRole("region", { name: "Hints" }).locator("ol > li")).toHaveCount(i + 1);
  }
  await button(page, "Show the solution").click();
  await expect(page.getByText("The closure is")).toBeVisible();
  await expectAccessible(page);

  // What was copied from the solution does not count as solved; the next question does.
  await solve(page, "closure", 2, 1);
  await button(page, "Next question").click();
  await solve(page, "closure", 2, 2);
  await expect(page.getByText("You have solved 1 question.")).toBeVisible();
  await revisit(page, "#/exercises?kind=closure&level=2");
  await expect(page.getByText("You have solved 1 question.")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Question 3" })).toBeVisible();
});

test("an answer that was given away does not count, but a second try of one's own does", async ({
  page,
}) => {
  const address = "#/exercises?kind=quadri-set&level=1&question=SEED";
  let seed = 1;
  const answerOf = async () =>
    (await solveExercise(await generateExercise({ kind: "quadri-set", seed }))).answer;
  while ((await answerOf()).verdict) seed++;
  await page.goto(address.replace("SEED", seed));
  await page.getByRole("radio", { name: /^Yes/ }).click();
  const verdict = await checkAndLeave(page);
  expect(verdict).toBe("Not right. Try again, or show why.");
  await revisit(page, address.replace("SEED", seed));
  await solve(page, "quadri-set", 1, seed);
  await expect(page.getByText("does not count as solved")).toBeVisible();
  await expect(page.getByText("You have solved")).toHaveCount(0);

  await page.goto("#/exercises?kind=derive&level=3&question=1");
  const { given } = await generateExercise({ kind: "derive", level: 3, seed: 1 });
  const slip = page.locator(`th [aria-label$=" ${given.set[0]}"]`);
  await slip.click();
  await button(page, "Check").click();
  await expect(page.getByText("Not right.")).toBeVisible();
  await slip.click();
  await solve(page, "derive", 3, 1);
  await expect(page.getByText("You have solved 1 question.")).toBeVisible();
});

test("a right answer counts for a student who leaves at once, and lets them go", async ({
  page,
}) => {
  await page.goto("#/exercises?kind=closure&level=2&question=1");
  const exercise = await generateExercise({ kind: "closure", level: 2, seed: 1 });
  await giveAnswer(page, mouse, exercise, (await solveExercise(exercise)).answer);
  expect(await checkAndLeave(page)).toMatch(/^Right/);
  await expect(page.getByText("This link leads nowhere")).toBeVisible();
  await page.goto("#/exercises");
  await expect(page.getByText("You have solved 1 question.")).toBeVisible();
});

test("a half-built list survives a reload, and its entries can be changed", async ({ page }) => {
  await page.goto("#/exercises?kind=all-concepts");
  const pick = async (names) => {
    for (const name of names.split(", ")) await mouse.press(button(page, name).first());
  };
  const entries = page.locator(".answer-list [aria-pressed]");
  await pick("user u1, tag t1, resource r1, date d1, Start another box, user u2, tag t1");
  await page.reload();
  await expect(entries).toHaveText([/u1/]);
  await pick("resource r1, date d1");
  await expect(entries).toHaveText([/u1/, /u2/]);
  await entries.first().click();
  await pick("user u3, Remove box 1");
  await expect(entries).toHaveText([/u1 u3/]);
});

test("every kind fits a phone at the top level", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto("#/exercises?level=3");
  for (const title of Object.values(KINDS)) {
    await page.getByLabel("Kind of question").selectOption({ label: title });
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
    await button(page, "Hint").click();
    await button(page, "Another hint").click();
    await expect(page.getByRole("region", { name: "Hints" })).toBeVisible();
    await expectNoOverflow(page);
  }
  await expectOwnStyles(page);
});

test("progress of version 1 is read; damaged or newer progress gets a message", async ({
  page,
}) => {
  await openWith(page, readFileSync(new URL("fixtures/progress-1.json", import.meta.url), "utf8"));
  await expect(page.getByText("You have solved 3 questions.")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Question 4" })).toBeVisible();

  await openWith(page, '{"version":1,"progress":{"closure 2":null}}');
  await expect(page.getByText("progress was damaged")).toBeVisible();

  await openWith(page, '{"version":2}');
  await expect(page.getByText("newer version")).toBeVisible();
  await solve(page, "closure", 2, 1);
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBe('{"version":2}');
});

fresh("practice goes on when storage is full", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await page.goto("#/exercises");
  await solve(page, "quadri-set", 1, 1);
  await button(page, "Next question").click();
  await solve(page, "quadri-set", 1, 2);
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  await expect(page.getByText("You have solved 2 questions.")).toBeVisible();
});
