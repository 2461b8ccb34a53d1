import { readFileSync } from "node:fs";
import {
  decodeSheet,
  encodeSheet,
  generateSheet,
  KINDS,
  solveExercise,
} from "quadricons/exercises";
import { expect, expectAccessible, expectNoOverflow, test as fresh } from "../site.js";
import { button, test } from "../warm.js";
import { giveAnswer, keyboard, mouse, reach, saved, startSheet } from "./student.js";

const kinds = Object.keys(KINDS);
const pinnedFile = readFileSync(
  new URL("../../package/exercises/fixtures/answers-1.json", import.meta.url),
  "utf8",
);
const file = (name, text) => ({ name, mimeType: "application/json", buffer: Buffer.from(text) });
const linkField = (page) => page.getByLabel("Link for students");

async function linkTo(page, expected) {
  await expect(async () => {
    expect(decodeSheet(await linkField(page).inputValue())).toMatchObject(expected);
  }).toPass();
  return linkField(page).inputValue();
}

/** Answers every question but those skipped, and returns the path of the answer file. */
async function workThrough(page, hands, link, student, skipped = []) {
  await startSheet(page, hands, link, student);
  for (const [i, exercise] of (await generateSheet(decodeSheet(link), student)).entries()) {
    if (i > 0) await hands.press(button(page, "Next question"));
    await expect(
      page.getByRole("heading", { name: `${i + 1}. ${KINDS[exercise.kind]}` }),
    ).toBeFocused();
    if (!skipped.includes(i))
      await giveAnswer(page, hands, exercise, (await solveExercise(exercise)).answer);
  }
  return saved(page, hands, "Save answer file");
}

async function emptyClass(page) {
  const remove = page.locator(".marks [aria-label^=Remove]");
  while ((await remove.count()) > 0) await remove.first().click();
}

test("a teacher sets a sheet, a student answers it, and the teacher marks the class", async ({
  page,
}) => {
  await page.goto(`#/exercises/teach/${encodeSheet({ kinds, seed: "mouse" })}`);
  await page.getByLabel("Title").fill("Week <b>3</b>");
  await button(page, "Level 2").click();
  await page.getByLabel("A different variant").check();
  const link = await linkTo(page, { title: "Week <b>3</b>", level: 2, variants: true });

  const path = await workThrough(page, mouse, link, "=Student B", [2]);
  await expect(page.getByText("Not answered yet: 3.")).toBeVisible();
  await expect(button(page, "Check")).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole("heading", { name: /^12\./ })).toBeVisible();
  await button(page, "Not you?").click();
  await button(page, "Start").click();
  await expect(page.getByRole("button", { name: /answered/ })).toHaveCount(11);
  await expectAccessible(page);

  // The same answers under another name meet other questions.
  const text = readFileSync(path, "utf8");
  const files = [text, text, text.replace("=Student B", "Student C")];
  await page.goto("#/exercises/mark");
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const content of texts) transfer.items.add(new File([content], "answers.json"));
    return transfer;
  }, files);
  await page.getByText("Drop your students’").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("heading", { name: "Week <b>3</b>" })).toBeVisible();
  await expect(page.getByRole("rowheader", { name: /Student/ })).toHaveCount(2);
  const [, first, second] = readFileSync(
    await saved(page, mouse, "Save marks as CSV"),
    "utf8",
  ).split("\n");
  expect(first).toBe("'=Student B,1,1,0,1,1,1,1,1,1,1,1,1,11,12");
  expect(Number(second.split(",").at(-2))).toBeLessThan(6);
  await expect(button(page, "=Student B, question 3: no answer")).toHaveText("–");
  await expect(page.getByRole("columnheader", { name: `${KINDS.closure} 4` })).toBeVisible();
  await expect(page.locator(".hard-kinds tbody tr").first().locator("td")).toHaveText([
    KINDS.complete,
    "0%",
    "0",
    "2",
  ]);
  await button(page, "=Student B, question 4: 1").click();
  await expect(page.getByRole("table", { name: "The reason" })).toBeVisible();
  await expectAccessible(page);

  const warning = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await warning).type()).toBe("beforeunload");
  await (await warning).dismiss();
  await emptyClass(page);
});

test("teacher and student get through a whole sheet by keyboard alone", async ({ page }) => {
  await page.goto(`#/exercises/teach/${encodeSheet({ kinds, seed: "keys" })}`);
  await keyboard.type(page.getByLabel("Title"), "Keys");
  await keyboard.press(page.getByLabel("Use my own table"));
  await keyboard.press(page.getByRole("checkbox", { name: "u2, t1, r2, d2" }));
  const link = await linkTo(page, { title: "Keys", table: { tuples: { length: 31 } } });

  const path = await workThrough(page, keyboard, link, "Student K");
  // Playwright starts to intercept in the background, and a key press can overtake that.
  const chooser = page.waitForEvent("filechooser");
  await page.goto("#/exercises/mark");
  await reach(page.getByLabel("Choose answer files"));
  await page.keyboard.press("Space");
  await (await chooser).setFiles(path);
  const csv = readFileSync(await saved(page, keyboard, "Save marks as CSV"), "utf8");
  expect(csv).toContain(`Student K,${"1,".repeat(12)}12,12`);
  await emptyClass(page);
});

test("printing gives each student's sheet or key, and none of the controls", async ({ page }) => {
  await page.goto(
    `#/exercises/teach/${encodeSheet({ kinds: ["closure"], seed: 1, variants: true })}`,
  );
  await page.getByLabel("list their names").fill("Student A\n\nStudent B\nStudent C");
  await expect(page.getByRole("article")).toHaveCount(3);
  await expect(page.getByText("The closure is")).toHaveCount(0);
  await expect(page.getByText("not for secure exams")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Answer key").click();
  await expect(page.getByText("The closure is")).toHaveCount(3);
  await page.setViewportSize({ width: 360, height: 700 });
  await expectNoOverflow(page);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(3);
});

test("a table that cannot yield a kind gets the reason, and no link", async ({ page }) => {
  const members = { users: ["a", "b"], tags: ["t"], resources: ["r"], dates: ["d"] };
  const table = { members, tuples: [["a", "t", "r", "d"]] };
  await page.goto(`#/exercises/teach/${encodeSheet({ kinds: ["closure"], seed: 1, table })}`);
  await expect(page.getByRole("alert")).toContainText(
    "“Compute the closure h” at level 1, which needs",
  );
  await expect(linkField(page)).toHaveCount(0);
  await page.getByLabel("Use my own table").uncheck();
  await linkTo(page, { kinds: ["closure"] });
});

test("a sheet keeps a change that was made just before leaving", async ({ page }) => {
  await page.goto("#/exercises/teach");
  await page.getByLabel("Title").evaluate(async (input: HTMLInputElement) => {
    input.value = "Week 2";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    // The page draws the change, but no frame passes.
    await Promise.resolve();
    location.hash = "#/nowhere";
  });
  await expect(page.getByText("This link leads nowhere")).toBeVisible();
  await page.goto("#/exercises/teach");
  await expect(page.getByLabel("Title")).toHaveValue("Week 2");
});

test("damaged and newer links and files get a clear message", async ({ page }) => {
  const { sheet } = JSON.parse(pinnedFile);
  for (const place of ["sheet", "teach"]) {
    await page.goto(`#/exercises/${place}/${sheet.slice(0, -3)}`);
    await expect(page.getByRole("alert")).toContainText("damaged");
    await page.goto(`#/exercises/${place}/${sheet.replace("1.", "3.")}`);
    await expect(page.getByRole("alert")).toContainText("newer version");
  }
  await page.goto("#/exercises/mark");
  await page
    .getByLabel("Choose answer files")
    .setInputFiles([
      file("cut.json", pinnedFile.slice(0, 200)),
      file("new.json", pinnedFile.replace('"version":1', '"version":2')),
      file("other.json", "{}"),
      file("good.json", pinnedFile),
    ]);
  await expect(page.getByRole("row", { name: /Student A 7.5/ })).toBeVisible();
  await expect(page.getByRole("alert").locator("p")).toHaveText([
    /cut.json .* damaged/,
    /new.json .* newer version/,
    /other.json .* not an answer file/,
  ]);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("was not marked").first()).toBeHidden();
  await expect(page.getByRole("row", { name: /Student A 7.5/ })).toBeVisible();
  await page.emulateMedia({ media: null });
  await emptyClass(page);
});

test("the last sheet and a student's work, kept by the first version, still open", async ({
  page,
}) => {
  const kept = JSON.parse(
    readFileSync(new URL("fixtures/storage-1.json", import.meta.url), "utf8"),
  );
  await page.evaluate((entries) => {
    for (const [key, value] of entries) localStorage.setItem(key, JSON.stringify(value));
  }, Object.entries(kept));
  await page.goto("#/exercises/teach");
  await page.goto(await linkTo(page, { title: "Week 3" }));
  await expect(page.getByLabel("Your name")).toHaveValue("Student A");
  await button(page, "Start").click();
  await expect(page.getByRole("button", { name: /answered/ })).toHaveCount(8);
});

fresh("with storage blocked, a student carries on from an answer file", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Blocked", "SecurityError");
      },
    });
  });
  const submission = JSON.parse(pinnedFile);
  await page.goto(`#/exercises/sheet/${submission.sheet}`);
  await page.getByLabel("continue from an answer file").setInputFiles(file("a.json", pinnedFile));
  const exercise = (await generateSheet(decodeSheet(submission.sheet), submission.student))[2];
  const { answer } = await solveExercise(exercise);
  await expect(page.getByRole("heading", { name: /^3\./ })).toBeVisible();
  await giveAnswer(page, mouse, exercise, answer);
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  const { answers } = JSON.parse(
    readFileSync(await saved(page, mouse, "Save answer file"), "utf8"),
  );
  expect(answers).toEqual(submission.answers.with(2, answer));
});
