// What all analyses share on their way into the engine.
import type { Context } from "../api/context.js";
import { ROLES, type Role } from "../context/dimensions.js";
import { checkJobOptions, type JobOptions } from "../engine/job.js";
import { badOption, UNBOUNDED } from "../options.js";
import { quote } from "../words.js";
import { checkContext } from "./checks.js";
import { Findings } from "./findings.js";
import type { Request } from "./operations.js";
import type { Roles } from "./roles.js";

/** What every analysis takes. */
export interface AnalysisOptions<D extends string = Role> extends JobOptions {
  /** Which dimensions play the users, tags, resources and dates. See `assignRoles`. */
  roles?: Roles<D>;
}

/** The engine's id for no member. */
export const NONE = UNBOUNDED;
const NO_DIMENSION = 6;
/** In the order of the binding's Kind. */
const KINDS = [
  "lineages",
  "activity",
  "trends",
  "rules",
  "sequences",
  "recommendations",
  "evaluation",
] as const;

export function checkCall(context: unknown, options: JobOptions, keys: readonly string[]): void {
  checkContext(context);
  checkJobOptions(options, [...keys, "roles"]);
}

/** The id of the member that an option names. */
export function idOf<D extends string>(
  context: Context<D>,
  dimension: D,
  option: string,
  label: unknown,
): number {
  if (typeof label !== "string") {
    throw badOption(
      `\`${option}\` must be the label of one of the ${dimension}, not ${quote(label)}.`,
    );
  }
  const { vocabulary } = context.handle;
  return vocabulary.id(vocabulary.position(dimension), label);
}

export async function analyse<D extends string>(
  context: Context<D>,
  kind: (typeof KINDS)[number],
  roles: Roles<D>,
  fields: Request & { top: number },
  options: JobOptions,
): Promise<Findings<D>> {
  const { handle } = context;
  const request: Request = { kind: KINDS.indexOf(kind), times: [], ...fields };
  for (const role of ROLES) {
    request[role] = role in roles ? handle.vocabulary.position(roles[role]) : NO_DIMENSION;
  }
  return new Findings(handle.vocabulary, await handle.run("analyse", { request }, options));
}
