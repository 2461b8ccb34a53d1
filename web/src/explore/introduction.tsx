import type { JSX } from "preact";
import { Dimension } from "../shared/chips.js";
import { href } from "../shared/router.js";
import { startOf } from "./address.js";
import { ChooseFiles } from "./data/bring.js";
import { SAMPLES } from "./data/samples.js";

export function Introduction(): JSX.Element {
  return (
    <section class="introduction">
      <div>
        <h1>
          Find every group of <Dimension dim={0}>users</Dimension> who gave the same{" "}
          <Dimension dim={1}>tags</Dimension> to the same <Dimension dim={2}>things</Dimension> on
          the same <Dimension dim={3}>dates</Dimension>.
        </h1>
        <p class="muted">
          Each such group, when nothing can be added to it, is a <dfn>quadri-concept</dfn>. Below
          are those of a small example; any table of your own will do.{" "}
          <a href="#/learn">Learn how it works</a>.
        </p>
      </div>
      <div class="drop-zone">
        <p>
          <ChooseFiles /> or drop them, or <a href={href("explore/open")}>paste&nbsp;rows</a>
        </p>
        <p class="muted">Your data never leaves this device.</p>
        <p class="muted">
          Samples:
          {SAMPLES.slice(1).map(({ id, title }, at) => (
            <span key={id}>
              {at > 0 ? " · " : " "}
              <a href={startOf(id)}>{title}</a>
            </span>
          ))}
        </p>
      </div>
    </section>
  );
}
