// SVG as strings, in pixels with y downward. No picture has an id, so any number can share a page.

import { escapeMarkup, printable } from "../text/printable.js";
import { wrapWords } from "../text/wrap.js";

/** Each colour can be themed as the CSS variable `--figure-NAME`. They are matched by value, so no two may be equal. */
export const COLOURS = {
  paper: "#ffffff",
  ink: "#1c2430",
  muted: "#566170",
  grid: "#e1e5ea",
  s21: "#0b63c5",
  s11: "#d9620b",
  ideal: "#8a93a0",
  "measured-s21": "#0a8f5b",
  "measured-s11": "#a63bb5",
  passband: "#e9f5ea",
  fault: "#d01c1c",
  board: "#eef3e6",
  copper: "#d9964f",
  "copper-edge": "#8a5216",
} as const;

/** For the `index`th of several curves of one kind: hues that go once round, dark enough to read on paper. */
export const familyColour = (index: number, count: number): string =>
  `hsl(${Math.round((210 + (300 * index) / Math.max(count, 2)) % 360)},75%,${index % 2 === 0 ? 36 : 48}%)`;

// Shapes carry plain colours, which every viewer shows. Only a viewer that knows CSS variables enters this block.
const THEME: string = `@supports (--a:0){${Object.entries(COLOURS)
  .flatMap(([name, colour]) =>
    ["fill", "stroke"].map(
      (paint) => `.stripsmith-figure [${paint}="${colour}"]{${paint}:var(--figure-${name},${colour})}`,
    ),
  )
  .join("")}}`;

const FONT_SIZE: number = 12;
export const LINE_HEIGHT: number = 17;
/** Blank space around a picture. */
export const MARGIN: number = 16;

export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;
export type Pixel = readonly [x: number, y: number];

/** Markup with the height that it takes up. */
export interface SvgBlock {
  readonly markup: string;
  readonly height: number;
}

export const pixels = (value: number): string => String(Math.round(value * 100) / 100);

/** `content` is markup; attribute values are escaped here. */
export function element(name: string, attributes: SvgAttributes, content: string = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? pixels(value) : escapeMarkup(value)}"`,
  );
  return `<${name}${written.join("")}${content === "" ? "/>" : `>${content}</${name}>`}\n`;
}

export const stroke = (colour: string, width: number = 1, dashes?: string): SvgAttributes => ({
  fill: "none",
  stroke: colour,
  "stroke-width": width,
  "stroke-dasharray": dashes,
});

/** For the transmission and the reflection of the `index`th of some measurements. Among several, the colour tells the file. */
export function overlayStyles(index: number, count: number): readonly [SvgAttributes, SvgAttributes] {
  if (count === 1) return [stroke(COLOURS["measured-s21"], 1.4), stroke(COLOURS["measured-s11"], 1.4)];
  // The model's own blue comes first in the family, so it is passed over.
  const colour = familyColour(index + 1, count + 1);
  return [stroke(colour, 1.4), stroke(colour, 1, "1 2")];
}

/** Path data through some points. */
export const through = (points: readonly Pixel[]): string =>
  points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${pixels(x)} ${pixels(y)}`).join("");

export const path = (data: string, style: SvgAttributes): string =>
  data ? element("path", { d: data, ...style }) : "";

export const line = (points: readonly Pixel[], style: SvgAttributes): string => path(through(points), style);

export const circle = ([cx, cy]: Pixel, r: number, style: SvgAttributes): string =>
  element("circle", { cx, cy, r, ...style });

/** Path data of the rectangle between two opposite corners. */
export const rectangle = ([x0, y0]: Pixel, [x1, y1]: Pixel): string =>
  `M${pixels(x0)} ${pixels(y0)}H${pixels(x1)}V${pixels(y1)}H${pixels(x0)}Z`;

/** Path data of an arrowhead at `tip` that points along the unit vector `[dx, dy]`. */
export function arrowhead([x, y]: Pixel, [dx, dy]: Pixel, length: number, halfWidth: number): string {
  const barb = (side: number): Pixel => [x - dx * length - side * dy, y - dy * length + side * dx];
  return `${through([[x, y], barb(halfWidth), barb(-halfWidth)])}Z`;
}

export const moved = ([x, y]: Pixel, markup: string): string =>
  element("g", { transform: `translate(${pixels(x)} ${pixels(y)})` }, markup);

export interface TextStyle {
  readonly anchor?: "start" | "middle" | "end";
  readonly colour?: string;
  readonly size?: number;
  readonly bold?: boolean;
  /** Turned to read from bottom to top. */
  readonly upright?: boolean;
}

/** `y` is the baseline. */
export function text([x, y]: Pixel, content: string, style: TextStyle = {}): string {
  const attributes = {
    x,
    y,
    fill: style.colour,
    "text-anchor": style.anchor,
    "font-size": style.size,
    "font-weight": style.bold ? "bold" : undefined,
    transform: style.upright ? `rotate(-90 ${pixels(x)} ${pixels(y)})` : undefined,
  };
  return element("text", attributes, escapeMarkup(content));
}

/** Roughly the advances of DejaVu Sans, the widest font that a viewer is likely to fall back on. */
function advance(character: string): number {
  if (/[ .,:;'|()fijlrtI-]/.test(character)) return 0.39;
  if (/[a-ln-vx-z\d_]/.test(character)) return 0.64;
  return /[A-LN-VX-Z]/.test(character) ? 0.78 : 1;
}

/** The room to leave for a text. */
export const textWidth = (content: string, { size = FONT_SIZE, bold }: TextStyle = {}): number =>
  [...content].reduce((total, character) => total + advance(character), 0) * size * (bold ? 1.13 : 1);

function shortened(content: string, room: number, style: TextStyle): string {
  if (textWidth(content, style) <= room) return content;
  const kept = [...content].slice(0, Math.floor(room / 4));
  while (textWidth(`${kept.join("")}…`, style) > room) kept.pop();
  return `${kept.join("")}…`;
}

export const stack = (blocks: readonly SvgBlock[]): SvgBlock =>
  blocks.reduce(
    (above, { markup, height }) => ({
      markup: above.markup + (markup && moved([0, above.height], markup)),
      height: above.height + height,
    }),
    { markup: "", height: 0 },
  );

/** Sentences wrapped to a picture `width` wide, each starting a line. */
export function paragraphs(sentences: readonly string[], width: number, style: TextStyle = {}): SvgBlock {
  const room = width - 2 * MARGIN;
  const lines = sentences.flatMap((sentence) => wrapWords(printable(sentence), (word) => textWidth(word, style), room));
  const written = lines.map((content, i) =>
    text([MARGIN, FONT_SIZE + i * LINE_HEIGHT], shortened(content, room, style), { colour: COLOURS.muted, ...style }),
  );
  return { markup: written.join(""), height: lines.length * LINE_HEIGHT };
}

/** A whole picture: its title on one line, then blocks from top to bottom. */
export function picture(title: string, width: number, blocks: readonly SvgBlock[]): string {
  const style = { size: 15, bold: true };
  const heading = text([MARGIN, 27], shortened(printable(title), width - 2 * MARGIN, style), style);
  const body = stack([{ markup: heading, height: 35 }, ...blocks]);
  const size = { width: Math.ceil(width), height: Math.ceil(body.height + MARGIN / 2) };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    class: "stripsmith-figure",
    role: "img",
    "aria-label": title,
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  };
  const paper = element("rect", { ...size, fill: COLOURS.paper });
  return element("svg", root, `<style>${THEME}</style>\n${paper}${element("g", { fill: COLOURS.ink }, body.markup)}`);
}

/** Whole pictures as one, from top to bottom. */
export function stackedPictures(title: string, pictures: readonly string[]): string {
  if (pictures.length === 1) return pictures[0];
  const sizes = pictures.map((svg) => (/viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? []).slice(1).map(Number));
  const { markup, height } = stack(pictures.map((svg, i) => ({ markup: svg, height: sizes[i][1] })));
  const width = Math.max(...sizes.map(([across]) => across));
  const root = { xmlns: "http://www.w3.org/2000/svg", role: "img", "aria-label": title, width, height };
  return element("svg", { ...root, viewBox: `0 0 ${width} ${height}` }, markup);
}
