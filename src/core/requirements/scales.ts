// A level is a loss in dB inside. A user may type it on another scale, and a report then answers on that one.

import { formatDecibels, formatFixed } from "../base/format.js";

export type ScaleName = "gain" | "magnitude" | "vswr";

export interface Scale {
  readonly unit: "dB" | ":1" | "";
  readonly fromLoss: (loss: number) => number;
  readonly toLoss: (value: number) => number;
  readonly format: (value: number) => string;
}

const magnitudeOf = (loss: number): number => 10 ** (-loss / 20);
const lossOf = (magnitude: number): number => -20 * Math.log10(magnitude);

/** dB. A total reflection has no finite VSWR, and counts as this return loss: about 17,000:1. */
const LEAST_RETURN_LOSS: number = 0.001;

function vswrOf(returnLoss: number): number {
  const reflection = magnitudeOf(Math.max(returnLoss, LEAST_RETURN_LOSS));
  return (1 + reflection) / (1 - reflection);
}

/** Each falls as the loss rises. */
export const SCALES: Readonly<Record<ScaleName, Scale>> = {
  gain: { unit: "dB", fromLoss: (loss) => 0 - loss, toLoss: (gain) => 0 - gain, format: (db) => formatDecibels(db, 2) },
  magnitude: { unit: "", fromLoss: magnitudeOf, toLoss: lossOf, format: (value) => formatFixed(value, 4) },
  vswr: {
    unit: ":1",
    fromLoss: vswrOf,
    toLoss: (vswr) => lossOf((vswr - 1) / (vswr + 1)),
    format: (vswr) => `${formatFixed(vswr, 3)}:1`,
  },
};

/** A loss on a scale. Without one it stays as it is. */
export const onScale = (loss: number, scale?: ScaleName): number => (scale ? SCALES[scale].fromLoss(loss) : loss);

/** The inverse of `onScale`. */
export const asLoss = (value: number, scale?: ScaleName): number => (scale ? SCALES[scale].toLoss(value) : value);
