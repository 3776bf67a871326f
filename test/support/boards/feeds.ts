// Routes a feed from each side of a filter to its launch, and finds the board that holds them.

import { widened } from "../../../src/geometry/area/boolean.js";
import { type Box, boundingBox, boundsOf, type Point } from "../../../src/geometry/layout.js";
import { along, dot, unitAt } from "../../../src/geometry/vectors.js";
import { type Artwork, at, joined, moved, moveOf, type Net, radians, rectangle } from "./artwork.js";
import type { Dice } from "./dice.js";
import type { Launch } from "./launches.js";

export interface Feed {
  readonly launch: Launch;
  /** From the filter outward. The last is where the launch's x is 0. */
  readonly corners: readonly Point[];
  /** The direction of its last stretch, away from the filter, in degrees. */
  readonly outward: number;
}

const cornersOf = ({ x0, y0, x1, y1 }: Box): Point[] => rectangle(x0, y0, x1, y1);

/** How far a point must go in a direction to be past all of a box. */
function wayOut(box: Box, from: Point, degrees: number): number {
  const way = unitAt(radians(degrees));
  return Math.max(...cornersOf(box).map((corner) => dot(corner, way))) - dot(from, way);
}

/** The turns of a feed, in degrees. An edge launch must meet the edge squarely. */
function bendsOf(dice: Dice, { isAtEdge }: Launch): number[] {
  const side = dice.pick([1, -1]);
  const bends = dice.chance(0.55) ? [] : dice.pick([[90], [90], [45, 45], [45, -45], isAtEdge ? [45, 45] : [45]]);
  return bends.map((bend) => side * bend);
}

/** The feed that leaves `tap` toward `outward`. It is straight for over 3 mm and a width before its launch. */
export function route(dice: Dice, filter: Box, tap: Point, outward: number, launch: Launch, w: number): Feed {
  const corners = [tap];
  const go = (degrees: number, length: number): number =>
    corners.push(along(corners[corners.length - 1], unitAt(radians(degrees)), length));
  const overhang = wayOut(filter, tap, outward);
  let heading = outward;
  for (const [index, bend] of bendsOf(dice, launch).entries()) {
    go(
      heading,
      index === 0 ? overhang + Math.max(launch.half + 1, 2 * w) + dice.range(0, 5) : 1.5 * w + dice.range(1, 4),
    );
    heading += bend;
  }
  const past = heading % 90 === 0 && launch.isAtEdge ? wayOut(filter, corners[corners.length - 1], heading) : 0;
  go(heading, Math.max(past + 1, (corners.length === 1 ? overhang : 0) + launch.end + 3.5 + w + dice.range(0, 9)));
  return { launch, corners, outward: heading };
}

/** The board round a filter and its feeds, and the feeds with each edge launch moved out to its edge. */
export function enclose(dice: Dice, filter: Box, margin: number, feeds: readonly Feed[], w: number): [Box, Feed[]] {
  const needed = feeds.flatMap(({ launch, corners, outward }) => {
    const last = corners[corners.length - 1];
    const half = launch.half + (launch.isAtEdge ? dice.range(0.5, 4) : dice.range(3, 9));
    const own = rectangle(-half, -half, launch.isAtEdge ? 0 : half, half).map(moveOf(outward, last).point);
    return [boundsOf(own), widened(boundsOf(corners.slice(0, -1)), w + 1.5)];
  });
  const board = boundingBox([widened(filter, margin), ...needed]);
  const reaching = (feed: Feed): Feed => {
    const last = feed.corners[feed.corners.length - 1];
    const end = along(last, unitAt(radians(feed.outward)), wayOut(board, last, feed.outward));
    return { ...feed, corners: [...feed.corners.slice(0, -1), end] };
  };
  return [board, feeds.map((feed) => (feed.launch.isAtEdge ? reaching(feed) : feed))];
}

/** The copper of a feed and its launch. It meets the filter with a square end. */
export function feedArtwork({ launch, corners, outward }: Feed, w: number, net: Net, reference: string): Artwork {
  const move = moveOf(outward + 180, corners[corners.length - 1]);
  const own = moved(launch.art, move);
  const onNet = <T extends { readonly net?: Net }>(thing: T): T => (thing.net === "in" ? { ...thing, net } : thing);
  const [tap] = corners;
  const start = at(tap.x + (Math.sign(corners[1].x - tap.x) * w) / 2, tap.y);
  const path = [start, ...corners.slice(1, -1), move.point(at(launch.feedFrom, 0))];
  return joined(
    {
      ...own,
      tracks: own.tracks.map(onNet),
      regions: own.regions.map(onNet),
      footprints: own.footprints.map((part) => ({ ...part, reference, pads: part.pads.map(onNet) })),
    },
    {
      tracks: path.slice(1).map((b, i) => ({ a: path[i], b, width: w, net })),
      regions: [{ points: rectangle(tap.x, tap.y - w / 2, start.x, tap.y + w / 2), net }],
    },
  );
}
