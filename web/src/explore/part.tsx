import type { ComponentChildren, JSX } from "preact";

interface PartProps {
  title: string;
  /** A line that says in plain words what the part shows. */
  about?: ComponentChildren;
  children: ComponentChildren;
}

export function Part({ title, about, children }: PartProps): JSX.Element {
  return (
    <section class="stack part" aria-label={title}>
      <header>
        <h3>{title}</h3>
        {about && <p>{about}</p>}
      </header>
      {children}
    </section>
  );
}
