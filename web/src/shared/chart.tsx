import { type PlotOptions, plot } from "@observablehq/plot";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWidth } from "./width.js";

interface ChartProps {
  /** What the chart shows, for screen readers. */
  label: string;
  /** Drawn again whenever `inputs` or the width change. */
  options: (width: number) => PlotOptions;
  inputs: readonly unknown[];
}

/** An Observable Plot that fills its container. Import it only from lazily loaded code. */
export function Chart({ label, options, inputs }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  useEffect(() => {
    if (width === 0) return;
    const style = { fontFamily: "var(--sans)", fontSize: "11px", color: "var(--ink-soft)" };
    const drawn = plot({ width, style, ...options(width) });
    // The content security policy forbids Plot's own style sheet.
    for (const sheet of drawn.querySelectorAll("style")) sheet.remove();
    drawn.setAttribute("aria-hidden", "true");
    holder.current?.replaceChildren(drawn);
  }, [width, ...inputs]);
  return <div class="chart" role="img" aria-label={label} ref={holder} />;
}
