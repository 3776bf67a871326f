import type { Requirement } from "../requirement.js";
import { DELAY_RIPPLE, FLATNESS, GAIN, GROUP_DELAY } from "./curve.js";
import { DELAY } from "./delay.js";
import { EDGE } from "./edge.js";
import { LEVEL } from "./level.js";
import { PHASE } from "./phase.js";
import { RELATIVE } from "./relative.js";
import type { QuantityRules } from "./rules.js";
import { SIZE } from "./size.js";

const QUANTITIES: { readonly [R in Requirement as R["quantity"]]: QuantityRules<R> } = {
  level: LEVEL,
  relative: RELATIVE,
  gain: GAIN,
  groupDelay: GROUP_DELAY,
  flatness: FLATNESS,
  delayRipple: DELAY_RIPPLE,
  edge: EDGE,
  delay: DELAY,
  phase: PHASE,
  size: SIZE,
};

export const rulesFor = ({ quantity }: Requirement): QuantityRules<Requirement> =>
  QUANTITIES[quantity] as QuantityRules<Requirement>;
