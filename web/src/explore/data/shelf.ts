import { signal } from "@preact/signals";
import { type DBSchema, type IDBPDatabase, openDB } from "idb";

/** Files that were opened together, under the name by which an address refers to them. */
interface Entry {
  id: string;
  files: File[];
  opened: number;
}

interface Schema extends DBSchema {
  files: { key: string; value: Entry };
}

const VERSION = 1;
const MOST_KEPT = 5;

/** What was opened during this visit, which is all there is when storage fails. */
const inMemory = new Map<string, Entry>();

/** Rises when an id may have come to mean other files, or none. */
export const revision = signal(0);
/** Whether the files of an id reached storage; absent while they are being written. */
export const stored = signal<Record<string, boolean>>({});

/** Undefined where storage is blocked, full, or laid out by a newer release. */
async function withStorage<T>(
  use: (db: IDBPDatabase<Schema>) => Promise<T>,
): Promise<T | undefined> {
  let db: IDBPDatabase<Schema> | undefined;
  try {
    db = await openDB<Schema>("quadricons", VERSION, {
      upgrade: (fresh) => void fresh.createObjectStore("files", { keyPath: "id" }),
    });
    return await use(db);
  } catch {
    return undefined;
  } finally {
    db?.close();
  }
}

/** The latest first. */
export async function entries(): Promise<Entry[]> {
  const all = (await withStorage((db) => db.getAll("files"))) ?? [];
  return all.sort((a, b) => b.opened - a.opened);
}

/** The files are usable at once; storing them for a later visit goes on meanwhile. */
export async function keep(id: string, files: File[]): Promise<void> {
  const entry = { id, files, opened: Date.now() };
  inMemory.set(id, entry);
  revision.value++;
  const key = await withStorage((db) => db.put("files", entry));
  stored.value = { ...stored.value, [id]: key !== undefined };
  for (const old of (await entries()).slice(MOST_KEPT)) {
    await withStorage((db) => db.delete("files", old.id));
  }
}

export async function find(id: string): Promise<File[] | undefined> {
  if (inMemory.has(id)) return inMemory.get(id)?.files;
  const entry = await withStorage((db) => db.get("files", id));
  if (!entry) return undefined;
  inMemory.set(id, entry);
  stored.value = { ...stored.value, [id]: true };
  return entry.files;
}

export async function forget(id: string): Promise<void> {
  inMemory.delete(id);
  await withStorage((db) => db.delete("files", id));
  revision.value++;
}
