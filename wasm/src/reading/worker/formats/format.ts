import type { Peeked } from "../../bytes.js";
import type { InputFormat, Settings } from "../../options.js";
import type { Steps } from "../../protocol.js";
import type { Layout, Warning } from "../../report.js";
import type { Decoder } from "../containers/encoding.js";
import type { File } from "../containers/files.js";
import type { Session } from "../session.js";
import type { Records } from "./records.js";

interface Opened {
  facts: Pick<Layout, "format" | "file" | "compression" | "sheet" | "sheets" | "records">;
  decoder?: Decoder;
  /** A workbook's serial dates count from 1904. */
  from1904?: boolean;
  /** What the format itself settles. */
  settings?: Settings;
  /** What a person should check. More may be added while the rows are read. */
  notes?: Warning[];
  /** How much was read so far, from 0 to 1. */
  fraction(): number;
}

/** Lines for the core to cut into cells. */
export interface TextContent extends Opened, Peeked {
  kind: "text";
  decoder: Decoder;
}

/** Rows whose cells are cut already. */
export interface RecordContent extends Opened, Records {
  kind: "records";
}

export type Content = TextContent | RecordContent;

/** A kind of file. index.ts lists them all. */
export interface Format<Given extends File> {
  name: InputFormat;
  /** Looks only at the start. It is not asked if `format` names this one. */
  recognises(file: Given): boolean;
  open(file: Given, session: Session, settings: Settings): Steps<Content>;
}

/** What all content says of the file that it came from. */
export function opened<Given extends File & { decoder?: Decoder }>(
  format: InputFormat,
  { name, compression, decoder, fraction }: Given,
): Opened & Pick<Given, "decoder"> {
  return { facts: { format, file: name, compression }, decoder, fraction };
}
