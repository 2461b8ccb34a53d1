// The caller's side of the conversation in protocol.ts.
import { type Engine, type OutputOf, sharedEngine } from "../../engine/engine.js";
import { QuadriconsError } from "../../errors.js";
import type { LoadOptions } from "../options.js";
import type { Ask, FeedInfo, Piece, Request, SheetInfo } from "../protocol.js";
import { remediesIn } from "../remedies.js";
import { checkSettings, isLookupTable } from "./checks.js";
import { abandon, type Feed, filesOf, guard, openFeed } from "./feeds.js";
import { openParser } from "./parser-thread.js";

/** The open sources of one call. Each reads one piece ahead while the worker is busy. */
class Feeds {
  readonly #feeds: Feed[] = [];
  readonly #ahead: Promise<Piece>[] = [];
  readonly #signal: AbortSignal | undefined;
  #closed = false;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  async open(source: unknown): Promise<FeedInfo> {
    return this.#add(await openFeed(source, this.#signal));
  }

  async next(id: number): Promise<Piece> {
    const piece = await (this.#ahead[id] ?? this.#feeds[id].next());
    if (!piece.last && !this.#closed) {
      this.#ahead[id] = this.#feeds[id].next();
      this.#ahead[id].catch(() => {});
    }
    return piece;
  }

  async answer({ feed, workbook, parquet }: Ask): Promise<Piece | SheetInfo | undefined> {
    const file = workbook ?? parquet;
    if (!file) return feed === undefined ? undefined : this.next(feed);
    const { script } = await (workbook
      ? import("../workbook/script.js")
      : import("../parquet/script.js"));
    const sheet = openParser(script, file);
    return { ...(await this.#add(sheet)), ...sheet.facts() };
  }

  close(): void {
    this.#closed = true;
    for (const feed of this.#feeds) feed.close();
  }

  async #add(feed: Feed): Promise<FeedInfo> {
    const id = this.#feeds.push(feed) - 1;
    if (this.#closed) {
      feed.close();
      throw this.#signal?.reason;
    }
    const first = await this.next(id);
    return { id, name: feed.name, size: feed.size, text: feed.text, first };
  }
}

async function openLookups(
  feeds: Feeds,
  options: LoadOptions<string>,
): Promise<Request["lookups"]> {
  if (options.lookups === false) return false;
  const lookups: Request["lookups"] = [];
  for (const [dimension, lookup] of Object.entries(options.lookups ?? {})) {
    if (lookup === undefined) continue;
    const { source, ...columns } = isLookupTable(lookup) ? lookup : { source: lookup };
    lookups.push({ dimension, feed: await feeds.open(source), ...columns });
  }
  return lookups;
}

/** Runs `load` or `preview` in the worker, and serves it the sources that it asks for. */
export async function read<K extends "load" | "preview">(
  operation: K,
  source: unknown,
  options: LoadOptions<string>,
): Promise<[OutputOf<K>, Engine]> {
  const { signal, onProgress } = options;
  const lookups = Object.values(options.lookups || {}).map((each) =>
    isLookupTable(each) ? each.source : each,
  );
  for (const each of [source, ...lookups]) guard(each);
  const settings = checkSettings(options);
  signal?.throwIfAborted();
  const engine = sharedEngine();
  const feeds = new Feeds(signal);

  async function converse(): Promise<OutputOf<K>> {
    const request: Request = { feeds: [], settings, lookups: false };
    for (const file of filesOf(source)) request.feeds.push(await feeds.open(file));
    if (operation === "load") request.lookups = await openLookups(feeds, options);
    const call = engine.call<"load" | "preview">(operation, request, [signal]);
    try {
      let step = await call.next();
      while (!step.done) {
        onProgress?.(step.value.progress);
        step = await call.next(await feeds.answer(step.value));
      }
      return step.value as OutputOf<K>;
    } finally {
      call.cancel();
    }
  }

  // A source that has stalled would keep the conversation from noticing an abort.
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(signal?.reason);
  });
  signal?.addEventListener("abort", abort);
  try {
    return [await Promise.race([aborted, converse()]), engine];
  } catch (thrown) {
    for (const each of lookups) abandon(each);
    const remedies = thrown instanceof QuadriconsError && remediesIn(thrown.message);
    throw remedies && thrown.code !== "bad-source" ? Object.assign(thrown, { remedies }) : thrown;
  } finally {
    signal?.removeEventListener("abort", abort);
    feeds.close();
  }
}
