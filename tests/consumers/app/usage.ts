// Must compile: results are typed by the caller's names, and wrong names are errors.
import { type Context, type ErrorCode, load, mine, QuadriconsError } from "quadricons";
import * as analysis from "quadricons/analysis";
import * as exercises from "quadricons/exercises";

export const entries = [analysis, exercises];

export async function roles(text: string): Promise<string[]> {
  // @ts-expect-error There is no such dimension.
  await mine(text, { min: { user: 2 } });
  // @ts-expect-error There is no such unit.
  await mine(text, { dates: "months" });
  const result = await mine(text, { dates: "month", min: { users: 2, tags: 2 } });
  return [...result].flatMap(({ users, tags, resources, dates }) => [
    ...users,
    ...tags,
    ...resources,
    ...dates,
  ]);
}

export async function ownNames(file: Blob): Promise<string | undefined> {
  const context: Context<"airport" | "species"> = await load(file, {
    columns: { airport: "Airport Name", species: "Wildlife Species" },
  });
  for await (const concept of context.stream({ min: { airport: 2 } })) {
    // @ts-expect-error The default names are gone.
    concept.users;
  }
  return (await context.mine({ top: 1 })).at(0)?.species[0];
}

export async function inferredNames(text: string): Promise<unknown[]> {
  const own = await mine([{ airport: "Denver", species: "Gull" }], { min: { airport: 1 } });
  const renamed = await load([{ user_id: 1, tag: "a", movieId: 2, timestamp: 0 }]);
  const listed = await load(text, { columns: [1, "tag"] });
  // @ts-expect-error Other words for all four roles give way to the roles.
  renamed.members("movieId");
  return [own.at(0)?.species, renamed.members("resources"), listed.members("any name")];
}

export function codeOf(error: unknown): ErrorCode | undefined {
  return error instanceof QuadriconsError ? error.code : undefined;
}
