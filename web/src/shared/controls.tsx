import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

export type Options<T> = readonly (readonly [value: T, text: string])[];

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: Options<T>;
  onChange: (value: T) => void;
}

/** A captioned drop-down over values of any type. */
export function Select<T>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        value={options.findIndex(([option]) => option === value)}
        onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
      >
        {options.map(([, text], at) => (
          <option key={text} value={at}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A few choices side by side. */
export function Segmented<T>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={text}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={() => onChange(!checked)} />
      {children}
    </label>
  );
}

interface StepperProps {
  /** For screen readers; show a caption beside it. */
  label: string;
  value: number;
  min?: number;
  max?: number;
  onChange: (value: number) => void;
}

/** A whole number. What is typed counts once it is in range, and is undone on leaving if not. */
export function Stepper(props: StepperProps): JSX.Element {
  const { label, value, min = 1, max = 1_000_000, onChange } = props;
  const [draft, setDraft] = useState<string>();
  const allowed = (next: number): boolean => Number.isInteger(next) && next >= min && next <= max;
  const step = (by: number, sign: string, verb: string): JSX.Element => (
    <button
      type="button"
      tabIndex={-1}
      aria-label={`${verb} ${label}`}
      disabled={!allowed(value + by)}
      onClick={() => onChange(value + by)}
    >
      {sign}
    </button>
  );
  return (
    <span class="stepper">
      {step(-1, "−", "Lower")}
      <input
        type="number"
        inputMode="numeric"
        aria-label={label}
        min={min}
        max={max}
        value={draft ?? value}
        onBlur={() => setDraft(undefined)}
        onInput={({ currentTarget }) => {
          const next = currentTarget.valueAsNumber;
          setDraft(allowed(next) ? undefined : currentTarget.value);
          if (allowed(next)) onChange(next);
        }}
      />
      {step(1, "+", "Raise")}
    </span>
  );
}

interface CopyButtonProps {
  text: string | (() => string | Promise<string>);
  children: ComponentChildren;
}

/** Copies text. Where the clipboard is refused, it shows the text to be copied by hand. */
export function CopyButton({ text, children }: CopyButtonProps): JSX.Element {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = async (): Promise<void> => {
    const value = typeof text === "string" ? text : await text();
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      prompt("Copy this:", value);
    }
  };
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {copied ? "Copied" : children}
    </button>
  );
}

/** Lets a wide table scroll sideways, by keyboard too. */
export function Scroll(props: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take the focus
    <section class="scroll" aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}
