import "./shell.css";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import Explore from "../explore/page.js";
import { Boundary, lazy } from "../shared/lazy.js";
import { Notice } from "../shared/notice.js";
import { route } from "../shared/router.js";

const PAGES = [
  { id: "explore", title: "Explore", Page: Explore },
  { id: "learn", title: "Learn", Page: lazy(() => import("../learn/page.js")) },
  { id: "exercises", title: "Exercises", Page: lazy(() => import("../exercises/page.js")) },
];

function Missing(): JSX.Element {
  return (
    <div class="page">
      <h1>No such page</h1>
      <Notice tone="warning">
        This link leads nowhere. It may have been cut short. <a href="#/explore">Go to Explore</a>.
      </Notice>
    </div>
  );
}

export function App(): JSX.Element {
  const current = PAGES.find(({ id }) => id === route.value.page);
  const Page = current?.Page ?? Missing;
  const main = useRef<HTMLElement>(null);
  // Each part is re-entered where it was left.
  const places = useRef(new Map<string, string>()).current;
  places.set(route.value.page, location.hash || "#/explore");

  useEffect(() => {
    document.title = `${current?.title ?? "No such page"} · QuadriCons`;
  }, [current]);

  return (
    <>
      <header class="site-header no-print">
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          Skip to content
        </button>
        <a class="wordmark" href="#/explore">
          <img src="./icon.svg" alt="" width={20} height={20} />
          QuadriCons
        </a>
        <nav aria-label="Site">
          {PAGES.map(({ id, title }) => (
            <a
              key={id}
              href={(id !== current?.id && places.get(id)) || `#/${id}`}
              aria-current={id === current?.id ? "page" : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main ref={main} tabIndex={-1}>
        <Boundary key={current?.id}>
          <Page />
        </Boundary>
      </main>
    </>
  );
}
