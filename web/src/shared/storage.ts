/** Small values that outlive a visit. Storage may be full or blocked; nothing here throws. */

const PREFIX = "quadricons:";

/** The value under a key, to be validated by the caller; undefined if absent or unreadable. */
export function readStored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "");
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it if undefined. Returns whether that worked. */
export function writeStored(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
