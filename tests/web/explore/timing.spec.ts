import { expect, test } from "../site.js";
import { CLUBS, expectConcepts, minimum, sentence, start, tab } from "./steps.js";

test("minimums that were being chosen do not replace one typed meanwhile", async ({ page }) => {
  await start(page, { "clubs.csv": CLUBS });
  await expect(sentence(page)).toBeVisible();
  const engine = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => postMessage.apply(this, message));
    };
    return { held, postMessage };
  });
  await tab(page, "Concepts");
  await page.waitForFunction(({ held }) => held.length > 0, engine);

  // A busy page: the engine answers before the next frame, and before any timer.
  await minimum(page, "users").evaluate(async (input: HTMLInputElement, { held, postMessage }) => {
    const { setTimeout, requestAnimationFrame } = window;
    const later = (callback: () => void) => setTimeout(callback, 300);
    Object.assign(window, { setTimeout: later, requestAnimationFrame: later });
    input.value = "3";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    Worker.prototype.postMessage = postMessage;
    for (const post of held) post();
    await new Promise<void>(later);
    Object.assign(window, { setTimeout, requestAnimationFrame });
  }, engine);
  await expectConcepts(page, "\\d+");
  await expect(page).toHaveURL(/min=3,1,1,1/);
});

test("a link that was just followed is not undone by a change of settings", async ({ page }) => {
  await page.goto("#/explore/concepts");
  await expectConcepts(page, 4);
  await minimum(page, "users").evaluate((input: HTMLInputElement) => {
    document.querySelector<HTMLElement>('nav a[href*="/compactness"]')?.click();
    input.value = "3";
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await expect(page).toHaveURL(/compactness\?.*min=3,2,1,1/);
});
