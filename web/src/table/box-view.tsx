import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import type { BoxInput } from "quadricons";
import { Mark } from "../shared/chips.js";
import { ROLES } from "../shared/roles.js";
import { Naming } from "./naming.js";
import "./box-view.css";

/** A small box in one line: a chip for each of its sets. Sets that are left out are not shown. */
export function BoxView({ box }: { box: BoxInput }): JSX.Element {
  const name = useContext(Naming);
  return (
    <span class="box-view">
      {ROLES.map((role, dim) => {
        const names = box[role]?.map((label) => name(role, label));
        const comma = names?.some((text) => text.length > 2) ? ", " : " ";
        return (
          names && (
            <span key={role} class="box-set" data-dim={dim}>
              <Mark dim={dim} />
              <span class="visually-hidden">{role} </span>
              {names.map((text, i) => [i > 0 && comma, <bdi key={text}>{text}</bdi>])}
              {names.length === 0 && "none"}{" "}
            </span>
          )
        );
      })}
    </span>
  );
}
