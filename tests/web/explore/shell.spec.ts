import { expect, expectAccessible, test } from "../site.js";

test("an address that leads nowhere says so and offers a way on", async ({ page }) => {
  await page.goto("#/nowhere");
  await expect(page.getByRole("heading", { name: "No such page" })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Go to Explore" }).click();
  await expect(page).toHaveTitle("Explore · QuadriCons");
});
