// What may keep a device from working as it was solved.

import { formatLength, formatNumber } from "../../core/base/format.js";
import { createMedium } from "../../core/circuit/microstrip/medium.js";
import { tooThickAt } from "../../core/circuit/thickness.js";
import { topFrequency } from "../../core/requirements/requirement.js";
import type { DeviceResult } from "../../result/result.js";
import { sourceWarnings } from "../../result/source.js";
import { type DeviceDesign, describedOf } from "./design.js";

/** A port whose edge is so wide that a line of its width has under this share of its impedance is likely the side of a track. */
const WIDE_PORT: number = 0.4;

/** mm. No connector's pin is troubled by less. */
const RECESSED: number = 0.01;

function portWarnings({ device, layout: { ports, board } }: DeviceResult): string[] {
  const medium = createMedium(device.board);
  return ports.flatMap((port, i) => {
    const depth = Math.min(port.x - board.x0, board.x1 - port.x, port.y - board.y0, board.y1 - port.y);
    const { impedance } = medium.strip(port.width);
    return [
      depth > RECESSED &&
        `Port ${i + 1} lies ${formatLength(depth, 3)} inside the board's edge, where no edge connector reaches it. Run its track straight out, as far as any other copper on that side.`,
      impedance < WIDE_PORT * device.impedances[i] &&
        `Port ${i + 1} is on an edge ${formatLength(port.width, 3)} long, the width of a ${formatNumber(impedance, 2)} ohm line. If that is the side of a track, move the port to its end.`,
    ].filter((warning) => warning !== false);
  });
}

export function deviceWarnings(design: DeviceDesign, result: DeviceResult): string[] {
  const { spec } = design;
  const { requirements } = result;
  const isLossUnknown = spec.tand === 0 && spec.substrate === undefined && !spec.lossless;
  return [
    ...sourceWarnings(result),
    ...describedOf(design).warnings,
    ...portWarnings(result),
    tooThickAt(spec, topFrequency(requirements)),
    isLossUnknown && "tand is 0, so the laminate is taken to have no loss. Give tand, or a substrate.",
    requirements.all.length === 0 &&
      "No limit was given, so the response was not judged. Give goals, match, pass or reject.",
  ].filter((warning) => typeof warning === "string");
}
