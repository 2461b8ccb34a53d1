// How the caller talks to a worker that parses a workbook or Parquet.
import type { ErrorCode } from "../errors.js";
import type { Piece, SheetFacts, WorkbookRequest } from "./protocol.js";

/** A file to open, or else a call for more rows. */
export type SheetRequest = Partial<WorkbookRequest>;

export type SheetReply =
  | { type: "ready" }
  | ({ type: "rows"; piece: Piece; size: number } & SheetFacts)
  | { type: "error"; code: ErrorCode; message: string }
  | { type: "crash"; message: string };

/** Makes this thread such a worker: each message is answered with the next batch. */
export function serveRows<Request>(
  batches: (request: Request) => AsyncGenerator<SheetReply>,
): void {
  const reply = (message: SheetReply): void => postMessage(message, { transfer: [] });
  let replies: AsyncGenerator<SheetReply> | undefined;
  globalThis.onmessage = async ({ data }: MessageEvent<Request>) => {
    replies ??= batches(data);
    reply((await replies.next()).value);
  };
  reply({ type: "ready" });
}
