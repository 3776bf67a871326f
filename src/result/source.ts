// What is said of a device that was taken from a board that exists.

import { formatFrequency, formatNumber, rounded } from "../core/base/format.js";
import { tooThickAt } from "../core/circuit/thickness.js";
import { topFrequency } from "../core/requirements/requirement.js";
import { type Device, type DeviceTask, THICKNESS_LEEWAY } from "../device/device.js";
import { waiverWarnings } from "../geometry/described/waivers.js";
import { waivedIn } from "../geometry/fab-check.js";
import type { DeviceResult } from "./result.js";
import { type Section, sentences } from "./sections.js";

type Sourced = Pick<Device, "source" | "variables">;

/** Each stretch as it would be made in the board's own CAD, in that file's coordinates. */
function describeStretches({ source, variables }: Sourced): string[] {
  return Object.entries(source?.stretches ?? {}).map(([name, { axis, at }]) => {
    const [mm, where] = [rounded(variables[name], 4), `${axis} = ${formatNumber(at, 9)}`];
    if (mm === 0) return `${name}: no change at ${where}.`;
    const change = `${mm > 0 ? "insert" : "remove"} ${Math.abs(mm)} mm at ${where}`;
    return `${name}: ${change}. All at a greater ${axis} moves by ${mm > 0 ? "+" : ""}${mm} mm.`;
  });
}

/** For whoever might order the new files in place of the old. */
const describePart = (file: string): string =>
  `The new files hold only the copper that was solved, and not the whole board of ${file}. To keep its connectors and all else, make any stretch in its own CAD.`;

/** Grounded copper is left out up to a tenth of a wavelength from its via. At this many times the frequency that nears a quarter. */
const PAST_TOP: number = 2;

/** The doubts, the other warnings and the waivers of the board that a device was taken from. */
export function sourceWarnings({ device: { source, board }, layout, requirements }: DeviceResult): string[] {
  if (!source) return [];
  const { file, to = Infinity, doubts = [], warnings = [] } = source;
  const isCoarse = requirements.quiet.length > 0 && topFrequency(requirements) > PAST_TOP * to;
  const coarse = `The copper was taken from ${file} for up to ${formatFrequency(to)}, and the limits go higher, where copper that was left out may resonate. Start again from ${file}, with these limits.`;
  return [
    describePart(file),
    ...doubts,
    ...warnings,
    ...(isCoarse ? [coarse] : []),
    ...waiverWarnings(waivedIn(layout, board), file),
  ];
}

export function sourceSections(device: Sourced): Section[] {
  const { file, changes, notes } = device.source ?? {};
  return [
    ...sentences(`Stretches, in the coordinates of ${file}`, describeStretches(device)),
    ...sentences(`What differs from ${file}`, changes),
    ...sentences("Notes", notes),
  ];
}

/** For the fab notes. */
export function sourceNotes(result: DeviceResult): string[] {
  const { device } = result;
  return [...sourceWarnings(result), ...describeStretches(device), ...(device.source?.changes ?? [])];
}

/** As for the layout itself, nothing passes with a doubt, or on a laminate that is far too thick for a frequency that is judged. */
export const isInDoubt = ({ device: { source, board }, requirements }: DeviceTask): boolean =>
  source !== undefined &&
  requirements.all.length > 0 &&
  Boolean(source.doubts?.length || tooThickAt(board, topFrequency(requirements), THICKNESS_LEEWAY));
