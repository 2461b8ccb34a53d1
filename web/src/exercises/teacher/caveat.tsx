import type { JSX } from "preact";

export function Caveat(): JSX.Element {
  return (
    <p class="muted small teacher-caveat">
      <strong>For practice, not for secure exams.</strong> There is no server: anyone with the link
      can have this site work out the answers, and nothing proves who made an answer file.
    </p>
  );
}
