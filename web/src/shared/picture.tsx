import type { JSX, RefObject } from "preact";
import { download } from "./download.js";

const PAINT = [
  ...["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray"],
  ...[
    "stroke-linejoin",
    "opacity",
    "paint-order",
    "font-family",
    "font-size",
    "font-weight",
    "text-anchor",
  ],
];
const MARGIN = 12;
/** Browsers refuse to draw on a canvas much larger than this. */
const LONGEST_SIDE = 8000;

/** A copy of a drawing that needs no style sheet. */
function standalone(svg: SVGSVGElement): { file: Blob; width: number; height: number } {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll("*")];
  [svg, ...svg.querySelectorAll("*")].forEach((original, at) => {
    const style = getComputedStyle(original);
    for (const name of PAINT) copies[at].setAttribute(name, style.getPropertyValue(name));
    for (const name of ["class", "style", "tabindex", "href"]) copies[at].removeAttribute(name);
  });
  const bounds = svg.getBBox();
  const [x, y] = [bounds.x, bounds.y].map((edge) => Math.floor(edge - MARGIN));
  const [width, height] = [bounds.width, bounds.height].map((side) => Math.ceil(side + 2 * MARGIN));
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  const fill = getComputedStyle(document.body).backgroundColor;
  const set = (element: Element, values: object): void => {
    for (const [name, value] of Object.entries(values)) element.setAttribute(name, value);
  };
  set(paper, { x, y, width, height, fill });
  set(copy, { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  copy.prepend(paper);
  // XML cannot hold most control characters, though a label can.
  const xml = new XMLSerializer().serializeToString(copy).replace(/[^\P{Cc}\t\n\r]/gu, "\uFFFD");
  return { file: new Blob([xml], { type: "image/svg+xml" }), width, height };
}

async function rasterise(svg: SVGSVGElement): Promise<Blob | null> {
  const { file, width, height } = standalone(svg);
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode();
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height));
  const canvas = document.createElement("canvas");
  canvas.width = width * scale;
  canvas.height = height * scale;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

interface PictureButtonsProps {
  /** What the picture is, in a word or two; also its file name. */
  name: string;
  /** An element that holds the drawing as its first `<svg>`. */
  holder: RefObject<Element | null>;
}

/** Saves a drawing as SVG or PNG. */
export function PictureButtons({ name, holder }: PictureButtonsProps): JSX.Element {
  const save = async (format: string): Promise<void> => {
    const svg = holder.current?.querySelector("svg");
    const file = svg && (format === "SVG" ? standalone(svg).file : await rasterise(svg));
    if (file) download(`${name.replaceAll(" ", "-")}.${format.toLowerCase()}`, file, file.type);
  };
  return (
    <span class="picture-buttons no-print">
      {["SVG", "PNG"].map((format) => (
        <button
          key={format}
          type="button"
          class="quiet"
          aria-label={`Save ${name} as ${format}`}
          onClick={() => save(format)}
        >
          ↓ {format}
        </button>
      ))}
    </span>
  );
}
