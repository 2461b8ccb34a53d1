import type { JSX } from "preact";
import { Select } from "../shared/controls.js";
import type { Noun } from "./nouns.js";

interface AxesProps {
  captions: [string, string];
  nouns: Noun[];
  /** The positions of two different dimensions. */
  axes: number[];
  onChange: (axes: number[]) => void;
}

/** Chooses two dimensions. Choosing the other one's swaps them. */
export function Axes({ captions, nouns, axes, onChange }: AxesProps): JSX.Element {
  return (
    <div class="fields">
      {captions.map((caption, side) => (
        <Select
          key={caption}
          label={caption}
          value={axes[side]}
          options={nouns.map(({ many }, d) => [d, many])}
          onChange={(d) =>
            onChange(axes.map((old, at) => (at === side ? d : old === d ? axes[side] : old)))
          }
        />
      ))}
    </div>
  );
}
