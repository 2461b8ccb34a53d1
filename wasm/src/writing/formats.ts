/** The name of a format that `write` knows. */
export type OutputFormat = "json" | "jsonl" | "csv" | "tidy" | "peeler" | "markdown" | "latex";

/** What a menu or a download needs to know of a format. */
export interface OutputFormatInfo {
  title: string;
  /** With its dot. */
  extension: string;
  mediaType: string;
}

/** The formats that `write` knows. */
export const OUTPUT_FORMATS: Readonly<Record<OutputFormat, Readonly<OutputFormatInfo>>> = {
  json: { title: "JSON, can be opened again", extension: ".json", mediaType: "application/json" },
  jsonl: { title: "JSON Lines", extension: ".jsonl", mediaType: "application/jsonl" },
  csv: { title: "CSV, one row per concept", extension: ".csv", mediaType: "text/csv" },
  tidy: { title: "CSV, one row per member", extension: ".tidy.csv", mediaType: "text/csv" },
  peeler: { title: "Data-Peeler's format", extension: ".peeler.txt", mediaType: "text/plain" },
  markdown: { title: "Markdown table", extension: ".md", mediaType: "text/markdown" },
  latex: { title: "LaTeX table", extension: ".tex", mediaType: "application/x-tex" },
};

export const OUTPUT_FORMAT_NAMES = Object.keys(OUTPUT_FORMATS) as OutputFormat[];
