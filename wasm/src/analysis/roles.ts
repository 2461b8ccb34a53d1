import type { Context } from "../api/context.js";
import { ROLES, type Role } from "../context/dimensions.js";
import { badOption, checkChoice, checkKeys } from "../options.js";
import { quote } from "../words.js";
import { checkContext } from "./checks.js";

/** The dimension that plays each part in an analysis. */
export type Roles<D extends string = Role> = { readonly [Part in Role]?: D };

/**
 * Completes a choice of roles as the analyses do. A role goes to the dimension of its name, `dates`
 * to the one that holds dates (or else the last of four or more), and the rest go in order.
 * When dimensions run short, a `needed` role takes that of one which is not, and a role that still
 * has none is left out.
 */
export function assignRoles<D extends string>(
  context: Context<D>,
  chosen: Roles<NoInfer<D>> = {},
  needed: readonly Role[] = [],
): Roles<D> {
  checkContext(context);
  checkKeys(chosen, ROLES, "role");
  if (!Array.isArray(needed))
    throw badOption(`\`needed\` must be an array of roles, not ${quote(needed)}.`);
  for (const role of needed) checkChoice("A needed role", role, ROLES);
  const { dimensions } = context;
  const roles = new Map<Role, D>();
  const isFree = (dimension: D): boolean => ![...roles.values()].includes(dimension);
  const offer = (role: Role, dimension: D | undefined): void => {
    if (dimension !== undefined && !roles.has(role)) roles.set(role, dimension);
  };
  for (const role of ROLES) {
    const dimension = chosen[role];
    if (dimension === undefined) continue;
    context.members(dimension);
    if (!isFree(dimension)) {
      throw badOption(`\`roles\` gives ${quote(dimension)} two roles; a dimension can play one.`);
    }
    offer(role, dimension);
  }
  const free = (): D[] => dimensions.filter(isFree);
  const isDated = (dimension: D): boolean => context.members(dimension).times !== undefined;
  offer("dates", free().find(isDated));
  for (const role of ROLES) offer(role, free()[free().indexOf(role as D)]);
  if (dimensions.length >= ROLES.length) offer("dates", free().at(-1));
  for (const role of ROLES.slice(0, -1)) offer(role, free()[0]);
  // Only a choice makes a dimension the dates, since its order must be that of time.
  for (const role of needed.filter((role) => role !== "dates" && !roles.has(role))) {
    const lenders = ROLES.filter(
      (other) => roles.has(other) && !needed.includes(other) && !chosen[other],
    );
    // Dates lend only to an analysis that would otherwise have nothing to work on.
    const lender =
      lenders.findLast((other) => other !== "dates") ??
      (dimensions.length === 2 ? lenders[0] : undefined);
    if (lender === undefined) continue;
    offer(role, roles.get(lender));
    roles.delete(lender);
  }
  return Object.fromEntries(
    ROLES.flatMap((role) => (roles.has(role) ? [[role, roles.get(role)]] : [])),
  );
}

/** The roles of one analysis, and no others. */
export function castRoles<D extends string, Needed extends Role>(
  context: Context<D>,
  chosen: Roles<D> | undefined,
  needed: readonly Needed[],
  optional: readonly Role[] = [],
): Roles<D> & Record<Needed, D> {
  const roles = assignRoles(context, chosen, needed);
  const missing = needed.find((role) => roles[role] === undefined);
  if (missing) throw missingRole(context, missing, needed);
  const used: readonly string[] = [...needed, ...optional];
  return Object.fromEntries(
    Object.entries(roles).filter(([role]) => used.includes(role)),
  ) as Record<Needed, D>;
}

function missingRole<D extends string>(
  { dimensions }: Context<D>,
  role: Role,
  needed: readonly Role[],
): Error {
  const remedy =
    dimensions.length < needed.length
      ? "load more `columns`"
      : `name ${role === "dates" ? "one that is in order of time" : "one"} in \`roles\``;
  const has = dimensions.map(quote).join(", ");
  return badOption(
    `This analysis needs ${needed.join(", ")}, and none of ${has} is left to be the ${role}; ${remedy}.`,
  );
}
