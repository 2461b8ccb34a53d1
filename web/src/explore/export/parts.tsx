import "./export.css";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { OUTPUT_FORMATS, type OutputFormat, type Result, write } from "quadricons";
import { CopyButton, Segmented } from "../../shared/controls.js";
import { download } from "../../shared/download.js";
import { Notice } from "../../shared/notice.js";
import { absolute } from "../../shared/router.js";
import { pacer } from "../../shared/slices.js";
import { asError } from "../../shared/task.js";
import { counted, formatNumber } from "../../shared/words.js";
import { addressOf } from "../address.js";
import type { Dataset } from "../data/dataset.js";
import { Message } from "../message.js";
import { boxNoun } from "../nouns.js";
import { Part } from "../part.js";
import type { DataProps } from "../tab-props.js";
import { asCommand, asProgram, type Call } from "./code.js";

const LINKS = {
  sample: "It restores this sample, the settings and the selection.",
  text: "It holds the pasted rows as well as the settings and the selection, so whoever has it can read them.",
  file: "It holds the settings and the selection, but not the data: whoever opens it is asked for the same file.",
};

interface FilesProps {
  dataset: Dataset;
  result: Result<string>;
  /** The positions of those that the list shows. Default: all. */
  order?: Uint32Array;
}

export function Files({ dataset, result, order }: FilesProps): JSX.Element {
  const listed = order?.length ?? result.length;
  const noun = boxNoun(result);
  const [all, setAll] = useState(listed === 0);
  const [writing, setWriting] = useState<OutputFormat>();
  const [error, setError] = useState<Error>();
  const narrowed = listed < result.length;
  const stem = dataset.source.files[0].name.replace(/(-concepts|-clusters|-bursts)?\.[^.]*$/, "");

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
      const name = `${stem}-${noun}s${result.complete ? "" : "-partial"}${extension}`;
      download(name, new Blob(parts), mediaType);
    } catch (thrown) {
      setError(asError(thrown));
    }
    setWriting(undefined);
  };

  return (
    <>
      <h2>Take away {counted(narrowed && !all ? listed : result.length, noun)}</h2>
      {narrowed && (
        <div class="row">
          <Segmented
            label="Which concepts"
            value={all}
            options={[
              [false, `The ${formatNumber(listed)} listed`],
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

export function ShareLink({ dataset, place }: DataProps): JSX.Element {
  const link = absolute(addressOf(place));
  return (
    <Part title="Link" about={LINKS[dataset.source.kind]}>
      <p class="export-link">
        <input readOnly aria-label="Link" value={link} />
        <CopyButton text={link}>Copy link</CopyButton>
      </p>
    </Part>
  );
}

interface AsCodeProps {
  dataset: Dataset;
  call: Call;
  /** Says what the code gives. */
  children: ComponentChildren;
}

export function AsCode({ dataset, call, children }: AsCodeProps): JSX.Element {
  const { kind, files } = dataset.source;
  return (
    <Part
      title="As code"
      about={
        <>
          {children}{" "}
          {kind !== "file" && (
            <button type="button" class="link" onClick={() => download(files[0].name, files[0])}>
              Download {files[0].name}
            </button>
          )}
        </>
      }
    >
      <Code title="Command" text={asCommand(dataset, call)} />
      <Code title="Program" text={asProgram(dataset, call)} />
    </Part>
  );
}
