import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Well under the tallest element that browsers lay out and scroll through exactly. */
const TALLEST = 8_000_000;
/** Within this distance of either end, scrolling is never scaled. */
const END_ZONE = 20_000;
const SPARE_ROWS = 3;

interface RowsInView {
  height: number;
  rows: number[];
  topOf: (row: number) => number;
  /** Scrolls so that a row lies `y` pixels below the top of the window. */
  bring: (row: number, y: number) => void;
}

/**
 * Which of many rows of equal height are in the window. Virtualising libraries give the list its
 * true height, which for 500,000 rows is more than a browser allows. Here the excess is skipped
 * when the scroll bar is dragged, while wheel, touch and keys still move pixel for pixel.
 */
export function useRowsInView(
  list: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): RowsInView {
  const height = Math.min(count * rowHeight, TALLEST);
  const excess = count * rowHeight - height;
  const scaled = height - 2 * END_ZONE;
  const view = useRef({ scrolled: 0, skipped: 0 }).current;
  const [, redraw] = useState("");

  const scrolled = (): number => -(list.current?.getBoundingClientRect().top ?? 0);
  const share = (part: number, whole: number): number => Math.min(1, Math.max(0, part / whole));
  const firstRow = (): number => Math.floor((view.scrolled + view.skipped) / rowHeight);
  const refresh = (): void => redraw(`${firstRow()} ${view.skipped} ${innerHeight}`);
  const showFrom = (offset: number): void => {
    view.skipped = Math.round(excess * share(offset - END_ZONE, scaled + excess || 1));
    scrollBy(0, offset - view.skipped - scrolled());
    view.scrolled = scrolled();
    refresh();
  };

  useLayoutEffect(() => {
    const follow = (): void => {
      const now = scrolled();
      const jumped = Math.abs(now - view.scrolled) > 2 * innerHeight;
      const due = Math.round(excess * share(now - END_ZONE, scaled || 1));
      view.scrolled = now;
      if (jumped || excess === 0) view.skipped = due;
      else if (view.skipped !== due && (due === 0 || due === excess)) showFrom(now + view.skipped);
      refresh();
    };
    view.scrolled = -Infinity;
    follow();
    addEventListener("scroll", follow, { passive: true });
    addEventListener("resize", follow);
    return () => {
      removeEventListener("scroll", follow);
      removeEventListener("resize", follow);
    };
  }, [count, rowHeight]);

  const screenful = Math.ceil(innerHeight / rowHeight);
  const first = Math.max(0, Math.min(firstRow(), count - screenful) - SPARE_ROWS);
  const end = Math.min(count, first + screenful + 2 * SPARE_ROWS);
  return {
    height,
    rows: Array.from({ length: end - first }, (_, at) => first + at),
    topOf: (row) => row * rowHeight - view.skipped,
    bring: (row, y) => showFrom(row * rowHeight - y),
  };
}
