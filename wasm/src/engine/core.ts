// What wasm/bindings declares, as TypeScript sees it. Each topic adds its own classes to Core.
import type { ErrorCode } from "../errors.js";

export interface CoreObject {
  delete(): void;
}

export interface CoreJob extends CoreObject {
  /** True once the job is done. */
  run(milliseconds: number): boolean;
  progress(): number;
}

export interface PackedDimension {
  name: string;
  /** Label i is the UTF-8 between offsets i and i + 1. */
  text: Uint8Array;
  offsets: Uint32Array;
  times: Float64Array;
}

/** Set d of box i is the members between offsets i × arity + d and the next. */
export interface PackedBoxes {
  members: Uint32Array;
  offsets: Uint32Array;
}

/** A box as ascending ids. */
export type IdBox = readonly Uint32Array[];

export interface CoreContext extends CoreObject {
  arity(): number;
  nameOf(dimension: number): string;
  /** These turn empty when the engine's memory grows. */
  viewMembers(dimension: number): Omit<PackedDimension, "name">;
  size(): number;
}

export interface Core {
  identify(rethrow: () => void): { code: ErrorCode; message: string };
  stackSave(): number;
  stackRestore(pointer: number): void;
}
