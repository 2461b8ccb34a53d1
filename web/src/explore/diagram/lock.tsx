import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { BoxInput, Context } from "quadricons";
import { Chip, Dimension } from "../../shared/chips.js";
import { useTask } from "../../shared/task.js";
import { formatNumber } from "../../shared/words.js";
import { commonest } from "../commonest.js";
import type { Noun } from "../nouns.js";

const MOST_SHOWN = 8;
const OFFERS = 3;

interface LockProps {
  context: Context<string>;
  dim: number;
  noun: Noun;
  labels: string[];
  /** The other locked sets, within which members are offered. */
  within: BoxInput<string>;
  onChange: (labels: string[]) => void;
}

/** The members at which one dimension is held, with others on offer. */
export function Lock({ context, dim, noun, labels, within, onChange }: LockProps): JSX.Element {
  const [search, setSearch] = useState("");
  const found = useTask(
    ({ signal }) =>
      commonest(context, context.dimensions[dim], { signal, within, search, limit: 20 }),
    [context, dim, search, JSON.stringify(within)],
  ).latest;
  const offers = (found ?? []).filter((label) => !labels.includes(label));
  const release = (label: string): void => onChange(labels.filter((other) => other !== label));
  return (
    <div>
      <dt>
        Locked <Dimension dim={dim}>{noun.many}</Dimension>
      </dt>
      <dd class="chips">
        {labels.slice(0, MOST_SHOWN).map((label) => (
          <Chip
            key={label}
            dim={dim}
            label={label}
            state="on"
            onClick={labels.length > 1 ? () => release(label) : undefined}
          />
        ))}
        {labels.length > MOST_SHOWN && (
          <button type="button" class="link" onClick={() => onChange(labels.slice(0, MOST_SHOWN))}>
            release {formatNumber(labels.length - MOST_SHOWN)} more
          </button>
        )}
        {offers.slice(0, search ? 2 * OFFERS : OFFERS).map((label) => (
          <Chip
            key={label}
            dim={dim}
            label={label}
            state="off"
            onClick={() => onChange([...labels, label])}
          />
        ))}
        {context.members(context.dimensions[dim]).length > labels.length + OFFERS && (
          <input
            type="search"
            aria-label={`Find ${noun.many} to lock`}
            placeholder="Find…"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
      </dd>
    </div>
  );
}
