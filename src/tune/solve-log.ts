// What every tuner of a slow model keeps of its solves.

import { formatDecibels, formatDeviation } from "../core/base/format.js";
import type { Supervision } from "../core/base/progress.js";
import type { Variables } from "../core/base/variables.js";
import type { Measures } from "../core/requirements/measures.js";
import type { Finding } from "../core/requirements/quantities/rules.js";
import type { RequirementKind } from "../core/requirements/requirement.js";
import { better, type Problem, succeeds, type Trial, type Trust, type TuneOutcome, trialOf } from "./problem.js";
import type { Solved } from "./sensitivities.js";

/** Such as the full-wave solver. */
export interface SlowModel<S extends Solved> extends Trust {
  readonly solve: (variables: Variables) => Promise<S>;
  /** Whether to give up, with the best trial so far. */
  readonly isSpent?: (best: Trial) => boolean;
}

export interface SolvedTrial<S> extends Trial {
  readonly solved: S;
}

export interface SlowOutcome<S> extends TuneOutcome {
  readonly before: SolvedTrial<S>;
  readonly after: SolvedTrial<S>;
}

/** Edges within about a third of their tolerance, and return loss within 1 dB. */
const GOOD_SHORTFALL: number = 0.15;

/** A device that meets its requirements gets this many more solves to do better in. */
const POLISHING_SOLVES: number = 2;

/** The worst points of so many of the latest solves are watched. Older ones belong to other dimensions. */
const REMEMBERED_SOLVES: number = 3;

function describeTrial({ measures, findings }: Trial): string {
  const ofKind = (kind: RequirementKind): Finding[] => findings.filter(({ requirement }) => requirement.kind === kind);
  const edges = ofKind("edge").map(({ achieved, requirement }) =>
    achieved ? formatDeviation(achieved, requirement.target) : "none",
  );
  const margins = (["pass", "reject", "goal"] as const).flatMap((kind) => {
    const found = ofKind(kind).flatMap(({ requirement, margin }) => (requirement.quantity === "level" ? margin : []));
    return found.length > 0 ? [`${kind} margin ${formatDecibels(Math.min(...found), kind === "reject" ? 1 : 2)}`] : [];
  });
  return [
    ...(edges.length > 0 ? [`edges ${edges.join(", ")}`] : []),
    ...margins,
    ...(Number.isNaN(measures.returnLoss) ? [] : [`return loss ${formatDecibels(measures.returnLoss)}`]),
  ].join(", ");
}

/** Holds the best trial so far, so that it survives an interruption. */
export class SolveLog<S extends Solved, Model extends SlowModel<S> = SlowModel<S>> {
  protected solves: number = 0;
  protected best?: SolvedTrial<S>;
  private first?: SolvedTrial<S>;
  private successes: number = 0;
  private readonly seen: Measures[] = [];

  constructor(
    protected readonly problem: Problem,
    protected readonly model: Model,
    private readonly supervision: Supervision,
  ) {}

  /** Which of two trials is kept. */
  protected preferred(held: SolvedTrial<S>, other: SolvedTrial<S>): SolvedTrial<S> {
    return better(held, other);
  }

  protected describe(trial: Trial): string {
    return describeTrial(trial);
  }

  /** The measures whose worst points are to be watched. */
  protected get latest(): Measures[] {
    return this.seen.slice(-REMEMBERED_SOLVES);
  }

  protected get isMet(): boolean {
    return this.best !== undefined && succeeds(this.best);
  }

  /** Whether the work is used up, or the best trial is good enough. */
  protected isDone(mostSolves: number): boolean {
    const { best } = this;
    if (!best) return false;
    if (this.solves >= mostSolves || this.model.isSpent?.(best)) return true;
    return this.isMet && (best.shortfall < GOOD_SHORTFALL || this.successes > POLISHING_SOLVES);
  }

  protected async solve(variables: Variables): Promise<SolvedTrial<S>> {
    const { problem, model, supervision } = this;
    supervision.signal?.throwIfAborted();
    const solved = await model.solve(variables);
    const trial = { ...trialOf(problem, variables, solved.sample, model), solved };
    this.first ??= trial;
    this.best = this.preferred(this.best ?? trial, trial);
    this.seen.push(trial.measures);
    if (this.isMet) this.successes++;
    this.solves++;
    supervision.onProgress?.({ message: `Full-wave solve ${this.solves}: ${this.describe(trial)}` });
    return trial;
  }

  /** When the run is aborted it returns the best so far, or rejects if nothing is solved yet. */
  async outcomeOf(run: Promise<void>): Promise<SlowOutcome<S>> {
    const { signal } = this.supervision;
    let interrupted = false;
    try {
      await run;
    } catch (error) {
      if (!signal?.aborted) throw error;
      interrupted = true;
    }
    if (!this.first || !this.best) throw signal?.reason;
    return { before: this.first, after: this.best, evaluations: this.solves, interrupted };
  }
}
