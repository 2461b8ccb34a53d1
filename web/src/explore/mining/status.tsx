import type { JSX } from "preact";
import type { Advice, Result } from "quadricons";
import { Notice } from "../../shared/notice.js";
import { counted } from "../../shared/words.js";
import { go, type Place, unselected } from "../address.js";
import { Message } from "../message.js";
import type { Mining } from "./mining.js";

/** Floats over the page while a run is long enough to notice. */
export function Running({ mining: { progress, stop } }: { mining: Mining }): JSX.Element {
  return (
    <div class="busy running">
      <progress aria-label="Mining" value={progress?.fraction ?? 0} />
      <span class="number">{counted(progress?.found ?? 0, "concept")} so far</span>
      <button type="button" onClick={stop}>
        Stop
      </button>
    </div>
  );
}

interface RemedyProps {
  advice: Advice<string>;
  place: Place;
  dimensions: readonly string[];
}

function Remedy({ advice: { message, dates, min }, place, dimensions }: RemedyProps): JSX.Element {
  const sizes = min && dimensions.map((name) => min[name]);
  const apply = (): void =>
    go({ ...(dates && { ...unselected(place), dates }), ...(sizes && { min: sizes }) });
  return (
    <p class="remedy">
      <span>
        <Message text={message} />
      </span>
      {(dates || sizes) && (
        <button type="button" onClick={apply}>
          {dates ? `Group dates by ${dates}` : `Use minimums ${sizes?.join(", ")}`}
        </button>
      )}
    </p>
  );
}

interface OutcomeProps {
  result: Result<string>;
  place: Place;
  /** Undefined for a saved result, which cannot be mined again. */
  again: (() => void) | undefined;
}

const ENDINGS = {
  stop: "was stopped",
  limit: "was cut short",
  budget: "filled its share of memory",
};

/** Why a result is empty or partial, with remedies that take one click. */
export function Outcome({ result, place, again }: OutcomeProps): JSX.Element | null {
  if (result.complete && result.length > 0) return null;
  const { stoppedBy } = result;
  return (
    <Notice tone={result.complete ? "info" : "warning"}>
      {stoppedBy === undefined ? (
        <h2>No concept is this large</h2>
      ) : (
        <p class="remedy">
          <span>
            <b>Partial result.</b> The search {ENDINGS[stoppedBy]} after{" "}
            {counted(result.length, "concept")}
            {stoppedBy === "limit" && again && ", for a quick first look"}. Each is exact, but there
            may be more, and larger.
            {stoppedBy !== "stop" && again && " Higher minimums leave fewer."}
          </span>
          {stoppedBy === "limit" && again && (
            <button type="button" onClick={() => go({ limit: undefined })}>
              Search for all
            </button>
          )}
          {stoppedBy === "stop" && again && (
            <button type="button" onClick={again}>
              Run again
            </button>
          )}
        </p>
      )}
      {again &&
        result.advice
          .filter(({ min, dates }) => result.complete || min || dates)
          .map((advice) => (
            <Remedy key={advice.message} {...{ advice, place }} dimensions={result.dimensions} />
          ))}
      {again && result.complete && (
        <button type="button" class="link" onClick={() => go({ min: undefined })}>
          Choose minimums for me
        </button>
      )}
    </Notice>
  );
}
