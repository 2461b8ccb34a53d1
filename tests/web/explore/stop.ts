/**
 * Runs in the page: lifts a first run's limit, and stops the search as it reports concepts. A click
 * from outside may come too late, since an explosive search fills its memory within a second.
 */
export function searchForAllAndStop(): Promise<void> {
  const press = (name: string) =>
    [...document.querySelectorAll("button")].find((each) => each.textContent === name)?.click();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      const progress = document.querySelector(".running")?.textContent ?? "";
      if (!/^[1-9][\d,]* concepts so far/.test(progress)) return;
      observer.disconnect();
      press("Stop");
      resolve();
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    press("Search for all");
  });
}
