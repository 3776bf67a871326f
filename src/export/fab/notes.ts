import { pourClearance } from "../../core/circuit/surroundings.js";
import { FAB_CLASSES } from "../../core/spec/board/fab-classes.js";
import { maskOf, presetOf } from "../../core/spec/board/index.js";
import { formatLength, formatNumber } from "../../core/spec/format.js";
import type { Spec } from "../../core/spec/spec.js";
import type { Layout } from "../../geometry/layout.js";
import { copperBounds } from "../../geometry/polygon.js";
import { describeFilter, isUndecided } from "../../result/phrases.js";
import type { Report } from "../../result/report.js";
import type { Result } from "../../result/result.js";
import { printable } from "../text/printable.js";
import type { Artwork } from "./artwork.js";
import type { FabFile } from "./attributes.js";
import { holeNotes, section, stackUpNotes } from "./board-notes.js";
import { narrowestGap } from "./etch.js";
import { CONNECTOR } from "./launch.js";
import { groundWarnings, lineWidths, maskWarnings } from "./warnings.js";

function faultNotes(report: Report, warnings: readonly string[]): string[] {
  const { buildable, meetsSpec, problems } = report;
  if (!buildable) return section("DO NOT ORDER: THIS DESIGN BREAKS ITS FAB RULES", [...problems, ...warnings]);
  const misses = meetsSpec
    ? []
    : [`This design ${isUndecided(report) ? "has not been shown to meet" : "misses"} its spec.`, ...problems];
  return section("CHECK BEFORE ORDERING", [...misses, ...warnings]);
}

function etchNotes(spec: Spec, { etchCompensation, copper }: Artwork): string[] {
  const { fab, minTrack, minGap } = spec;
  const house = presetOf(spec)?.house;
  // The slack keeps a gap that is exactly at the rule from counting.
  const gap = narrowestGap(copper, minGap - 1e-5);
  const compensated = [
    `The artwork already has etch compensation: every track is drawn ${formatLength(etchCompensation)} wider, and every gap that much narrower, than it must finish. Do not add more.`,
    ...(Number.isFinite(gap) ? [`That leaves a gap of ${formatLength(gap)} in the artwork, below the rule.`] : []),
  ];
  return [
    `Rules: tracks of at least ${formatLength(minTrack)} and gaps of at least ${formatLength(minGap)}. Hold finished widths to +/- ${formatLength(FAB_CLASSES[fab].etchTolerance)}.`,
    ...(etchCompensation > 0 ? compensated : ["The artwork shows finished sizes, with no etch compensation."]),
    "The copper shapes are the circuit. Add no thieving, teardrops or markings, and keep copper that looks unconnected.",
    "The feeds and the ground run to the outline on purpose. Do not pull them back, and put no panel tabs at the feeds.",
    ...(house
      ? [
          `${house.name} asks for ${formatLength(house.edgeClearance)} between copper and outline. If it trims the feeds by that much, bridge the gap with solder at each connector.`,
        ]
      : []),
  ];
}

function maskNote(spec: Spec, { mask }: Artwork): string {
  if (mask === "open") {
    return "Both masks have a large opening over the filter on purpose. Mask on the filter would lower its frequencies.";
  }
  const modelled = maskOf(spec);
  const allowance = modelled
    ? `The design allows for ${formatLength(modelled.thickness)} on the laminate and half that on copper, with Dk ${formatNumber(modelled.er)}. Apply one coat.`
    : "The design does not allow for it, so expect lower frequencies and more loss.";
  return `The mask covers the filter and is open only for soldering. ${allowance}`;
}

function surroundingNotes(spec: Spec, layout: Layout): string[] {
  const { lid, coverEr = 1, walls } = spec;
  const { y0, y1 } = copperBounds(layout);
  const pour = (): string => {
    const { distance, shift } = pourClearance(spec, lineWidths(layout));
    return `On a larger board, keep ground pours and other copper at least ${formatLength(distance)} from the filter. There they move its frequencies by up to ${formatNumber(100 * shift, 1)}%.`;
  };
  const filling =
    coverEr > 1 ? `, and all the space between filled with a dielectric of Dk ${formatNumber(coverEr)}` : "";
  return [
    lid === undefined
      ? "The design has no lid. One close above the filter would raise its frequencies."
      : `The filter needs a grounded metal lid ${formatLength(lid)} above the laminate${filling}. These files do not include it.`,
    walls === undefined
      ? pour()
      : `The filter needs grounded metal walls along both long sides, ${formatLength(y1 - y0 + 2 * walls, 5)} apart and ${formatLength(walls)} from the outermost copper.`,
    ...(lid === undefined && walls === undefined
      ? []
      : ["The back has no mask, so that it touches the housing's floor."]),
  ];
}

function connectorNotes({ launch }: Artwork): string[] {
  if (!launch) return [];
  const { padLength, fullFeedLength } = launch;
  const short = `Cut the upper legs back to the pads' length, so that they stay clear of the filter. With a feedLength of ${formatLength(fullFeedLength)} they would fit whole.`;
  return [
    `Each end takes an edge-launch SMA connector for this board thickness, on ground pads ${formatLength(padLength, 3)} long. Solder the legs on both sides.`,
    ...(padLength < CONNECTOR.legLength ? [short] : []),
  ];
}

/** What a board house has to know, as plain text. */
export function fabNotes(
  result: Pick<Result, "design" | "layout" | "report">,
  artwork: Artwork,
  files: readonly Pick<FabFile, "path" | "purpose">[],
): string {
  const { spec } = result.design;
  const warnings = [...maskWarnings(result, artwork), ...groundWarnings(result, { sma: artwork.launch !== undefined })];
  const fileList = files.map(({ path, purpose }) => `${path}: ${purpose}`);
  const lines = [
    `Fabrication notes: ${printable(spec.name)}`,
    `Microstrip filter: ${describeFilter(spec)}`,
    ...faultNotes(result.report, warnings),
    ...section("STACK-UP", stackUpNotes(spec, artwork)),
    ...section("ETCHING", etchNotes(spec, artwork)),
    ...section("HOLES", holeNotes(artwork)),
    ...section("SOLDER MASK", [maskNote(spec, artwork)]),
    ...section("AROUND THE FILTER", surroundingNotes(spec, result.layout)),
    ...section("ASSEMBLY", connectorNotes(artwork)),
    ...section("FILES (mm, seen from the top)", fileList),
  ];
  return `${lines.join("\n")}\n`;
}
