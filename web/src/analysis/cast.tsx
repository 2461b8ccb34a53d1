import type { ComponentType, JSX } from "preact";
import type { Role } from "quadricons";
import type { Roles } from "quadricons/analysis";
import { Notice } from "../shared/notice.js";
import type { ViewProps } from "../shared/view.js";
import { listed } from "../shared/words.js";
import { PARTS } from "./phrases.js";
import { Settings, useRoles } from "./settings.js";

/** What an analysis is handed once every role that it needs has a dimension. */
export interface CastProps<Needed extends Role> {
  view: ViewProps;
  roles: Roles<string> & Record<Needed, string>;
}

interface Props<Needed extends Role> {
  view: ViewProps;
  needed: readonly Needed[];
  body: ComponentType<CastProps<Needed>>;
}

const partsOf = (roles: readonly Role[]): string => listed(roles.map((role) => `“${PARTS[role]}”`));

/** Shows an analysis, or else what the data lacks for it. */
export function Cast<Needed extends Role>({
  view,
  needed,
  body: Body,
}: Props<Needed>): JSX.Element {
  const roles = useRoles(view, needed);
  const { length } = view.context.dimensions;
  const missing = needed.filter((role) => roles[role] === undefined);
  if (missing.length === 0) return <Body view={view} roles={roles as Record<Needed, string>} />;
  if (length < needed.length) {
    return (
      <Notice>
        This takes {needed.length} dimensions, for {partsOf(needed)}; your data has {length}.
      </Notice>
    );
  }
  return (
    <div class="stack">
      <Notice>
        {missing.some((role) => role === "dates")
          ? "This is about time, and no dimension holds dates. If one is in order of time, choose it for “when”."
          : `This takes a dimension each for ${partsOf(needed)}, and none is left for ${partsOf(missing)}.`}
      </Notice>
      <Settings view={view} roles={roles} parts={needed} />
    </div>
  );
}
