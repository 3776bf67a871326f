import type { Freedom, Variables } from "../../core/base/variables.js";
import { usualMargin } from "../../core/board/substrate.js";
import { widthForImpedance } from "../../core/circuit/microstrip/medium.js";
import { SPEED_OF_LIGHT } from "../../core/math/constants.js";
import { clamp } from "../../core/math/roots.js";
import type { Design } from "../design.js";
import { bandOf } from "../spec/band.js";
import type { Plan } from "../spec/plan.js";
import { classicWidth } from "./classic-line.js";

/** In the bulk dielectric at the upper edge, mm. */
const shortestWavelength = (plan: Plan): number => SPEED_OF_LIGHT / (bandOf(plan).upper * Math.sqrt(plan.er));

/** The widest strip that still acts as a line: a quarter of a wavelength, half way to its first transverse mode. */
export const widestStrip = (plan: Plan): number => Math.max(shortestWavelength(plan) / 4, 2 * plan.minTrack);

/** Widths that etch reliably and that the junction models describe well. */
export function comfortableWidths(plan: Plan): { readonly least: number; readonly most: number } {
  const least = Math.max(1.5 * plan.minTrack, 0.12 * plan.h);
  return { least, most: Math.max(2 * least, Math.min(shortestWavelength(plan) / 10, 10 * plan.h)) };
}

/** The variables that every design has. */
export function boardVariables(plan: Plan): Variables {
  const classic = plan.synthesis === "classic";
  return {
    feed_w: classic ? classicWidth(plan.z0, plan) : widthForImpedance(plan.z0, plan, bandOf(plan).centre),
    feed_len: plan.feedLength,
    board_margin: usualMargin(plan),
  };
}

/** The variables of a design with vias. The drill is a stock size, about a third of the board's height. */
export function viaVariables({ drill, ring, h }: Plan): { readonly via_d: number; readonly via_ring: number } {
  return { via_d: Math.max(drill, clamp(Math.round(h / 0.3) / 10, 0.3, 0.6)), via_ring: ring };
}

/** A length that may shrink to a fifth or double, but not below `least`. */
export function lengthFreedom({ variables, spec: plan }: Design, name: string, least = 0): Freedom {
  const min = Math.max(least, plan.minGap, plan.minTrack, variables[name] / 5);
  return { name, role: "length", min, max: Math.max(2 * variables[name], 3 * min) };
}

export function widthFreedom({ variables, spec: plan }: Design, name: string, least = 0): Freedom {
  const min = Math.max(least, plan.minTrack);
  return {
    name,
    role: "width",
    min,
    max: Math.max(widestStrip(plan), Math.min(variables[name], 2 * widestStrip(plan)), min),
  };
}
