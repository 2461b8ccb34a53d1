import "./export.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { OUTPUT_FORMATS, type OutputFormat, write } from "quadricons";
import { CopyButton, Segmented } from "../../shared/controls.js";
import { download } from "../../shared/download.js";
import { Notice } from "../../shared/notice.js";
import { absolute } from "../../shared/router.js";
import { asError } from "../../shared/task.js";
import { counted, formatNumber } from "../../shared/words.js";
import { addressOf } from "../address.js";
import { Message } from "../message.js";
import { Part } from "../part.js";
import { pacer } from "../slices.js";
import type { TabProps } from "../tabs.js";
import { asCommand, asProgram } from "./code.js";

const LINKS = {
  sample: "It restores this sample, the settings and the selection.",
  text: "It holds the pasted rows as well as the settings and the selection, so whoever has it can read them.",
  file: "It holds the settings and the selection, but not the data: whoever opens it is asked for the same file.",
};

function Files({ dataset, selection }: TabProps): JSX.Element {
  const { result, order } = selection;
  const [all, setAll] = useState(order.length === 0);
  const [writing, setWriting] = useState<OutputFormat>();
  const [error, setError] = useState<Error>();
  const narrowed = order.length < result.length;
  const stem = dataset.source.files[0].name.replace(/(-concepts)?\.[^.]*$/, "");

  const save = async (format: OutputFormat): Promise<void> => {
    if (writing) return;
    setWriting(format);
    setError(undefined);
    try {
      const select = format === "json" || (narrowed && all) ? undefined : order;
      const breathe = pacer();
      const parts: Blob[] = [];
      for (const chunk of write(result, format, { select, bom: true })) {
        parts.push(new Blob([chunk]));
        await breathe();
      }
      const { extension, mediaType } = OUTPUT_FORMATS[format];
      const name = `${stem}-concepts${result.complete ? "" : "-partial"}${extension}`;
      download(name, new Blob(parts), mediaType);
    } catch (thrown) {
      setError(asError(thrown));
    }
    setWriting(undefined);
  };

  return (
    <>
      <h2>Take away {counted(narrowed && !all ? order.length : result.length, "concept")}</h2>
      {narrowed && (
        <div class="row">
          <Segmented
            label="Which concepts"
            value={all}
            options={[
              [false, `The ${formatNumber(order.length)} listed`],
              [true, `All ${formatNumber(result.length)}`],
            ]}
            onChange={setAll}
          />
          <span class="muted small">JSON always holds them all.</span>
        </div>
      )}
      <div class="export-formats">
        {Object.entries(OUTPUT_FORMATS).map(([format, { title, extension }]) => (
          <button key={format} type="button" onClick={() => save(format as OutputFormat)}>
            {title}
            <small>{writing === format ? "Writing…" : `↓ ${extension}`}</small>
          </button>
        ))}
      </div>
      {error && (
        <Notice tone="error">
          <Message text={error.message} />
        </Notice>
      )}
      <p class="lead">
        To open a JSON result again, drop it on this site. Each chart and diagram has its own SVG
        and PNG buttons.
      </p>
    </>
  );
}

function Code({ title, text }: { title: string; text: string }): JSX.Element {
  return (
    <div class="export-code">
      <span class="eyebrow">{title}</span>
      <CopyButton text={text}>Copy {title.toLowerCase()}</CopyButton>
      <pre>{text}</pre>
    </div>
  );
}

export default function Export(props: TabProps): JSX.Element {
  const { dataset, place, selection } = props;
  const { kind, files } = dataset.source;
  const link = absolute(addressOf({ ...place, tab: "concepts" }));
  const inexact = place.search !== "" || place.filters.some((filter) => filter.kind === "time");
  return (
    <div class="stack">
      <Files {...props} />
      <Part title="Link" about={LINKS[kind]}>
        <p class="export-link">
          <input readOnly aria-label="Link" value={link} />
          <CopyButton text={link}>Copy link</CopyButton>
        </p>
      </Part>
      {dataset.context && (
        <Part
          title="As code"
          about={
            <>
              {selection.result.complete ? "The same concepts" : "The whole search, not cut short,"}{" "}
              from the <code>quadricons</code> package
              {inexact && ", but for the search and the time range"}.{" "}
              {kind !== "file" && (
                <button
                  type="button"
                  class="link"
                  onClick={() => download(files[0].name, files[0])}
                >
                  Download {files[0].name}
                </button>
              )}
            </>
          }
        >
          <Code title="Command" text={asCommand(dataset, place)} />
          <Code title="Program" text={asProgram(dataset, place)} />
        </Part>
      )}
    </div>
  );
}
