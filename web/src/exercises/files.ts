import { readSubmission, type Submission } from "quadricons/exercises";

const LARGEST_FILE_BYTES = 1_000_000;

/** Rejects with a sentence for the reader. */
export async function openAnswerFile(file: File): Promise<Submission> {
  if (file.size > LARGEST_FILE_BYTES) throw new Error("This is too large to be an answer file.");
  const text = await file.text().catch(() => {
    throw new Error("This could not be read. If it is a folder, choose the files inside it.");
  });
  return readSubmission(text);
}

/** A file name that every system takes. */
export function fileName(parts: (string | undefined)[], extension: string): string {
  const words = parts.join(" ").match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return `${[...words.join("-")].slice(0, 60).join("")}.${extension}`;
}
