import type { ComponentChildren, JSX } from "preact";
import type { Progress } from "quadricons";
import type { Task } from "./task.js";

interface NoticeProps {
  tone?: "info" | "success" | "warning" | "error";
  children: ComponentChildren;
}

export function Notice({ tone = "info", children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      {children}
    </div>
  );
}

/** Says that work is under way, once it has taken long enough to notice. */
export function Busy(props: { progress?: Progress; children: ComponentChildren }): JSX.Element {
  const { progress, children } = props;
  return (
    <div class="busy">
      {progress && <progress aria-label="Progress" value={progress.fraction} />}
      <span>{children}</span>
    </div>
  );
}

interface AwaitProps<T> {
  task: Task<T>;
  /** What to say meanwhile. */
  doing?: string;
  children: (value: T) => ComponentChildren;
}

/** Shows a task's progress, then its answer or its error. */
export function Await<T>({ task, doing = "Working…", children }: AwaitProps<T>): ComponentChildren {
  if (task.error) return <Notice tone="error">{task.error.message}</Notice>;
  if (task.running) return <Busy progress={task.progress}>{doing}</Busy>;
  return children(task.value as T);
}
