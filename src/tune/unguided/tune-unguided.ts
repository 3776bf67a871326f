// The tuner for a slow model with no circuit model or guide to show the way. It needs only a rough start.

import { unlessRefused } from "../../core/base/errors.js";
import type { Range } from "../../core/base/frequencies.js";
import type { Supervision } from "../../core/base/progress.js";
import type { Variables } from "../../core/base/variables.js";
import type { Sampler } from "../../core/network/network.js";
import { searchRange } from "../../core/requirements/band/edges.js";
import type { Requirements } from "../../core/requirements/requirement.js";
import { better, type Problem, succeeds, type Trial } from "../problem.js";
import type { Solved } from "../sensitivities.js";
import { type SlowModel, type SlowOutcome, type SolvedTrial, SolveLog } from "../solve-log.js";
import { type FabLimit, firstBreach, type RuleCheck } from "./fab-limits.js";
import { otherStarts } from "./restarts.js";
import { SEARCHED_FACTOR } from "./scaling.js";
import { slopesOf } from "./slopes.js";
import { broadStep, closeStep, type Footing, forecastOf, missOf, type ProposedStep } from "./step.js";
import { surrogateOf } from "./surrogate.js";

export interface UnguidedModel<S extends Solved> extends SlowModel<S> {
  /** The frequencies that a solve holds, GHz. */
  readonly band: Range;
  /** The start must keep these rules, and so will every trial. */
  readonly check: RuleCheck;
  /** The solves that may be spent on other starts, if the first leads to a miss. Default none. */
  readonly spareSolves?: number;
}

/** A tune that converges takes under fifteen. This ends one that creeps. */
const MOST_SOLVES: number = 40;

/** So many pairs of other starts are tried, each for so many solves. */
const RESTARTS = { pairs: 3, solves: 15 } as const;

/** As `Footing` counts it. A move under `leastStride` is lost in the mesh's own noise. */
export const RADIUS = { first: 0.4, most: 3, leastStride: 1e-4 } as const;

/** A step that gives over `kept` of what it promised widens the radius, and one that gives under `broken` narrows it. */
const PROMISE = { kept: 0.6, broken: 0.25 } as const;

/** Each stage ends when a step promises less than this share of its cost. */
const LEAST_GAIN = { broad: 0.1, polishing: 0.25, close: 0.03 } as const;

/** A tune that has cut its miss to this share has come far enough to have taken a wrong turn. */
const LONG_WAY: number = 0.1;

/** The part of the solved band from which a response may come to lie on its limits. */
function windowOf({ all, band }: Requirements, [from, to]: Range): Range {
  const judged = [...all.flatMap(({ ranges }) => ranges.flat()), ...(band ? searchRange(band) : [])];
  return [Math.max(from, Math.min(...judged) / SEARCHED_FACTOR), Math.min(to, Math.max(...judged) * SEARCHED_FACTOR)];
}

/** Of two trials that both miss, the one that misses by less. */
export const nearer = <T extends Trial>(held: T, other: T): T =>
  succeeds(held) || succeeds(other) ? better(held, other) : missOf(other) < missOf(held) ? other : held;

/** The same footing, with all but the lengths held. */
function onLengths(footing: Footing): Footing {
  const { problem, from } = footing;
  const freedoms = problem.freedoms.map((freedom) => {
    const value = from.variables[freedom.name];
    return freedom.role === "length" ? freedom : { ...freedom, min: value, max: value };
  });
  return { ...footing, problem: { ...problem, freedoms } };
}

/** What a step from a solved trial stands on. */
export async function footingAt<S extends Solved>(
  problem: Problem,
  model: UnguidedModel<S>,
  from: SolvedTrial<S>,
): Promise<Footing> {
  const around = { variables: from.variables, freedoms: problem.freedoms };
  const surrogate = surrogateOf(await slopesOf(from.solved, around, windowOf(problem.requirements, model.band)));
  const { check } = model;
  return { problem, trust: model, surrogate, seen: [from.measures], from, radius: RADIUS.first, check, limits: [] };
}

type Proposer = (footing: Footing) => ProposedStep;

class UnguidedTuner<S extends Solved> extends SolveLog<S, UnguidedModel<S>> {
  private mostSolves: number = MOST_SOLVES;
  private readonly limits: FabLimit[] = [];
  private readonly footings: WeakMap<Trial, Footing> = new WeakMap();

  protected override preferred(held: SolvedTrial<S>, other: SolvedTrial<S>): SolvedTrial<S> {
    return nearer(held, other);
  }

  protected override describe(trial: Trial): string {
    const met = `${trial.findings.filter(({ margin }) => margin >= 0).length} of ${trial.findings.length} limits met`;
    return [met, super.describe(trial)].filter(Boolean).join(", ");
  }

  private get finished(): boolean {
    return this.isDone(this.mostSolves);
  }

  /** Undefined for copper that the solver refuses. */
  private attempt(variables: Variables): Promise<SolvedTrial<S> | undefined> {
    return unlessRefused(() => this.solve(variables));
  }

  private async footingOf(from: SolvedTrial<S>, radius: number): Promise<Footing> {
    const footing = this.footings.get(from) ?? (await footingAt(this.problem, this.model, from));
    this.footings.set(from, footing);
    return { ...footing, seen: [...this.latest, from.measures], radius, limits: this.limits };
  }

  /**
   * Solves a proposal. A long step along a curved valley lands on its side, often with a resonator a little out of tune,
   * so one that gains too little is given a second step from there, if that should make it good.
   */
  private async take(
    proposal: ProposedStep,
    propose: Proposer,
    radius: number,
  ): Promise<[SolvedTrial<S> | undefined, number]> {
    const keptBy = (trial: Trial, sample: Sampler): number => proposal.gainOf(trial, sample) / proposal.promise;
    const trial = await this.attempt(proposal.variables);
    const kept = trial ? keptBy(trial, trial.solved.sample) : 0;
    if (!trial || kept > PROMISE.broken || this.finished) return [trial, kept];
    const footing = await this.footingOf(trial, radius);
    const { variables } = propose(footing);
    const forecast = keptBy(forecastOf(footing, variables), (at) => footing.surrogate.evaluate(variables, at));
    const second = forecast > PROMISE.kept ? await this.attempt(variables) : undefined;
    const keptThen = second ? keptBy(second, second.solved.sample) : -Infinity;
    return keptThen > kept ? [second, Math.min(keptThen, PROMISE.kept)] : [trial, kept];
  }

  /** Steps until one promises less than `leastGain` of its cost. */
  private async descend(start: SolvedTrial<S>, propose: Proposer, leastGain: () => number): Promise<SolvedTrial<S>> {
    let [from, radius, widest]: [SolvedTrial<S>, number, number] = [start, RADIUS.first, RADIUS.most];
    for (let steps = 0; steps < MOST_SOLVES && !this.finished; steps++) {
      const footing = await this.footingOf(from, radius);
      let proposal = propose(footing);
      // Where most of the cost cannot be mended, the radius alone may be what holds a step back.
      if (!this.isMet && radius < widest && !(proposal.promise > leastGain())) {
        radius = widest;
        proposal = propose({ ...footing, radius });
      }
      const { stride, promise } = proposal;
      if (!(promise > leastGain() && stride > RADIUS.leastStride)) break;
      // At this radius the same step would cost all that it promises, so that about half of it would be taken.
      const narrower = Math.min(radius / 2, stride / Math.sqrt(promise));
      const [trial, kept] = await this.take(proposal, propose, narrower);
      if (kept > PROMISE.kept) radius = Math.min(RADIUS.most, 2 * radius);
      else if (!(kept > PROMISE.broken)) [radius, widest] = [narrower, narrower];
      if (trial && kept > 0) from = trial;
    }
    return from;
  }

  /** Seeks margin to every limit, and then gives it up if that is what it takes to meet them. */
  private async tuneFrom(start: SolvedTrial<S>): Promise<void> {
    const near = await this.descend(
      start,
      (footing) => broadStep(footing, !this.isMet),
      () => LEAST_GAIN[this.isMet ? "polishing" : "broad"],
    );
    // A limit that was learnt far away may no longer lie where the rule does.
    this.limits.length = 0;
    if (!this.isMet) await this.descend(nearer(near, start), closeStep, () => (this.isMet ? 1 : LEAST_GAIN.close));
  }

  /** While resonators are out of tune, a stronger coupling hides it and leads astray. So a second try tunes them first. */
  private async tuneLengthsFirst(first: SolvedTrial<S>): Promise<void> {
    const { freedoms } = this.problem;
    const lengths = freedoms.filter(({ role }) => role === "length").length;
    const hasStrayed = !this.isMet && missOf(this.best ?? first) < LONG_WAY * missOf(first);
    if (!hasStrayed || lengths === 0 || lengths === freedoms.length) return;
    const lengthsFirst: Proposer = (footing) => broadStep(onLengths(footing), true);
    await this.tuneFrom(await this.descend(first, lengthsFirst, () => LEAST_GAIN.polishing));
  }

  /** Resonances that start in the wrong order come to rest where the limits only seem to conflict. */
  private async restart(): Promise<void> {
    const { start, freedoms } = this.problem;
    const last = this.solves + (this.model.spareSolves ?? 0);
    for (const variables of otherStarts(start, freedoms, RESTARTS.pairs)) {
      this.mostSolves = Math.min(last, this.solves + RESTARTS.solves);
      if (this.isMet || this.finished) return;
      const trial = firstBreach(this.model.check, start, variables) ? undefined : await this.attempt(variables);
      if (trial) await this.tuneFrom(trial);
    }
  }

  async run(): Promise<void> {
    const first = await this.solve(this.problem.start);
    if (this.problem.freedoms.length === 0) return;
    await this.tuneFrom(first);
    await this.tuneLengthsFirst(first);
    await this.restart();
  }
}

/** When aborted it returns the best so far, or rejects if nothing is solved yet. */
export function tuneUnguided<S extends Solved>(
  problem: Problem,
  model: UnguidedModel<S>,
  supervision: Supervision = {},
): Promise<SlowOutcome<S>> {
  const tuner = new UnguidedTuner(problem, model, supervision);
  return tuner.outcomeOf(tuner.run());
}
