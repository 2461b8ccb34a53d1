import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Segmented } from "../shared/controls.js";
import { href, route } from "../shared/router.js";
import { SECTIONS } from "./parts.js";
import "./toolbar.css";

const NAMINGS = [
  [false, "u1, t1, …"],
  [true, "Film story"],
] as const;

function goTo(section: string | undefined): void {
  const heading = document.getElementById(`lesson-${section}`);
  heading?.focus({ preventScroll: true });
  heading?.scrollIntoView();
}

interface ToolbarProps {
  story: boolean;
  onStory(story: boolean): void;
  /** Whether the table is no longer Table 1. */
  edited: boolean;
  /** Whether the sections are there to be scrolled to. */
  ready: boolean;
}

/** Stays in view: the sections, whose table this is, and the switch of names. */
export function Toolbar({ story, onStory, edited, ready }: ToolbarProps): JSX.Element {
  const [current] = route.value.path;
  useEffect(() => goTo(current), [current, ready]);
  return (
    <div class="lesson-toolbar no-print">
      <nav aria-label="Lesson">
        {Object.entries(SECTIONS).map(([id, [short, title]]) => (
          <a
            key={id}
            href={href(`learn/${id}`)}
            title={title}
            onClick={() => id === current && goTo(id)}
          >
            {short}
          </a>
        ))}
      </nav>
      <span class="muted">{edited ? "Your table" : "The paper’s Table 1"}</span>
      <Segmented label="Names" value={story} options={NAMINGS} onChange={onStory} />
    </div>
  );
}
