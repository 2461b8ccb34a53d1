import type { ComponentChildren, JSX } from "preact";

interface PartProps {
  title: string;
  /** A line that says in plain words what the part shows. */
  about?: ComponentChildren;
  /** Controls to stand beside the heading. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Part({ title, about, tools, children }: PartProps): JSX.Element {
  return (
    <section class="stack part" aria-label={title}>
      <header class="heading">
        <div>
          <h3>{title}</h3>
          {about && <p class="lead">{about}</p>}
        </div>
        {tools}
      </header>
      {children}
    </section>
  );
}
