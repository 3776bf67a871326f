// The lists of shapes and vias, with their groups written out.

import { LIMITS } from "../../core/base/limits.js";
import { fold, listOf } from "../../core/base/words.js";
import { difference, type Expression, keyOf } from "../expression.js";
import type { Via } from "../layout.js";
import { MOTION_KEYS, motionsOf, movedPiece } from "./copies.js";
import type { Entry } from "./entry.js";
import { type DrawnPiece, loopsOfPiece } from "./plane.js";
import { readArc, readCircle, readFan } from "./round.js";
import { readBox, readPolygon } from "./straight.js";
import { readTrack } from "./track.js";

export interface NamedPiece {
  /** As the user gave it, or the kind of shape. Several may share it. */
  readonly name: string;
  readonly piece: DrawnPiece;
}

export interface DrawnCopper {
  readonly pieces: readonly NamedPiece[];
  readonly vias: readonly Via<Expression>[];
  /** The widths of its tracks and arcs, and the shorter side of each rectangle. */
  readonly widths: readonly Expression[];
}

/** A new kind of shape is one reader, and one line here. */
const READERS = {
  rect: (entry: Entry): DrawnPiece[] => [{ box: readBox(entry) }],
  track: readTrack,
  polygon: readPolygon,
  arc: readArc,
  fan: readFan,
  circle: readCircle,
} as const;

const KINDS = [...(Object.keys(READERS) as (keyof typeof READERS)[]), "group"] as const;

function readVia(entry: Entry): Via<Expression> {
  const [x, y, drill] = entry.tuple(["x", "y", "drill"]);
  return { x: x.length(), y: y.length(), diameter: drill.size() };
}

const termsIn = ({ terms }: Expression): number => terms.reduce((total, { atom }) => total + keyOf(atom).length, 0);

/** What counts against each limit. */
function countsOf({ pieces, vias }: DrawnCopper): Record<"shapes" | "vias" | "corners" | "formulaText", number> {
  const corners = pieces.flatMap(({ piece }) => loopsOfPiece(piece).flat());
  const formulaText = [...corners, ...vias].reduce((total, { x, y }) => total + termsIn(x) + termsIn(y), 0);
  return { shapes: pieces.length, vias: vias.length, corners: corners.length, formulaText };
}

/** Counts copper as it is added, and refuses it at the first entry that goes past a limit. */
function tally(): (entry: Entry, copper: DrawnCopper, copies?: number) => DrawnCopper {
  const totals = { shapes: 0, vias: 0, corners: 0, formulaText: 0 };
  return (entry, copper, copies = 1) => {
    for (const [key, count] of Object.entries(countsOf(copper)) as [keyof typeof totals, number][]) {
      totals[key] += copies * count;
      const what = key === "formulaText" ? "characters in the formulas of its corners" : key;
      if (totals[key] > LIMITS[key])
        throw entry.error(`brings the device to ${totals[key]} ${what}, but the limit is ${LIMITS[key]}.`);
    }
    return copper;
  };
}

const joinedCopper = (parts: readonly DrawnCopper[]): DrawnCopper => ({
  pieces: parts.flatMap(({ pieces }) => pieces),
  vias: parts.flatMap(({ vias }) => vias),
  widths: parts.flatMap(({ widths }) => widths),
});

function readGroup(entry: Entry, prefix: string, depth: number): DrawnCopper {
  if (depth > LIMITS.groupDepth) throw entry.error(`lies inside ${LIMITS.groupDepth} groups, which is the limit.`);
  const keys = entry.keys("shapes", "vias", ...MOTION_KEYS);
  const own = readCopper(keys, prefix, depth);
  if (own.pieces.length + own.vias.length === 0) throw entry.error("has no shapes and no vias.");
  const motions = motionsOf(keys);
  tally()(entry, own, motions.length);
  const count = tally();
  const copies = motions.map((motion) =>
    count(entry, {
      pieces: own.pieces.map(({ name, piece }) => ({ name, piece: movedPiece(piece, motion, entry.scope.values) })),
      vias: own.vias.map(({ diameter, ...at }) => ({ ...motion.move(at), diameter })),
      widths: [],
    }),
  );
  return { ...joinedCopper(copies), widths: own.widths };
}

function widthsOf(kind: keyof typeof READERS, entry: Entry, [piece]: readonly DrawnPiece[]): Expression[] {
  if (kind === "rect" && "box" in piece) {
    const { x0, y0, x1, y1 } = piece.box;
    const [shorter, longer] = [difference(x1, x0), difference(y1, y0)].sort(
      (a, b) => entry.sizeOf(a) - entry.sizeOf(b),
    );
    // The side of a square patch sets its frequency.
    return entry.sizeOf(shorter) < entry.sizeOf(longer) ? [shorter] : [];
  }
  if (kind !== "track" && kind !== "arc") return [];
  return entry.members("a mapping").flatMap(([key, width]) => (fold(key) === "width" ? [width.length()] : []));
}

function readShape(entry: Entry, prefix: string, depth: number): DrawnCopper {
  const keys = entry.keys("name", ...KINDS);
  const [kind, second] = KINDS.filter((each) => keys[each].given !== undefined);
  if (!kind) throw entry.error(`must be one of ${listOf(KINDS)}.`);
  if (second) throw entry.error(`is both a ${kind} and a ${second}. Start each shape with its own dash.`);
  const { given = "" } = keys.name;
  if (typeof given !== "string" || !/^([A-Za-z]\w{0,39})?$/.test(given))
    throw keys.name.refusal("a letter and then up to 39 letters, digits or underscores");
  const name = given || `${prefix}${kind}_${Number(entry.path.at(-1)) + 1}`;
  const body = keys[kind].called(name);
  if (kind === "group") return readGroup(body, `${name}_`, depth + 1);
  const pieces = READERS[kind](body);
  return { pieces: pieces.map((piece) => ({ name, piece })), vias: [], widths: widthsOf(kind, body, pieces) };
}

export function readCopper(
  { shapes, vias }: Readonly<Record<"shapes" | "vias", Entry>>,
  prefix: string = "",
  depth: number = 0,
): DrawnCopper {
  const count = tally();
  return joinedCopper([
    ...shapes
      .items("shape", depth === 0 ? 1 : 0, LIMITS.shapes)
      .map((shape) => count(shape, readShape(shape, prefix, depth))),
    count(vias, { pieces: [], vias: vias.items("via", 0, LIMITS.vias).map(readVia), widths: [] }),
  ]);
}
