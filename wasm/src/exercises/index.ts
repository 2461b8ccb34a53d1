export type { Cell } from "./boxes.js";
export {
  type Answer,
  type Exercise,
  type Givens,
  type Highlight,
  KINDS,
  type Kind,
  type Level,
  type Marking,
  type Note,
  type Solution,
} from "./exercise.js";
export { type ExerciseOptions, generateExercise } from "./generate.js";
export { markAnswer, solveExercise } from "./mark.js";
export { type FullSheet, generateSheet, type Sheet } from "./sheet.js";
export { decodeSheet, encodeSheet } from "./sheet-code.js";
export {
  type Marks,
  markSubmission,
  marksToCsv,
  readSubmission,
  type Submission,
  writeSubmission,
} from "./submission.js";
export { LARGEST_TABLE, type Table } from "./table.js";
