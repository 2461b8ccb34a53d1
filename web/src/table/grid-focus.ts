import { useState } from "preact/hooks";

/** A place in a grid, and how many rows and columns the cell there covers. */
export type Area = readonly [row: number, column: number, rows?: number, columns?: number];

type Place = readonly [row: number, column: number];

function covers([top, left, rows = 1, columns = 1]: Area, [row, column]: Place): boolean {
  return row >= top && row < top + rows && column >= left && column < left + columns;
}

function areaOf(element: Element): Area | undefined {
  const area = element.getAttribute("data-area");
  return area === null ? undefined : (JSON.parse(area) as Area);
}

interface GridFocus {
  /** Properties for the table. */
  grid: { onKeyDown(event: KeyboardEvent): void; onFocusIn(event: FocusEvent): void };
  /** Properties for whatever takes the focus in one cell. */
  stop(area: Area): { tabIndex: number; "data-area": string };
}

/** One tab stop for a whole grid; arrows, Home, End and the page keys move within it. */
export function useGridFocus(height: number, width: number, start: Place): GridFocus {
  const [wanted, setPlace] = useState(start);
  const clamp = ([row, column]: Place): Place => [
    Math.max(0, Math.min(row, height - 1)),
    Math.max(0, Math.min(column, width - 1)),
  ];
  const place = clamp(wanted);
  const placeIn = (area: Area): Place => (covers(area, place) ? place : [area[0], area[1]]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const area = areaOf(event.target as Element);
    if (!area || event.altKey || event.metaKey) return;
    const [top, left, rows = 1, columns = 1] = area;
    const [row, column] = placeIn(area);
    const moves: Record<string, Place | undefined> = {
      ArrowUp: [top - 1, column],
      ArrowDown: [top + rows, column],
      ArrowLeft: [row, left - 1],
      ArrowRight: [row, left + columns],
      Home: [event.ctrlKey ? 0 : row, 0],
      End: [event.ctrlKey ? height : row, width],
      PageUp: [0, column],
      PageDown: [height, column],
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const next = clamp(move);
    const stops = (event.currentTarget as Element).querySelectorAll<HTMLElement>("[data-area]");
    [...stops].find((stop) => covers(areaOf(stop) as Area, next))?.focus();
    setPlace(next);
  };

  const onFocusIn = (event: FocusEvent): void => {
    const area = areaOf(event.target as Element);
    if (area) setPlace(placeIn(area));
  };

  return {
    grid: { onKeyDown, onFocusIn },
    stop: (area) => ({ tabIndex: covers(area, place) ? 0 : -1, "data-area": JSON.stringify(area) }),
  };
}
