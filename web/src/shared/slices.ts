const SLICE_MS = 12;

/** Returns a function to await inside a long loop: it lets the page breathe, or throws if stale. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    await new Promise((resume) => {
      // Unlike a timer, a message is not delayed in a background tab.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resume;
      port2.postMessage(0);
    });
    signal?.throwIfAborted();
    since = performance.now();
  };
}

/** Visits 0 to `count` - 1 without holding up the page. */
export async function forEachIndex(
  count: number,
  signal: AbortSignal | undefined,
  visit: (index: number) => void,
): Promise<void> {
  const breathe = pacer(signal);
  for (let from = 0; from < count; from += 2048) {
    for (let i = from; i < Math.min(count, from + 2048); i++) visit(i);
    await breathe();
  }
}
