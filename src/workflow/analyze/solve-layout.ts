import { TooManyUnknownsError } from "../../core/base/errors.js";
import { describeSpan, type Sweep, sweepFrequencies } from "../../core/base/frequencies.js";
import { wrongArgument } from "../../core/base/words.js";
import { type NetworkTable, type Response, responseOf, tableOf } from "../../core/network/response.js";
import type { SolverOptions } from "../../device/solve.js";
import type { MeshDensity } from "../../em/index.js";
import type { CurrentMap } from "../../geometry/current-map.js";
import { checkOptions, checkSweep } from "../arguments.js";
import { CUT_OUT, refuseIntricate } from "./intricate.js";
import type { PreparedLayout } from "./prepare.js";

export interface LayoutSolution {
  /** The S-parameters of all the ports. */
  readonly network: NetworkTable;
  /** Those of ports 1 and 2, for plots. With one port, all but S11 are zero. */
  readonly response: Response;
  readonly unknowns: number;
  /** What it was solved over, and on. */
  readonly sweep: Sweep;
  readonly mesh: MeshDensity;
  /** The S-parameters at any rising frequencies within the sweep. */
  networkAt(frequencies: readonly number[]): NetworkTable;
  /** The surface current with port 1 driven, at a frequency within the sweep. */
  currentAt(frequency: number): CurrentMap;
}

/** GHz. A report gives frequencies in whole hertz, so one of its own may lie this far outside the sweep. */
const ROUNDING: number = 1e-9;

/** Solves a prepared layout on the full-wave model. */
export async function solveLayout(
  layout: Pick<PreparedLayout, "copper" | "board" | "ports" | "impedances">,
  options: SolverOptions & { readonly sweep: Sweep },
): Promise<LayoutSolution> {
  if (!layout?.copper || !layout.board) throw wrongArgument("layout", layout, "what prepareLayout returns");
  const { copper, board, ports, impedances: z0 = board.z0 } = layout;
  const sweep = checkSweep(checkOptions(options).sweep);
  refuseIntricate(copper);
  const { solve } = await import("../../em/index.js");
  const { from, to } = sweep;
  const solution = await solve(copper, board, { ...options, z0, from, to, ports }).catch((error: unknown) => {
    if (!(error instanceof TooManyUnknownsError)) throw error;
    throw new TooManyUnknownsError("mesh", `${error.message} ${CUT_OUT}`);
  });
  const isSolved = (frequency: number): boolean => frequency >= from - ROUNDING && frequency <= to + ROUNDING;
  const frequencies = sweepFrequencies(sweep);
  const network = solution.networkAt(frequencies);
  return {
    network: tableOf(network),
    response: responseOf(network),
    unknowns: solution.unknowns,
    sweep,
    mesh: options.mesh ?? "normal",
    networkAt: (asked) => {
      if (Array.isArray(asked) && asked.every(isSolved)) return tableOf(solution.networkAt(asked));
      throw wrongArgument("frequencies", asked, `a list of GHz within the sweep, ${describeSpan([from, to])}`);
    },
    currentAt: (frequency) => solution.currentAt(frequency),
  };
}
