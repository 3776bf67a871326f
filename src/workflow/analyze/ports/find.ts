// Chooses a layout's ports from the places that could be one, and says so when the choice is not clear.

import { InputError } from "../../../core/base/errors.js";
import { listOf } from "../../../core/base/words.js";
import type { TerminatedSubstrate } from "../../../core/board/substrate.js";
import { sumOf } from "../../../core/math/lists.js";
import { cheapest, leastOf } from "../../../core/math/selection.js";
import { diagonalOf } from "../../../geometry/area/boolean.js";
import { place } from "../../../geometry/area/heal.js";
import { boundingBox, type Point, type Via } from "../../../geometry/layout.js";
import { seenFrom } from "../../../geometry/ports/across.js";
import { MOST_PORTS, type Port } from "../../../geometry/ports/port.js";
import { distance, dot, unitAt } from "../../../geometry/vectors.js";
import { pastCutOut } from "./cut-out.js";
import { circuitFinder } from "./joined.js";
import type { PortScene } from "./scene.js";
import { type RatedSite, type RatedSites, rateSites } from "./signs.js";

export interface ChosenPorts {
  readonly cuts: readonly Port[];
  /** The holes that take the connectors' pins. */
  readonly pins: readonly Via[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** They are the left and right ends of a bare drawing. A warning then names other ends, but withholds no verdict. */
  readonly isUsual?: boolean;
}

/** How much it counts that two sites are alike, face each other, and so on. The scale is that of a site's own signs. */
const WEIGHT = { width: 1, opposite: 0.5, inLine: 0.3, span: 1, oneTrack: 2, apart: -3, leftToRight: 2 } as const;

/** Another choice that scores within this of the best makes it doubtful. */
const DOUBT: number = 1.5;

/** A site with less merit than this does not look like a feed. */
const ODD: number = -1;

/** A launch that is left over is named if it has this merit, and at most so much less than a chosen one. */
const LEFT_OVER = { merit: 3, less: 6 } as const;

/** The best sites that are tried together. */
const SHORTLIST: number = 14;

export const typedPort = ({ x, y }: Point): string => `--port ${Number(x.toFixed(3))},${Number(y.toFixed(3))}`;

const nameOf = ({ cut, connector }: RatedSite): string =>
  connector ? `${connector.component.name} at ${place(cut)}` : place(cut);

function* choices<T>(items: readonly T[], count: number): Generator<T[]> {
  if (count === 0) yield [];
  for (let i = 0; count > 0 && i < items.length; i++) {
    for (const rest of choices(items.slice(i + 1), count - 1)) yield [items[i], ...rest];
  }
}

function tooFew(sites: readonly RatedSite[], count: number): InputError {
  const found = sites.length === 0 ? "no open track end was" : `only ${listOf(sites.map(nameOf), "and")} could be`;
  const fewer = sites.length > 0 ? `, or write a .s${sites.length}p` : "";
  return new InputError(
    "port",
    `port is missing: ${count} are needed, and ${found} found. Give each as --port X,Y${fewer}.`,
  );
}

/** Why a choice may be wrong, if it may. */
function doubtAbout(
  best: readonly RatedSite[],
  rivals: readonly RatedSite[],
  { sites, connectors }: RatedSites,
  isJoined: boolean,
): string | undefined {
  const least = Math.max(LEFT_OVER.merit, leastOf(best.map(({ merit }) => merit)) - LEFT_OVER.less);
  const launches = sites.filter(
    ({ isLaunch, merit, connector }) => connector?.isCoaxial || (isLaunch && merit > least),
  );
  const others = [...new Set([...rivals, ...launches])].filter((site) => !best.includes(site));
  const more =
    launches.length > best.length && launches.length <= MOST_PORTS
      ? `; a .s${launches.length}p takes ${launches.length} ports`
      : "";
  if (others.length > 0) return `${listOf(others.slice(0, 4).map(nameOf))} could be one too${more}`;
  const unreached = connectors.find((each) => each.isCoaxial && !sites.some(({ connector }) => connector === each));
  if (unreached)
    return `${unreached.component.name}, at ${place(unreached.pin)}, is not on the end of a track on this layer`;
  const bare = best.find(({ isLaunch, isFlush }) => !isLaunch && !isFlush);
  if (bare && best.some(({ isLaunch }) => isLaunch)) return `there is no sign of a connector at ${nameOf(bare)}`;
  if (!isJoined) return "nothing on this layer joins them";
  return best.some(({ merit }) => merit < ODD) ? "they do not look like feed lines" : undefined;
}

/** The likeliest `count` ports, from left to right and then by y. */
export function findPorts(scene: PortScene, board: TerminatedSubstrate, count: number): ChosenPorts {
  const rated = rateSites(scene, board);
  const { sites } = rated;
  if (sites.length < count) throw tooFew(sites, count);

  // A drawing with nothing else to go by runs from left to right.
  const extent = boundingBox(scene.pieces.map(({ box }) => box));
  const [left, right] = [extent.x0, extent.x1].map((x, side) =>
    sites.filter(({ cut }) => Math.abs(cut.x - x) < cut.overhang + 1e-3 && unitAt(cut.angle).x === 1 - 2 * side),
  );
  const isBare = !sites.some(({ isLaunch }) => isLaunch) && sites.filter(({ isFlush }) => isFlush).length < count;
  const usual = isBare && count === 2 && left.length === 1 && right.length === 1 ? [...left, ...right] : [];
  const shortlist = [...new Set([...sites.slice(0, SHORTLIST), ...usual])].sort(({ cut: a }, { cut: b }) =>
    Math.abs(a.x - b.x) > 1e-3 ? a.x - b.x : a.y - b.y,
  );

  const circuitOf = circuitFinder(scene, board.h, rated.ground);
  const areJoined = ([a, b]: readonly RatedSite[]): boolean =>
    a.piece === b.piece || circuitOf(a.piece, a.cut) === circuitOf(b.piece, b.cut);
  const span = diagonalOf(boundingBox(shortlist.map(({ piece }) => piece.box)));
  const kinship = ([a, b]: readonly RatedSite[]): number =>
    WEIGHT.width * Number(Math.abs(a.cut.width / b.cut.width - 1) < 0.02) +
    WEIGHT.opposite * Number(dot(unitAt(a.cut.angle), unitAt(b.cut.angle)) < -0.99) +
    WEIGHT.inLine * Number(Math.abs(seenFrom(a.cut, b.cut).y) < a.cut.width / 2) +
    (WEIGHT.span * distance(a.cut, b.cut)) / span +
    WEIGHT.oneTrack * Number(a.isLaunch && b.isLaunch && a.piece === b.piece) +
    WEIGHT.apart * Number(!areJoined([a, b]));
  const scored = [...choices(shortlist, count)].map((chosen) => ({
    chosen,
    score:
      sumOf(chosen.map(({ merit }) => merit)) +
      sumOf([...choices(chosen, 2)].map((pair) => kinship(pair) / (count - 1))),
  }));
  const isUsual = (chosen: readonly RatedSite[]): boolean =>
    usual.length > 0 && usual.every((site) => chosen.includes(site));
  const { chosen: best, score } =
    cheapest(scored, (each) => -each.score - WEIGHT.leftToRight * Number(isUsual(each.chosen))) ?? scored[0];

  // That habit settles a close choice, but does not make it a sure one.
  const close = scored.filter((each) => each.score > score - DOUBT).sort((a, b) => b.score - a.score);
  // On a board whose edge is known, a port that is neither there nor at a connector is as likely as any other end.
  const isSupported = !scene.hasBorder || best.every(({ isLaunch, isFlush }) => isLaunch || isFlush);
  const rivals = [
    ...close.flatMap(({ chosen }) => chosen),
    ...sites.filter(({ merit }) => !isSupported && merit > ODD),
  ];
  const doubt = doubtAbout(best, rivals, rated, [...choices(best, 2)].every(areJoined));
  const moved = best.map((site) => pastCutOut(site, scene));
  const cuts = best.map(({ cut }, i) => moved[i] ?? cut);
  const after = moved.flatMap((cut, i) => (cut && !best[i].hole ? `${i + 1}` : []));
  return {
    cuts,
    isUsual: !scene.hasBorder && isUsual(best) && best.every(({ merit }) => merit > ODD),
    pins: best.flatMap(({ hole }) => hole ?? []),
    notes:
      after.length > 0
        ? [
            `The ground is cut away under the launch, which the solver cannot model, so ${after.length > 1 ? "ports" : "port"} ${listOf(after, "and")} ${after.length > 1 ? "lie" : "lies"} after it. --port moves a port.`,
          ]
        : [],
    warnings: doubt
      ? [
          `The ports are a guess: ${doubt}. To set them, give each as --port X,Y; these are ${cuts.map(typedPort).join(" ")}.`,
        ]
      : [],
  };
}
