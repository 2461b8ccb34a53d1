let pen: CanvasRenderingContext2D | null | undefined;
let font: string | undefined;

/** No label is shown wider than this many characters, so no more are measured. */
const LONGEST = 120;

/** The width in pixels of a label in the type of chips and drawings: 13 pixels, medium weight. */
export function textWidth(text: string): number {
  pen ??= document.createElement("canvas").getContext("2d");
  if (!pen) return text.length * 7;
  if (!font) {
    font = `500 13px ${getComputedStyle(document.body).fontFamily}`;
    pen.font = font;
  }
  return pen.measureText(text.slice(0, LONGEST)).width;
}

/** A label cut to a width, for SVG, which has no ellipsis of its own. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = [...text.slice(0, LONGEST)];
  while (letters.length > 1 && textWidth(`${letters.join("")}…`) > width) {
    letters.length -= Math.ceil(letters.length / 16);
  }
  return `${letters.join("").trimEnd()}…`;
}
