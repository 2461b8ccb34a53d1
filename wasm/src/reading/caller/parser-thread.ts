// Workbooks and Parquet are parsed in workers of their own, whose scripts load when they are needed.
import { type Script, startWorker } from "../../engine/threads.js";
import { QuadriconsError } from "../../errors.js";
import type { SheetReply, SheetRequest } from "../parsers.js";
import type { SheetFacts } from "../protocol.js";
import type { Feed } from "./feeds.js";

interface SheetFeed extends Feed {
  /** Known once the first piece has come. */
  facts(): SheetFacts;
}

/** The rows that a parser finds in the parts of a file. */
export function openParser(script: Script, file: SheetRequest): SheetFeed {
  let request = file;
  let facts: SheetFacts = { sheet: "", sheets: [] };
  let answer = (_reply: SheetReply): void => {};
  const starting = startWorker((reply) => reply.type === "ready" || answer(reply as never), script);

  const feed: SheetFeed = {
    async next() {
      const thread = await starting;
      const reply = await new Promise<SheetReply>((resolve) => {
        answer = resolve;
        const parts = Object.values(request.parts ?? {});
        thread.send(request as never, [
          ...new Set(parts.map((part) => part.buffer as ArrayBuffer)),
        ]);
        request = {};
      });
      if (reply.type === "error") throw new QuadriconsError(reply.code, reply.message);
      if (reply.type !== "rows") {
        const cause = reply.type === "crash" ? reply.message : reply.type;
        const message = `The worker that parses the file failed (${cause}); save the table as CSV.`;
        throw new QuadriconsError("worker-failed", message);
      }
      facts = { sheet: reply.sheet, sheets: reply.sheets, from1904: reply.from1904 };
      feed.size = reply.size;
      return reply.piece;
    },
    facts: () => facts,
    close: () => void starting.then((thread) => thread.stop()).catch(() => {}),
  };
  return feed;
}
