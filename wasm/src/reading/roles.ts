// The header names that stand for the four roles, the likeliest first.
import { ROLES, type Role } from "../context/dimensions.js";

const NAMES = {
  users: ["user", "uid", "usr", "tagger", "member", "person", "customer", "visitor", "account"],
  tags: ["tag", "hashtag", "keyword", "label", "annotation", "term"],
  resources: [
    "resource",
    "item",
    "movie",
    "artist",
    "bookmark",
    "film",
    "song",
    "track",
    "album",
    "book",
    "photo",
    "image",
    "video",
    "document",
    "doc",
    "article",
    "post",
    "product",
    "url",
  ],
  dates: [
    "timestamp",
    "datetime",
    "date",
    "createdat",
    "created",
    "taggedat",
    "time",
    "ts",
    "epoch",
    "when",
    "day",
    "week",
    "month",
    "quarter",
    "year",
    "period",
  ],
} as const;

/** What may follow a name: `users`, `userId`, `user_name`. */
const ENDINGS = ["", "s", "id", "ids", "name", "value", "utc", "ms"] as const;

type Squashed<Name extends string> =
  Name extends `${infer Head}${"_" | "-" | " " | "."}${infer Tail}`
    ? Squashed<`${Head}${Tail}`>
    : Lowercase<Name>;
type Spellings<R extends Role> = `${(typeof NAMES)[R][number]}${(typeof ENDINGS)[number]}`;
type Named<Keys extends string> = {
  [R in Role]: [Extract<Squashed<Keys>, Spellings<R>>] extends [never] ? never : R;
}[Role];

/** The dimensions that objects get: their keys, unless those are other words for the four roles. */
export type DimensionsOf<Keys extends string> = Role extends Keys
  ? Keys
  : Role extends Named<Keys>
    ? Role
    : Keys;

export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_ .]/g, "");
}

interface Match {
  role: Role;
  /** Lower is likelier. */
  rank: number;
}

let matches: Map<string, Match> | undefined;

function spellRoles(): Map<string, Match> {
  const spelt = ROLES.flatMap((role) =>
    NAMES[role]
      .flatMap((name) => ENDINGS.map((ending) => name + ending))
      .map((word, rank) => [word, { role, rank }] as const),
  );
  return new Map(spelt);
}

export function matchRole(name: string): Match | undefined {
  matches ??= spellRoles();
  // A header may be written as a comment, or keep the quotes of another dialect.
  return matches.get(name.length < 40 ? squash(name.trim()).replace(/^[#']+|'$/g, "") : "");
}

/** How many different roles a row names. */
export function countRoles(cells: readonly string[]): number {
  return new Set(cells.map((cell) => matchRole(cell)?.role).filter(Boolean)).size;
}
