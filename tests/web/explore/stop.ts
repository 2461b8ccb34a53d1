/**
 * Runs in the page: lifts a first run's limit, and stops the search as it reports concepts. A click
 * from outside may come too late, since an explosive search fills its memory within a second.
 */
export async function searchForAllAndStop(): Promise<void> {
  function press(name: string): void {
    const button = [...document.querySelectorAll("button")].find((b) => b.textContent === name);
    if (!button) throw new Error(`There is no button "${name}".`);
    const { x, y, width, height } = button.getBoundingClientRect();
    const reached = document.elementFromPoint(x + width / 2, y + height / 2);
    if (reached !== button) throw new Error(`A click would not reach "${name}".`);
    button.click();
  }

  press("Search for all");
  await new Promise<void>((resolve) => {
    const observer = new MutationObserver(() => {
      const progress = document.querySelector(".running")?.textContent ?? "";
      if (!/^[1-9][\d,]* concepts so far/.test(progress)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  // The bar is hidden at first, so that brief runs do not flash it.
  for (const delay of document.querySelector(".running")?.getAnimations() ?? []) delay.finish();
  press("Stop");
}
