// Standard output and error, by descriptor: Node's streams for them take milliseconds to load.
import { fstatSync, statSync, writeSync } from "node:fs";
import { printable } from "../../writing/escapes.js";
import { systemCode } from "../faults.js";
import { wrap } from "./width.js";

export const STDOUT = 1;
export const STDERR = 2;

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

/** The width of the terminal behind a descriptor, or undefined if there is none. */
export function terminalWidth(descriptor: number): number | undefined {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice()) return undefined;
  if (stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return undefined;
  const { isTTY, columns } = streamOf(descriptor);
  return isTTY ? columns || 80 : undefined;
}

export function isStyled(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  if (process.platform === "win32" && descriptor <= STDERR && terminalWidth(descriptor)) {
    // The console there shows UTF-8 rightly only through the stream.
    streamOf(descriptor).write(Buffer.from(bytes));
    return;
  }
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (thrown) {
      // A pipe that another program left non-blocking is full for now.
      if (systemCode(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes to standard error. If that fails there is nobody left to tell. */
export function tell(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {}
}

/** Sentences for standard error. On a terminal they are wrapped, each flag with its value. */
export function say(sentences: readonly string[]): void {
  const width = terminalWidth(STDERR);
  const lines = sentences
    .map(printable)
    .map((text) => (width ? wrap(text.split(/(?<!--[a-z-]+) /), width).join("\n") : text));
  tell(`${lines.join("\n")}\n`);
}

/** Tidies up if the process is interrupted, and then lets the signal end it as usual. */
export function onInterrupt(tidy: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      tidy();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}
