import "./rail.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DateUnit } from "quadricons";
import { Dimension } from "../shared/chips.js";
import { Select, Stepper } from "../shared/controls.js";
import { href, navigate } from "../shared/router.js";
import { counted, formatNumber } from "../shared/words.js";
import { addressOf, DATE_UNITS, go, type Place, unselected } from "./address.js";
import { type Dataset, release } from "./data/dataset.js";
import { doubtsOf } from "./data/doubts.js";
import { forget, stored } from "./data/shelf.js";
import type { Source } from "./data/source.js";
import { CAPTIONS } from "./message.js";

interface RailProps {
  place: Place;
  source: Source;
  dataset: Dataset | undefined;
  /** Whether the settings are still those chosen automatically. */
  chosen: boolean;
  /** Whether the minimum sizes bear on the present tab. */
  minimums: boolean;
}

function About({ place, source, dataset }: RailProps): JSX.Element {
  const warnings = dataset?.context
    ? dataset.context.report.warnings.length + doubtsOf(dataset.context).length
    : 0;
  const forgetFiles = (): void => {
    navigate(href("explore"), { replace: true });
    release();
    void forget(source.id);
  };
  return (
    <section class="rail-data">
      <h2>
        <bdi>{source.title}</bdi>
      </h2>
      <p class="muted">
        {dataset?.context && `${counted(dataset.context.size, "tuple")} (distinct rows)`}
        {dataset?.saved && "A saved result, without the data behind it"}
      </p>
      {source.sample && <p class="muted rail-note rail-wide">{source.sample.about}</p>}
      {warnings > 0 && (
        <p>
          <a class="rail-warning" href={addressOf({ ...place, tab: "check" })}>
            {counted(warnings, "thing")} to check
          </a>
        </p>
      )}
      {stored.value[source.id] === false && (
        <p class="rail-warning rail-note" role="status">
          This browser’s storage is full or blocked, so a reload will ask for the file again.
        </p>
      )}
      <p class="row">
        <a class="button" href={href("explore/open")}>
          Other data
        </a>
        {source.kind === "file" && (
          <button
            type="button"
            class="quiet"
            title="Close it and remove it from this browser"
            onClick={forgetFiles}
          >
            Forget it
          </button>
        )}
      </p>
    </section>
  );
}

function Settings({
  place,
  dataset,
  chosen,
  minimums,
}: RailProps & { dataset: Dataset }): JSX.Element {
  const { context, dimensions, nouns } = dataset;
  const min = dimensions.map((_, d) => place.min?.[d] ?? 1);
  return (
    <section class="rail-settings">
      {minimums && (
        <fieldset>
          <legend class="eyebrow">{CAPTIONS.min}</legend>
          {dimensions.map((name, d) => (
            <div class="rail-minimum" key={name}>
              <span>
                <Dimension dim={d}>{nouns[d].many}</Dimension>
                <small class="muted">of {formatNumber(context?.members(name).length ?? 0)}</small>
              </span>
              <Stepper
                label={`Minimum ${name}`}
                value={min[d]}
                onChange={(size) =>
                  go({ min: min.map((old, other) => (other === d ? size : old)) })
                }
              />
            </div>
          ))}
        </fieldset>
      )}
      {dataset.time >= 0 && <UnitSelect place={place} unit={place.dates ?? dataset.unit} />}
      {chosen && minimums && place.limit === undefined && (
        <p class="muted rail-note">
          Chosen to give a readable first result.
          {min.some((size) => size > 1) && " Lower a minimum to see more."}
        </p>
      )}
    </section>
  );
}

function UnitSelect({ place, unit }: { place: Place; unit: DateUnit }): JSX.Element {
  return (
    <Select
      label={CAPTIONS.dates}
      value={unit}
      options={DATE_UNITS.map((value) => [value, value === "exact" ? "exact time" : value])}
      onChange={(dates) => go({ ...unselected(place), dates })}
    />
  );
}

/** The data and the settings that every tab shares. */
export function Rail(props: RailProps): JSX.Element {
  const { place, dataset, minimums } = props;
  // Only a narrow screen folds the settings away.
  const [unfolded, setUnfolded] = useState(false);
  const unit = dataset && dataset.unit !== "exact" ? `, by ${dataset.unit}` : "";
  return (
    <aside class={unfolded ? "rail" : "rail folded"} aria-label="Data and settings">
      <About {...props} />
      {dataset?.context && (minimums || dataset.time >= 0) && (
        <>
          <button
            type="button"
            class="rail-fold"
            aria-expanded={unfolded}
            onClick={() => setUnfolded(!unfolded)}
          >
            {minimums ? `Minimums ${place.min?.join(" · ") ?? ""}` : "Dates"}
            {unit}
          </button>
          <Settings {...props} dataset={dataset} />
        </>
      )}
    </aside>
  );
}
