import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Box } from "quadricons";
import { Chips, Dimension } from "../shared/chips.js";
import { formatNumber } from "../shared/words.js";
import type { Dataset } from "./data/dataset.js";
import { countOf } from "./nouns.js";

const AT_A_TIME = 300;

interface MemberSetsProps {
  dataset: Dataset;
  box: Box<string>;
  /** The positions of the dimensions to show. Default: all. */
  dims?: number[];
  atFirst?: number;
  onPick?: (dim: number, label: string) => void;
}

/** The members of a box in full, a line for each dimension. Long sets unfold on request. */
export function MemberSets(props: MemberSetsProps): JSX.Element {
  const { dataset, box, dims, atFirst = 24, onPick } = props;
  const [limits, setLimits] = useState<Record<number, number>>({});
  return (
    <dl class="sets">
      {(dims ?? [...dataset.dimensions.keys()]).map((d) => {
        const labels = box[dataset.dimensions[d]];
        const limit = limits[d] ?? atFirst;
        return (
          <div key={d}>
            <dt>
              <Dimension dim={d}>{countOf(dataset.nouns[d], labels.length)}</Dimension>
            </dt>
            <dd>
              <Chips
                dim={d}
                labels={labels.slice(0, limit)}
                onPick={onPick && ((label) => onPick(d, label))}
              />
              {labels.length > limit && (
                <button
                  type="button"
                  class="quiet"
                  onClick={() => setLimits({ ...limits, [d]: limit + AT_A_TIME })}
                >
                  Show {formatNumber(Math.min(AT_A_TIME, labels.length - limit))} more
                </button>
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
