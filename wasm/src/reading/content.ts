// From a feed to what it holds: archives are listed, files unpacked, and their format recognised.
import { badInput, QuadriconsError } from "../errors.js";
import { converted, latin1, type Peeked, peek } from "./bytes.js";
import { readCrossTable } from "./cxt.js";
import { type Decoder, openText } from "./encoding.js";
import { checkSize, LIMITS, subjectOf } from "./faults.js";
import { gunzipped } from "./inflate.js";
import { jsonRecords } from "./json.js";
import type { Settings } from "./options.js";
import type { FeedInfo, SheetInfo, Steps, Stream } from "./protocol.js";
import { openRecords, type Records } from "./records.js";
import type { Layout } from "./report.js";
import type { Session } from "./session.js";
import { detectFormat, isGzip, isZip, refuseBinary } from "./signatures.js";
import { type ZipEntry, zipEntries } from "./zip.js";

interface Opened {
  facts: Pick<Layout, "format" | "file" | "compression" | "sheet" | "sheets">;
  decoder?: Decoder;
  /** How much was read so far, from 0 to 1. */
  fraction(): number;
}

export interface TextContent extends Opened, Peeked {
  kind: "text";
  decoder: Decoder;
}

export interface RecordContent extends Opened, Records {
  kind: "records";
  /** What the format itself settles. */
  settings?: Settings;
}

export type Content = TextContent | RecordContent;

/** A file or a list of rows. It can be opened once. */
export interface Input {
  name?: string;
  open(settings: Settings): Steps<Content>;
}

interface File {
  name?: string;
  size?: number;
  text?: boolean;
  compression?: "zip";
  bytes: Stream<Uint8Array>;
}

const MARK_BYTES = 512;
const SAMPLE_BYTES = 1 << 16;
const LONGEST_SAMPLE = 1 << 24;
const SAMPLE_LINES = 8;

function hasLines(bytes: Uint8Array, count: number): boolean {
  let found = 0;
  for (let at = 0; at < bytes.length && found < count; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) found++;
  }
  return found >= count;
}

/** The pieces of a feed, which must stay of the kind that they began with. */
function piecesOf<T extends Uint8Array | unknown[]>(session: Session, feed: FeedInfo): Stream<T> {
  const rows = Array.isArray(feed.first.content);
  return converted(session.pieces(feed), (piece) => {
    if (!piece?.length) return (rows ? [] : new Uint8Array()) as T;
    if (Array.isArray(piece) === rows) return piece as T;
    throw new QuadriconsError("bad-source", "The source mixes bytes and rows; give only one kind.");
  });
}

function* openRows(session: Session, feed: FeedInfo, facts: Opened["facts"]): Steps<Content> {
  let read = 0;
  const batches = converted(piecesOf<unknown[]>(session, feed), (batch = []) => {
    read += batch.length;
    return batch;
  });
  const { size } = feed;
  const fraction = (): number => (size ? read / size : 0);
  return { kind: "records", facts, fraction, ...(yield* openRecords(batches)) };
}

function* openWorkbook(
  session: Session,
  name: string | undefined,
  entries: ZipEntry[],
  { sheet }: Settings,
): Steps<Content> {
  const subject = `${subjectOf(name)}, unpacked,`;
  const needed = entries.filter((entry) => /^xl\/.*\.(xml|rels)$/.test(entry.name));
  const size = needed.reduce((sum, entry) => sum + entry.size, 0);
  checkSize(subject, size, LIMITS.document);
  const parts: Record<string, Uint8Array> = {};
  for (const entry of needed) {
    parts[entry.name] = yield* session.readAll(entry.open(), subject, LIMITS.document);
  }
  const feed = (yield { progress: session.progress(), workbook: { parts, sheet } }) as SheetInfo;
  const facts = { format: "xlsx", file: name, sheet: feed.sheet, sheets: feed.sheets } as const;
  return yield* openRows(session, feed, facts);
}

function* readArchive(session: Session, file: File): Steps<ZipEntry[]> {
  const subject = subjectOf(file.name);
  checkSize(subject, file.size, LIMITS.archive);
  const entries = zipEntries(yield* session.readAll(file.bytes, subject, LIMITS.archive), subject);
  const office =
    /^(content\.xml|word\/document\.xml|ppt\/presentation\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/;
  if (!entries.some(({ name }) => office.test(name))) return entries;
  const message = `${subject} is an office document but not xlsx; save the table as CSV or xlsx.`;
  throw new QuadriconsError("unsupported-format", message);
}

function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(({ name }) => name === "xl/workbook.xml");
}

function* openFile(session: Session, file: File, settings: Settings): Steps<Content> {
  const { name } = file;
  const subject = subjectOf(name);
  checkSize(subject, file.size, LIMITS.file);
  let read = 0;
  const fraction = (): number => (file.size ? Math.min(read / file.size, 1) : 0);
  const counted = session.paced(file.bytes, subject, (size) => {
    read = size;
  });
  let start = yield* peek(counted, MARK_BYTES);
  const gzip = isGzip(start.head);
  if (gzip) {
    const unpacked = session.paced(gunzipped(start.bytes, subject), `${subject}, unpacked,`);
    start = yield* peek(unpacked, MARK_BYTES);
  }
  if (isZip(start.head)) {
    const entries = yield* readArchive(session, { ...file, bytes: start.bytes });
    if (isWorkbook(entries)) return yield* openWorkbook(session, name, entries, settings);
  }
  if (settings.format === "xlsx") throw badInput(`${subject} is not a workbook; check \`format\`.`);
  if (!file.text) refuseBinary(start.head, subject);

  const [bytes, decoder] = yield* openText(start, file.text ? undefined : settings.encoding);
  let text = yield* peek(bytes, SAMPLE_BYTES);
  const opening = latin1(text.head.subarray(0, MARK_BYTES));
  const format = settings.format ?? detectFormat(opening, subject) ?? "csv";
  const facts = { format, file: name, compression: gzip ? "gzip" : file.compression } as const;
  const opened = { facts, decoder, fraction };
  if (format === "json") {
    const records = yield* openRecords(jsonRecords(text.bytes, opening, decoder));
    return { kind: "records", ...opened, ...records };
  }
  if (format === "cxt") {
    const whole = yield* session.readAll(text.bytes, subject, LIMITS.document);
    const { members, crosses } = readCrossTable(decoder.decode(whole));
    const settings = { members, header: false, dateFormat: "none" } as const;
    return { kind: "records", ...opened, settings, ...(yield* openRecords(crosses)) };
  }
  const lines = (settings.skip ?? 0) + SAMPLE_LINES;
  while (!text.whole && text.head.length < LONGEST_SAMPLE && !hasLines(text.head, lines)) {
    text = yield* peek(text.bytes, text.head.length * 4);
  }
  return { kind: "text", ...opened, ...text };
}

/** What a feed offers: itself, or the files in it if it is a zip archive. */
export function* inputsOf(session: Session, feed: FeedInfo): Steps<Input[]> {
  const { name, size, text } = feed;
  if (Array.isArray(feed.first.content)) {
    return [{ name, open: () => openRows(session, feed, { format: "rows" }) }];
  }
  const { head, bytes } = yield* peek(piecesOf<Uint8Array>(session, feed), MARK_BYTES);
  const file = { name, size, text, bytes };
  if (!isZip(head)) return [{ name, open: (settings) => openFile(session, file, settings) }];

  const entries = yield* readArchive(session, file);
  if (isWorkbook(entries)) {
    return [{ name, open: (settings) => openWorkbook(session, name, entries, settings) }];
  }
  return entries
    .filter((entry) => !/(^|\/)(\.[^/]*|__MACOSX\/.*|)$/.test(entry.name))
    .map(({ name, size, open }) => ({
      name,
      open: (settings) =>
        openFile(session, { name, size, compression: "zip", bytes: open() }, settings),
    }));
}
