/** How long the first screen has the network to itself. */
const HEAD_START_MS = 3000;

/** Caches the whole site in the background, so that it works offline after one visit. */
export function keepOffline(): void {
  if (!import.meta.env.PROD) return;
  setTimeout(async () => {
    try {
      await navigator.serviceWorker.register("./sw.js");
    } catch {
      // Plain HTTP or blocked storage: the site still works while online.
    }
  }, HEAD_START_MS);
}
