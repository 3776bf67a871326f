// A drill file may have its own origin, and leave its unit or decimal point unsaid. The pads can show what was meant, but
// only by a fit that chance would not give among all that were tried.

import { formatLength } from "../../core/base/format.js";
import { evenlyChosen } from "../../core/math/selection.js";
import { place } from "../../geometry/area/heal.js";
import type { Point, Via } from "../../geometry/layout.js";
import { along, distance, minus, ORIGIN } from "../../geometry/vectors.js";
import { fileError } from "../text.js";
import { type DrillTargets, fits, isOnBoard, ON_PAD } from "./drill-targets.js";
import { type Drills, INCH } from "./excellon.js";

/** So many holes, spread through the file, stand for all. */
const SAMPLE: number = 40;

/** The share of the holes that a guess must put in place. */
const MOST: number = 0.8;

/** The most that a guess may owe to chance: where the file cannot be right as it stands, and where it can. */
const CHANCE = { offBoard: 1 / 20, onBoard: 1 / 1000 } as const;

/** No hole is made smaller than the first, and few are drilled larger than the second, mm. */
const DRILL = { least: 0.04, most: 6.5 } as const;

/** A hole that takes an M2 screw needs no copper, mm. */
const MOUNTING_HOLE: number = 2;

/** One way to read a file. */
interface DrillFit {
  readonly drills: Drills;
  readonly sample: readonly Via[];
  readonly scale: number;
  readonly shift: Point;
}

const moved = (hole: Via, { scale, shift }: DrillFit): Via => ({ ...hole, ...along(shift, hole, scale) });

type HoleTest = (hole: Via) => boolean;

const shareOf = (fit: DrillFit, test: HoleTest): number =>
  fit.sample.filter((hole) => test(moved(hole, fit))).length / fit.sample.length;

/** As `shareOf` is at least `share`, but quick where it is not. */
function passes(fit: DrillFit, test: HoleTest, share: number): boolean {
  let spare = Math.floor((1 - share) * fit.sample.length + 1e-9);
  return fit.sample.every((hole) => test(moved(hole, fit)) || spare-- > 0);
}

/** The chance that `least` or more of some independent events happen. */
function chanceOfAtLeast(least: number, chances: readonly number[]): number {
  const byCount = chances.reduce((odds, p) => odds.concat(0).map((q, n) => q * (1 - p) + (odds[n - 1] ?? 0) * p), [1]);
  return byCount.slice(least).reduce((a, b) => a + b, 0);
}

const isSame = (a: DrillFit, b: DrillFit): boolean =>
  a.drills === b.drills && a.scale === b.scale && distance(a.shift, b.shift) < 2 * ON_PAD;

/** The fit that puts most holes in place, unless another does as well. */
function onlyBest(tried: readonly DrillFit[], test: HoleTest): DrillFit | undefined {
  const scored = tried.filter((fit) => passes(fit, test, MOST)).map((fit) => ({ fit, share: shareOf(fit, test) }));
  const [best, ...others] = scored.sort((a, b) => b.share - a.share);
  return others.some(({ fit, share }) => share === best.share && !isSame(fit, best.fit)) ? undefined : best?.fit;
}

/** Tries the usual origins before the others, so that each fit is weighed against all that were tried up to it. */
function search(unmoved: readonly DrillFit[], targets: DrillTargets, limit: number): DrillFit | undefined {
  const { board, pads, isOnPad, isOnCopper } = targets;
  const shifted = (...shifts: Point[]): DrillFit[] =>
    unmoved.flatMap((fit) => shifts.map((shift) => ({ ...fit, shift })));
  const [lowerLeft, ...corners] = [board.y0, board.y1].flatMap((y) => [board.x0, board.x1].map((x) => ({ x, y })));
  const usual = [unmoved, shifted(lowerLeft), shifted(...corners)];
  const ontoPads = (): DrillFit[] =>
    unmoved.flatMap((fit) =>
      evenlyChosen(fit.sample, 3).flatMap((hole) =>
        pads.filter((pad) => fits(hole, pad)).map((pad) => ({ ...fit, shift: minus(pad, moved(hole, fit)) })),
      ),
    );
  let tries = 0;
  /** `free` holes were put in place, and prove nothing. */
  const proven = (tried: readonly DrillFit[], test: HoleTest, free: number = 0): DrillFit | undefined => {
    tries += tried.length;
    const fit = onlyBest(tried, test);
    if (!fit) return undefined;
    const chances = fit.sample
      .slice(free)
      .map((hole) =>
        test === isOnPad ? targets.chanceOnPad(moved(hole, { ...fit, shift: ORIGIN })) : targets.chanceOnCopper,
      );
    const hits = Math.round(shareOf(fit, test) * fit.sample.length) - free;
    return tries * chanceOfAtLeast(hits, chances) < limit ? fit : undefined;
  };
  const onPads =
    usual.reduce<DrillFit | undefined>((found, tried) => found ?? proven(tried, isOnPad), undefined) ??
    proven(ontoPads(), isOnPad, 1);
  // Holes in a cluster land on copper together, so that alone never moves holes that could be right.
  if (onPads || limit < CHANCE.offBoard) return onPads;
  tries = 0;
  return proven(usual.flat(), isOnCopper);
}

const hasDrillSizes = (fit: DrillFit): boolean =>
  passes(fit, ({ diameter }) => diameter >= DRILL.least && diameter <= DRILL.most, 0.5);

/** Sizes in the wrong unit are 25.4 times too small, or so large that they would drill their pads away. */
function checkSizes(fit: DrillFit, name: string, { padsAt, isOnPad }: DrillTargets): void {
  const isAbsurd = (hole: Via): boolean =>
    hole.diameter < DRILL.least ||
    (!isOnPad(hole) &&
      hole.diameter / INCH >= DRILL.least &&
      padsAt(hole).some((pad) => hole.diameter > 2 * pad.width && hole.diameter / INCH < pad.width));
  const absurd = fit.sample.map((hole) => moved(hole, fit)).filter(isAbsurd);
  if (absurd.length <= fit.sample.length / 2) return;
  const [hole] = absurd;
  const [pad] = padsAt(hole);
  const size = `${formatLength(hole.diameter)} across${pad ? `, on a pad of ${formatLength(pad.width)}` : ""}`;
  throw fileError(
    name,
    `the hole at ${place(hole)} is ${size}, so the unit of its sizes is wrong. Export it again, or give --drill-file none to solve without vias.`,
  );
}

/** What is to be said of holes that no pad bears out. */
function doubtsOf(fit: DrillFit, name: string, targets: DrillTargets): Pick<AlignedDrills, "notes" | "warnings"> {
  const advice = "If they are vias, export the drill file with the Gerbers' origin, its unit and decimal points";
  const isScrewHole = (hole: Via): boolean => hole.diameter >= MOUNTING_HOLE && isOnBoard(targets, hole);
  const isInPlace = passes(fit, (hole) => targets.isOnCopper(hole) || isScrewHole(hole), MOST);
  const huge = fit.sample.map((hole) => moved(hole, fit)).find((h) => h.diameter > DRILL.most && targets.isOnCopper(h));
  const missed = fit.sample.length > 1 ? `The holes of ${name} touch` : `The hole of ${name} touches`;
  const isOffCopper = shareOf(fit, targets.isOnCopper) === 0;
  const count = shareOf(fit, targets.isOnCopper) < 0.5 ? "Most" : "Some";
  return {
    notes: isInPlace && isOffCopper ? [`${missed} none of the copper to solve, so it adds no via.`] : [],
    warnings: [
      !isInPlace &&
        `${count} holes of ${name} miss the copper, and no shift fits them better than chance would, so they stay. ${advice}.`,
      huge &&
        `The via at ${place(huge)} is ${formatLength(huge.diameter)} across. Check the unit of ${name}, or give --drill-file none.`,
    ].filter((warning) => typeof warning === "string"),
  };
}

export interface AlignedDrills extends Pick<Drills, "holes" | "bareHoles" | "slots"> {
  /** What was added to its coordinates. */
  readonly shift: Point;
  /** How many of its plated holes lie on pads. */
  readonly onPads: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * Puts a drill file's holes in the Gerbers' coordinates. `readings` is the file in each unit that it could be in, and
 * `known` the shift of the board's other drill files.
 */
export function alignDrills(
  readings: readonly Drills[],
  name: string,
  targets: DrillTargets,
  known: Point = ORIGIN,
): AlignedDrills {
  const isPlated = readings[0].holes.length > 0;
  const asWritten = readings.map((drills) => {
    const sample = evenlyChosen(isPlated ? drills.holes : drills.bareHoles, SAMPLE);
    return { drills, sample, scale: 1, shift: ORIGIN };
  });
  if (asWritten[0].sample.length === 0) return { ...readings[0], shift: ORIGIN, onPads: 0, notes: [], warnings: [] };
  const sized = asWritten.length > 1 ? asWritten.filter(hasDrillSizes) : asWritten;
  const unmoved = sized.flatMap((fit) =>
    (fit.drills.isScaleGuessed ? [1, 0.1, 10, 0.01, 100] : [1]).map((scale) => ({ ...fit, scale })),
  );
  const isOnTheBoard = (fit: DrillFit): boolean => passes(fit, (hole) => isOnBoard(targets, hole), MOST);
  const standing = sized.map((fit) => ({ ...fit, shift: known })).filter(isOnTheBoard);
  const isOnPads = (fit: DrillFit): boolean => passes(fit, targets.isOnPad, 0.5);
  const confirmed = [...standing, ...sized].find(isOnPads);
  const found =
    confirmed ??
    (isPlated ? search(unmoved, targets, CHANCE[standing.length > 0 ? "onBoard" : "offBoard"]) : undefined);
  // Of two units, one may still be left when those with absurd sizes or places are struck out.
  const fit = found ?? (standing.length === 1 ? standing[0] : asWritten.length === 1 ? asWritten[0] : undefined);
  if (!fit) {
    const advice = "Add a line METRIC or INCH before its tools, or give --drill-file none to solve without vias";
    throw fileError(name, `it does not give its unit, and the pads do not show it. ${advice}.`);
  }
  if (isPlated) checkSizes(fit, name, targets);
  const { drills, scale, shift } = fit;
  const doubts = isPlated && !found ? doubtsOf(fit, name, targets) : { notes: [], warnings: [] };
  const holes = drills.holes.map((hole) => moved(hole, fit));
  const unpointed = `${name} does not say where its decimal point is`;
  const onto = found ? "onto their pads" : "as those of the other drill file were";
  return {
    holes,
    bareHoles: drills.bareHoles.map((hole) => moved(hole, fit)),
    slots: drills.slots,
    shift,
    onPads: holes.filter(targets.isOnPad).length,
    notes: [
      readings.length > 1 &&
        `${name} does not give its unit. It was read in ${drills.unit === INCH ? "inches" : "mm"}, as only then do its holes fit the board.`,
      distance(shift, ORIGIN) > 0 &&
        `${name} has another origin than the Gerbers, so its holes were moved by ${place(shift)} ${onto}.`,
      scale !== 1 && `${unpointed}; it was put where the holes meet their pads.`,
      ...doubts.notes,
    ].filter((note) => typeof note === "string"),
    warnings:
      isPlated && !found && drills.isScaleGuessed && doubts.warnings.length === 0
        ? [`${unpointed}, and no pads show it. Check the vias in the picture, or export it with decimal points.`]
        : doubts.warnings,
  };
}
