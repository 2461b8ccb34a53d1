/** What was detected, skipped and merged while reading. */
export interface Report {
  /** The number of data rows in the source. */
  rows: number;
}
