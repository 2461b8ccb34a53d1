import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { badOption } from "../../options.js";
import { reasonOf, systemCode } from "../faults.js";
import { onInterrupt, STDOUT, terminalWidth, writeAll } from "./terminal.js";

/** Whoever read the output has seen enough, as `head` does. That is no fault. */
export class ClosedPipe extends Error {}

function isSameFile(a: Stats | undefined, b: Stats | undefined): boolean {
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino && a.ino !== 0;
}

/** Standard output, or a file that takes the place of the old one only when it is whole. */
export class Output {
  /** The width of the terminal, if that is where the output goes. */
  readonly width: number | undefined;
  /** If not, what is written may reach a terminal, through `head` or `less`. */
  readonly isFile: boolean;
  /** Whether anything has been written. */
  used = false;
  readonly #name: string = "the output";
  #descriptor = STDOUT;
  #draft: { path: string; target: string; replaces: boolean } | undefined;

  /** Opens at once, so that a wrong path is known before any long work. */
  constructor(path: string | undefined, inputs: readonly (Stats | undefined)[]) {
    if (path !== undefined && path !== "-") {
      this.#name = JSON.stringify(path);
      this.#attempt(() => this.#open(path, inputs));
    }
    this.isFile = fstatSync(this.#descriptor).isFile();
    this.width = this.#descriptor === STDOUT ? terminalWidth(STDOUT) : undefined;
  }

  write(data: Uint8Array | string): void {
    this.used ||= data.length > 0;
    this.#attempt(() => writeAll(this.#descriptor, data));
  }

  commit(): void {
    this.#attempt(() => {
      this.#close();
      if (this.#draft) renameSync(this.#draft.path, this.#draft.target);
      this.#draft = undefined;
    });
  }

  /** Removes whatever was written to a file and not committed. */
  discard(): void {
    const draft = this.#draft;
    this.#draft = undefined;
    try {
      this.#close();
    } finally {
      if (draft) unlinkSync(draft.path);
    }
  }

  #open(path: string, inputs: readonly (Stats | undefined)[]): void {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isFile() && inputs.some((input) => isSameFile(old, input))) {
      throw badOption(`--output ${this.#name} is also an input; choose another name.`);
    }
    if (isSameFile(old, fstatSync(STDOUT))) return;
    if (old && !old.isFile()) {
      // A device or a named pipe has no contents to protect, and must not be replaced.
      this.#descriptor = openSync(path, "w");
      return;
    }
    const target = old ? realpathSync(path) : path;
    if (old) accessSync(target, constants.W_OK);
    const draft = join(dirname(target), `.quadricons-${process.pid}-${Date.now()}.part`);
    onInterrupt(() => this.discard());
    process.once("exit", () => this.discard());
    this.#descriptor = openSync(draft, "wx");
    this.#draft = { path: draft, target, replaces: old !== undefined };
    if (old) fchmodSync(this.#descriptor, old.mode & 0o777);
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = STDOUT;
    if (descriptor !== STDOUT) closeSync(descriptor);
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (thrown) {
      if (!(thrown as NodeJS.ErrnoException).syscall) throw thrown;
      const kept = this.#draft?.replaces ? "; the old file is unchanged" : "";
      this.discard();
      if (systemCode(thrown) === "EPIPE" || systemCode(thrown) === "ECONNRESET")
        throw new ClosedPipe();
      throw new Error(`Cannot write ${this.#name}: ${reasonOf(thrown)}${kept}.`);
    }
  }
}
