import type { ComponentChildren, ComponentType, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { Busy, Notice } from "./notice.js";
import { asError, useTask } from "./task.js";

function Broken({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <Notice tone="error">
      {children}{" "}
      <button type="button" class="link" onClick={() => location.reload()}>
        Reload the page
      </button>
    </Notice>
  );
}

/** A component whose code is fetched when it is first shown. */
export function lazy<P extends object>(
  load: () => Promise<{ default: ComponentType<P> }>,
): ComponentType<P> {
  let Loaded: ComponentType<P> | undefined;
  return (props) => {
    const { error } = useTask(async () => {
      Loaded ??= (await load()).default;
    }, []);
    if (Loaded) return <Loaded {...props} />;
    if (error) return <Broken>This part could not be fetched; check your connection.</Broken>;
    return <Busy>Loading…</Busy>;
  };
}

/** Keeps a fault in one part from blanking the whole site. */
export function Boundary({ children }: { children: ComponentChildren }): ComponentChildren {
  const [thrown] = useErrorBoundary((error) => console.error(error));
  return thrown ? <Broken>Something went wrong: {asError(thrown).message}</Broken> : children;
}
