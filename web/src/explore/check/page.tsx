import "./check.css";
import type { JSX } from "preact";
import {
  type Context,
  type Preview,
  preview,
  type QuadriconsError,
  type Report,
  type Warning,
} from "quadricons";
import { Dimension } from "../../shared/chips.js";
import { Scroll } from "../../shared/controls.js";
import { Busy, Notice } from "../../shared/notice.js";
import { useTask } from "../../shared/task.js";
import { counted } from "../../shared/words.js";
import { type Place, startOf } from "../address.js";
import { ChooseFiles, Unreadable } from "../data/bring.js";
import type { Dataset } from "../data/dataset.js";
import { doubtsOf } from "../data/doubts.js";
import { argumentsOf, type Reading } from "../data/reading.js";
import type { Source } from "../data/source.js";
import { Message } from "../message.js";
import { Part } from "../part.js";
import { asRead } from "./as-read.js";
import { Contents } from "./contents.js";
import { Dimensions } from "./dimensions.js";
import { Remedies, reread } from "./notes.js";
import { Options } from "./options.js";
import { Welcome } from "./welcome.js";

const ROWS_SHOWN = 6;

function Rows({ seen, dataset }: { seen: Preview; dataset: Dataset | undefined }): JSX.Element {
  const rows = seen.rows.slice(0, ROWS_SHOWN);
  const read = useTask((job) => dataset && asRead(dataset, rows, job), [dataset, seen]).value;
  const dims = seen.columnNames.map((_, at) =>
    seen.dimensions.findIndex(({ columns }) => columns.includes(at + 1)),
  );
  const marked = (at: number): number | undefined => (dims[at] < 0 ? undefined : dims[at]);
  return (
    <Scroll label="First rows">
      <table class="table check-rows">
        <thead>
          <tr>
            <th scope="col">Line</th>
            {seen.columnNames.map((name, at) => (
              <th scope="col" key={at} data-dim={marked(at)}>
                <bdi>{name}</bdi>
                <small>
                  {dims[at] < 0 ? (
                    "not used"
                  ) : (
                    <Dimension dim={dims[at]}>{seen.dimensions[dims[at]].name}</Dimension>
                  )}
                </small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }, row) => (
            <tr key={line}>
              <td>{line}</td>
              {cells.map((cell, at) => (
                <td key={at} data-dim={marked(at)}>
                  <bdi>{cell.slice(0, 200)}</bdi>
                  {![undefined, "", cell].includes(read?.get(at + 1)?.[row]) && (
                    <small>
                      → <bdi>{read?.get(at + 1)?.[row]}</bdi>
                    </small>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroll>
  );
}

function Findings({
  context,
  change,
}: {
  context: Context<string>;
  change: (changes: Reading) => void;
}): JSX.Element | null {
  const messages: Omit<Warning, "code">[] = [
    ...context.report.warnings,
    ...doubtsOf(context).map((message) => ({ message })),
  ];
  if (messages.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul class="check-findings">
        {messages.map(({ message, remedies }) => (
          <li key={message}>
            <Message text={message} linked />
            <Remedies remedies={remedies} apply={change} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}

function summary({ rows, tuples, duplicates, file, skipped }: Report): string {
  const outcome = `${counted(rows, "row")}${file ? ` of ${file}` : ""} gave ${counted(tuples, "tuple")}.`;
  const repeats = duplicates > 0 ? ` ${counted(duplicates, "repeat")} counted once.` : "";
  return `${outcome}${repeats}${skipped.length === 0 ? " No row was skipped." : ""}`;
}

interface CheckProps {
  place: Place;
  source: Source;
  /** Undefined while the data is being read, or if it could not be. */
  dataset: Dataset | undefined;
  error: Error | undefined;
}

/** How the data was understood, on its real rows, with every guess open to change. */
export default function Check({ place, source, dataset, error }: CheckProps): JSX.Element {
  const { reading } = place;
  const task = useTask(
    ({ signal }) => {
      const [input, options] = argumentsOf(source.files, reading);
      return preview(input, { ...options, signal });
    },
    [source, JSON.stringify(reading)],
  );
  const seen = task.error ? undefined : task.latest;
  const report = dataset?.context?.report;
  const tabular = seen !== undefined && seen.columnNames.length > 0;
  const changed = JSON.stringify(reading) !== JSON.stringify(source.sample?.reading ?? {});
  // No option can help a picture or an empty file.
  const hopeless =
    (error as QuadriconsError | undefined)?.code === "unsupported-format" ||
    source.files[0].size === 0;

  const change = (changes: Reading): void =>
    reread(place, changes, { afresh: Boolean(error), tab: "check" });
  const wide =
    seen?.problem?.code === "bad-columns" &&
    seen.columnNames.length > 6 &&
    !reading.columns &&
    !reading.layout;
  if (error && task.running) return <Busy>Reading…</Busy>;
  if (error && seen && wide) {
    const fallback = <Dimensions {...{ seen, source, reading, change }} />;
    return <Welcome {...{ source, reading, seen, fallback }} />;
  }
  const { remedies } = (error ?? {}) as Partial<QuadriconsError>;

  return (
    <div class="stack">
      <h2>{error ? "This data could not be read" : "How the data was read"}</h2>
      {error && (
        <Unreadable
          remedies={
            <Remedies
              remedies={remedies}
              apply={(changes) => reread(place, changes, { afresh: true })}
            />
          }
        >
          <Message text={error.message} linked />
        </Unreadable>
      )}
      <div class="check-summary" aria-live="polite">
        {report ? <p class="lead">{summary(report)}</p> : !error && <Busy>Reading…</Busy>}
      </div>
      {dataset?.context && <Findings context={dataset.context} change={change} />}
      {tabular && <Rows seen={seen} dataset={dataset} />}
      {tabular && seen.layout === "tuples" && (
        <Part
          title="Dimensions"
          about="Choose 2 to 6 columns. A concept has one set from each."
          tools={report && !source.sample && <ChooseFiles>Add a table of names</ChooseFiles>}
        >
          <Dimensions {...{ seen, source, reading, change }} />
        </Part>
      )}
      {(seen || !task.running) && (changed || !hopeless) && (
        <Part title="Reading" about="Each guess can be changed; the rows above show the effect.">
          <Options {...{ seen, report, reading, change }} />
          {changed && (
            <p>
              <a class="button" href={startOf(source.id, "check")}>
                Undo all changes
              </a>
            </p>
          )}
        </Part>
      )}
      {dataset?.context && <Contents dataset={dataset} context={dataset.context} />}
    </div>
  );
}
