import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

/** Long enough to read a sentence. */
const PACE_MS = 2400;

interface TransportProps {
  position: number;
  last: number;
  playing: boolean;
  onMove(position: number, playing: boolean): void;
}

/** Back, play, step and a slider to scrub with. */
export function Transport({ position, last, playing, onMove }: TransportProps): JSX.Element {
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => onMove(position + 1, position + 1 < last), PACE_MS);
    return () => clearTimeout(timer);
  }, [playing, position, last]);

  const stepper = (text: string, to: number): JSX.Element => {
    const possible = to >= 0 && to <= last;
    return (
      <button type="button" aria-disabled={!possible} onClick={() => possible && onMove(to, false)}>
        {text}
      </button>
    );
  };
  return (
    <div class="steps-transport no-print">
      {stepper("Back", position - 1)}
      <button
        type="button"
        class="primary"
        onClick={() =>
          playing
            ? onMove(position, false)
            : onMove(position === last ? 0 : position + 1, position + 1 !== last)
        }
      >
        {playing ? "Pause" : "Play"}
      </button>
      {stepper("Next", position + 1)}
      <input
        type="range"
        aria-label="Position in the run"
        aria-valuetext={`${position} of ${last}`}
        min={0}
        max={last}
        value={position}
        onInput={({ currentTarget }) => onMove(currentTarget.valueAsNumber, false)}
      />
      <span class="muted small number">
        {position} / {last}
      </span>
    </div>
  );
}
