// A filter's own numbers as `report.json` gives them.

import { rounded } from "../../core/base/format.js";
import type { BandMeasures } from "../../core/requirements/measures.js";
import type { Finding } from "../../core/requirements/quantities/rules.js";
import type { Goals } from "../../filter/goals/goals.js";
import { hertz } from "../figures.js";
import type { Figures, RejectionFigure } from "./report.js";

export function figuresOf(measures: BandMeasures, goals: Goals): Figures {
  return {
    edges: goals.edges.map((target, i) => {
      const achieved = measures.edges[i];
      return { targetHz: hertz(target), achievedHz: achieved === undefined ? null : hertz(achieved) };
    }),
    returnLossDb: rounded(measures.returnLoss, 3),
    insertionLossDb: rounded(measures.insertionLoss, 3),
  };
}

export function rejectionFigures(findings: readonly Finding[], { spec }: Goals): RejectionFigure[] {
  const found = findings.filter(({ requirement }) => requirement.kind === "reject");
  return spec.reject.map(({ frequency, to, attenuation, unit }, i) => ({
    frequencyHz: hertz(frequency),
    ...(to !== undefined && { toHz: hertz(to) }),
    targetDb: attenuation,
    ...(unit && { unit }),
    achievedDb: rounded(found[i].achieved ?? 0, 3),
  }));
}
