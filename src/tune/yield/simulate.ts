import type { Supervision } from "../../core/base/progress.js";
import { innerProduct } from "../../core/math/lists.js";
import { lossAt, pointAt, S11 } from "../../core/network/network.js";
import { asLoss } from "../../core/requirements/scales.js";
import {
  type BoardFigures,
  type BoardModel,
  directModel,
  isLoss,
  marginTo,
  measureBoard,
  type YieldLimit,
  type YieldProblem,
} from "./board.js";
import { type Draw, NOMINAL } from "./draws.js";
import type { SurfaceError } from "./report.js";
import { surfaceModel } from "./surface.js";

/** The boards to work out, which of the causes vary at all, and how far each edge may stray, GHz. */
interface Sampling {
  readonly draws: readonly Draw[];
  readonly varies: readonly boolean[];
  readonly tolerances: readonly number[];
}

/** The boards of one run. */
export interface YieldRun {
  readonly limits: readonly YieldLimit[];
  readonly model: BoardModel;
  readonly surfaceError: SurfaceError | null;
  readonly boards: readonly BoardFigures[];
  /** The lowest and highest level at the envelope's frequencies. */
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** The surface is checked on this many of the first boards, and as many of those farthest from nominal. */
const CHECKS: number = 3;

/** Past these errors the surface is not used. An edge's is a share of the tolerance that the edge has, and `share` is of a limit that is no loss. */
const TRUSTED = { edge: 0.05, rippleDb: 0.2, maskDb: 1, share: 0.05 } as const;

/** A level this many dB inside the mask passes whatever its error, as one in a notch does. */
const CLEAR_DB: number = 6;

/** A limit that is no loss, and is missed by this share of itself, fails whatever its error. */
const CLEAR_MISS: number = 0.5;

/** Without a surface, a run stops at this many boards. */
const MOST_DIRECT: number = 500;

/** A ripple edge jumps where a dip in the reflection just reaches its level, so two searches may find two true ones. */
function endsRipple(
  { requirements: { band }, samplerFor }: YieldProblem,
  draw: Draw,
  edge: number | undefined,
): boolean {
  if (band?.edge !== "ripple" || edge === undefined) return false;
  return Math.abs(band.returnLoss - lossAt(pointAt(samplerFor(draw), edge), S11)) < TRUSTED.rippleDb;
}

function checkSurface(
  problem: YieldProblem,
  surface: BoardModel,
  { draws, tolerances }: Sampling,
): YieldRun["surfaceError"] {
  const distance = (draw: Draw): number => innerProduct(draw, draw);
  const farthest = draws.toSorted((a, b) => distance(b) - distance(a));
  let [edgePercent, maskDb] = [0, 0];
  for (const draw of new Set([...draws.slice(0, CHECKS), ...farthest.slice(0, CHECKS)])) {
    const [quick, exact] = [surface(draw), measureBoard(problem, draw)];
    for (const [i, target] of (problem.requirements.band?.edges ?? []).entries()) {
      const error = Math.abs((quick.edges[i] ?? 0) - (exact.edges[i] ?? 0));
      const agrees = error <= Math.max(TRUSTED.edge * tolerances[i], 2e-4 * target);
      if (!agrees && !endsRipple(problem, draw, quick.edges[i])) return null;
      edgePercent = Math.max(edgePercent, (100 * error) / target);
    }
    for (const [i, limit] of problem.limits.entries()) {
      const { level, tolerance, scale } = limit;
      if (isLoss(limit)) {
        const [a, b] = [quick, exact].map(({ levels }) =>
          Math.min(asLoss(levels[i], scale), asLoss(level, scale) + CLEAR_DB),
        );
        maskDb = Math.max(maskDb, Math.abs(a - b));
        continue;
      }
      const size = tolerance ?? Math.abs(level);
      const [a, b] = [quick, exact].map(({ levels }) => Math.max(marginTo(limit, levels[i]), -CLEAR_MISS * size));
      if (!(Math.abs(a - b) <= TRUSTED.share * size)) return null;
    }
  }
  if (!(maskDb <= TRUSTED.maskDb)) return null;
  return { edgePercent: Number(edgePercent.toFixed(4)), maskDb: Number(maskDb.toFixed(2)) };
}

/** The cause that moves the first edge furthest. */
function strongestCause(surface: BoardModel): number {
  const shifts = NOMINAL.map((_, k) => {
    const [down = 0, up = 0] = [-1, 1].map((end) => surface(NOMINAL.with(k, end)).edges[0]);
    return Math.abs(up - down);
  });
  return shifts.indexOf(Math.max(...shifts));
}

/** The cheapest surface that proves true: three levels of each cause, then five of the strongest, then five of all. */
function trustedSurface(
  problem: YieldProblem,
  sampling: Sampling,
): Pick<YieldRun, "model" | "surfaceError"> | undefined {
  const { band } = problem.requirements;
  // The surface moves with the edges of a two-port.
  if (!band || problem.samplerFor(NOMINAL)([]).impedances.length !== 2) return undefined;
  const build = (count: (cause: number) => number): BoardModel | undefined =>
    surfaceModel(
      problem,
      band,
      sampling.varies.map((moves, k) => (moves ? count(k) : 1)),
    );
  const checked = (model: BoardModel | undefined): Pick<YieldRun, "model" | "surfaceError"> | undefined => {
    const surfaceError = model && checkSurface(problem, model, sampling);
    return model && surfaceError ? { model, surfaceError } : undefined;
  };
  const first = build(() => 3);
  if (!first) return undefined;
  const strongest = strongestCause(first);
  return checked(first) ?? checked(build((k) => (k === strongest ? 5 : 3))) ?? checked(build(() => 5));
}

/** Works out the drawn boards: on a response surface if one proves true, and otherwise fewer of them in full. */
export async function simulate(
  problem: YieldProblem,
  sampling: Sampling,
  { onProgress, signal }: Supervision,
): Promise<YieldRun> {
  signal?.throwIfAborted();
  const { model, surfaceError } = trustedSurface(problem, sampling) ?? {
    model: directModel(problem),
    surfaceError: null,
  };
  const [draws, perPause] =
    surfaceError || problem.isInterpolated ? [sampling.draws, 2000] : [sampling.draws.slice(0, MOST_DIRECT), 10];
  const { curve: nominal } = model(NOMINAL);
  const [low, high] = [[...nominal], [...nominal]];
  const boards: BoardFigures[] = [];
  for (const draw of draws) {
    if (boards.length % perPause === 0) {
      onProgress?.({ message: "Sampling boards", fraction: boards.length / draws.length });
      await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
    }
    const { edges, levels, curve } = model(draw);
    boards.push({ edges, levels });
    for (let i = 0; i < curve.length; i++) {
      low[i] = Math.min(low[i], curve[i]);
      high[i] = Math.max(high[i], curve[i]);
    }
  }
  return { limits: problem.limits, model, surfaceError, boards, low, high };
}
