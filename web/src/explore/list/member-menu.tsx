import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Dimension } from "../../shared/chips.js";
import { useTask } from "../../shared/task.js";
import { formatNumber } from "../../shared/words.js";
import { go } from "../address.js";
import { withFilter } from "./filters.js";
import { holding, keeping, type Selection } from "./selection.js";

export interface Picked {
  dim: number;
  label: string;
  chip: Element | null;
}

interface MemberMenuProps {
  picked: Picked;
  selection: Selection;
  onClose: () => void;
}

/** Offers to keep or drop the concepts that hold a member, and says how many each would leave. */
export function MemberMenu({ picked, selection, onClose }: MemberMenuProps): JSX.Element {
  const { dim, label, chip } = picked;
  const { result, order, filters } = selection;
  const dialog = useRef<HTMLDialogElement>(null);
  const { value: holders } = useTask(
    async ({ signal }) => {
      const id = result.members(result.dimensions[dim]).indexOf(label);
      return (await keeping(order, holding(result, dim, id), signal)).length;
    },
    [picked],
  );

  useLayoutEffect(() => {
    const menu = dialog.current;
    const at = chip?.getBoundingClientRect();
    if (!menu || !at) return;
    menu.showModal();
    const fitsBelow = at.bottom + menu.offsetHeight + 8 < innerHeight;
    const rightmost = document.documentElement.clientWidth - menu.offsetWidth - 8;
    menu.style.top = `${fitsBelow ? at.bottom + 4 : Math.max(0, at.top - menu.offsetHeight - 4)}px`;
    menu.style.left = `${Math.min(at.left, rightmost)}px`;
  }, [chip]);

  const choice = (kind: "in" | "out", text: string, count: number | undefined): JSX.Element => (
    <button
      type="button"
      class="quiet"
      disabled={count === 0}
      onClick={() => {
        dialog.current?.close();
        go({ filters: withFilter(filters, { kind, dim, label }) });
        document.querySelector<HTMLElement>(".list-trail")?.focus();
      }}
    >
      {text} <span class="muted number">{count === undefined ? "…" : formatNumber(count)}</span>
    </button>
  );

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Escape closes a modal dialog by itself
    <dialog
      ref={dialog}
      class="member-menu"
      aria-label={`Filter by ${label}`}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current?.close()}
    >
      <p>
        <Dimension dim={dim}>{label}</Dimension>
      </p>
      {choice("in", "Only concepts with it", holders)}
      {choice("out", "Only concepts without it", holders && order.length - holders)}
    </dialog>
  );
}
