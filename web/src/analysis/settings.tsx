// A view's settings live in the address, where anything may stand: each is checked as it is read.

import type { ComponentChildren, JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import type { Members, Role } from "quadricons";
import { assignRoles, type Roles } from "quadricons/analysis";
import { type Options, Select, Stepper } from "../shared/controls.js";
import { ROLES } from "../shared/roles.js";
import type { ViewProps } from "../shared/view.js";
import { capital } from "../shared/words.js";
import { noun, PARTS } from "./phrases.js";
import "./analysis.css";

const LARGEST = 1_000_000;
const MOST_OFFERED = 30;

/** A setting's value, and the control that changes it. */
type Setting<T> = [value: T, control: JSX.Element];

export function choice<T extends string | number>(
  { params, setParams }: ViewProps,
  key: string,
  label: string,
  options: Options<T>,
  usual: T = options[0][0],
): Setting<T> {
  const value = options.find(([option]) => String(option) === params[key])?.[0] ?? usual;
  const onChange = (next: T): void => setParams({ [key]: next === usual ? undefined : `${next}` });
  return [value, <Select key={key} {...{ label, value, options, onChange }} />];
}

export function whole(view: ViewProps, key: string, label: string, usual: number): Setting<number> {
  const given = Number(view.params[key]);
  const value = Number.isInteger(given) && given >= 1 && given <= LARGEST ? given : usual;
  const onChange = (next: number): void => view.setParams({ [key]: `${next}` });
  return [
    value,
    <div key={key} class="field">
      <span>{label}</span>
      <Stepper label={label} value={value} max={LARGEST} onChange={onChange} />
    </div>,
  ];
}

/** The least number of members of a dimension, such as a rule's support. */
export function atLeast(
  view: ViewProps,
  key: string,
  dimension: string,
  usual: number,
): Setting<number> {
  return whole(view, key, `${capital(noun(view, dimension))}, at least`, usual);
}

export function confidence(
  view: ViewProps,
  shares: Options<number>,
  usual: number,
): Setting<number> {
  return choice(view, "confidence", "Confidence, at least", shares, usual);
}

export function member(
  { context, params, setParams }: ViewProps,
  key: string,
  label: string,
  dimension: string,
  usual?: string,
): Setting<string | undefined> {
  const members = context.members(dimension);
  const given = params[key];
  const value = given !== undefined && members.indexOf(given) >= 0 ? given : usual;
  const onChange = (next?: string): void => setParams({ [key]: next });
  const optional = usual === undefined;
  return [value, <MemberField key={key} {...{ label, members, value, optional, onChange }} />];
}

interface MemberFieldProps {
  label: string;
  members: Members;
  value: string | undefined;
  optional: boolean;
  onChange: (value?: string) => void;
}

function matching(members: Members, typed: string): string[] {
  const wanted = typed.toLowerCase();
  const starting: string[] = [];
  const holding: string[] = [];
  for (const label of members) {
    const at = label.toLowerCase().indexOf(wanted);
    if (at === 0) starting.push(label);
    else if (at > 0 && holding.length < MOST_OFFERED) holding.push(label);
    if (starting.length === MOST_OFFERED) break;
  }
  return [...starting, ...holding].slice(0, MOST_OFFERED);
}

/** A text box that offers the members like what is typed, and takes only a member. */
function MemberField({ label, members, value, optional, onChange }: MemberFieldProps): JSX.Element {
  const list = useId();
  const [draft, setDraft] = useState<string>();
  const offered = useMemo(() => matching(members, draft ?? ""), [members, draft]);
  const commit = (text: string): void => {
    const typed = text.trim();
    const chosen = members.indexOf(typed) >= 0 ? typed : matching(members, typed)[0];
    if (typed !== "" && chosen === undefined) return;
    setDraft(undefined);
    if (typed !== "" || optional) onChange(typed === "" ? undefined : chosen);
  };
  return (
    <label class="field analysis-member">
      <span>{offered.length === 0 && draft ? `${label}: no match` : label}</span>
      <input
        type="text"
        list={list}
        placeholder={optional ? "any" : undefined}
        autocomplete="off"
        aria-invalid={offered.length === 0}
        value={draft ?? value ?? ""}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onChange={({ currentTarget }) => commit(currentTarget.value)}
      />
      <datalist id={list}>
        {offered.map((option) => (
          <option key={option} value={option} />
        ))}
      </datalist>
    </label>
  );
}

/** The roles as the address has them, completed. */
export function useRoles<Needed extends Role>(
  { context, params }: ViewProps,
  needed: readonly Needed[],
): Roles<string> {
  return useMemo(() => {
    const chosen: { [Part in Role]?: string } = {};
    for (const role of ROLES) {
      const name = params[role];
      const isFree =
        name && context.dimensions.includes(name) && !Object.values(chosen).includes(name);
      if (isFree) chosen[role] = name;
    }
    return assignRoles(context, chosen, needed);
  }, [context, needed.join(), ...ROLES.map((role) => params[role])]);
}

interface SettingsProps {
  view: ViewProps;
  roles: Roles<string>;
  /** The roles that matter here. */
  parts: readonly Role[];
  children?: ComponentChildren;
}

/** A view's controls, with the choice of roles folded away. */
export function Settings({ view, roles, parts, children }: SettingsProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const cast = parts.every((role) => roles[role] !== undefined);
  const give = (role: Role, dimension: string): void => {
    const holder = ROLES.find((other) => roles[other] === dimension);
    view.setParams({ ...(holder && { [holder]: roles[role] }), [role]: dimension });
  };
  return (
    <div class="stack analysis-settings no-print">
      {cast && (
        <div class="fields">
          {children}
          <button type="button" class="quiet" aria-expanded={open} onClick={() => setOpen(!open)}>
            Roles…
          </button>
        </div>
      )}
      {(open || !cast) && (
        <div class="fields">
          {parts.map((role) => (
            <Select
              key={role}
              label={capital(PARTS[role])}
              value={roles[role] ?? ""}
              options={[
                ...(roles[role] === undefined ? [["", "choose…"] as const] : []),
                ...view.context.dimensions.map((name) => [name, noun(view, name)] as const),
              ]}
              onChange={(dimension) => give(role, dimension)}
            />
          ))}
        </div>
      )}
    </div>
  );
}
