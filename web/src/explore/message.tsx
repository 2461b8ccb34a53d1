import type { JSX } from "preact";

/** The captions of the controls that stand for the package's options. */
export const CAPTIONS = {
  badRows: "Skip broken rows",
  columns: "Dimensions",
  dateDimension: "Dates are in",
  dateFormat: "Date order",
  dates: "Group dates by",
  encoding: "Encoding",
  file: "File",
  foldCase: "Ignore letter case",
  format: "Format",
  header: "First row is a header",
  lookups: "Names from",
  min: "Minimum sizes",
  quotes: "Quotes enclose cells",
  separator: "Separator",
  sheet: "Sheet",
  skip: "Lines to skip",
  split: "Split cells at",
  timeZone: "Time zone",
} as const;

/** A sentence of the package, with the options in backticks turned into this site's controls. */
export function Message({ text }: { text: string }): JSX.Element {
  const parts = text.split(/`([^`]+)`/).map((part, at) => {
    if (at % 2 === 0) return part;
    const [, option, value] = /^(\w+)(?:: "?(.*?)"?)?$/.exec(part) ?? [];
    if (!Object.hasOwn(CAPTIONS, option)) return <code key={at}>{part}</code>;
    const setting = { true: "on", false: "off", skip: "on" }[value] ?? value;
    return (
      <b key={at}>
        {CAPTIONS[option as keyof typeof CAPTIONS]}
        {setting && `: ${setting}`}
      </b>
    );
  });
  return <>{parts}</>;
}
