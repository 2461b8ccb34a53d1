// All calls that share a signal share one listener, since Node warns of a leak at the eleventh.
type Cancel = (reason: unknown) => void;

const watchers = new WeakMap<AbortSignal, Set<Cancel>>();

function notify(this: AbortSignal): void {
  for (const cancel of watchers.get(this) ?? []) cancel(this.reason);
}

export function watch(signal: AbortSignal, cancel: Cancel): void {
  watchers.set(signal, (watchers.get(signal) ?? new Set()).add(cancel));
  signal.addEventListener("abort", notify);
}

export function unwatch(signal: AbortSignal, cancel: Cancel): void {
  const cancels = watchers.get(signal);
  cancels?.delete(cancel);
  if (!cancels?.size) signal.removeEventListener("abort", notify);
}
