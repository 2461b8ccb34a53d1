import { Dimensions, type Role } from "../context/dimensions.js";
import { type Outcome, Result } from "../mining/result.js";
import { parseResult } from "./parse.js";

/** Opens what `write(result, "json")` saved. Its dimensions hold only the members of its concepts. */
export async function readResult<D extends string = Role>(
  source: string | Uint8Array<ArrayBuffer> | Blob,
): Promise<Result<D>> {
  const bytes = new Uint8Array(await new Blob([source]).arrayBuffer());
  const { dimensions, boxes, outcome } = parseResult(bytes);
  return new Result(new Dimensions<D>(dimensions), boxes, outcome as Outcome<D>);
}
