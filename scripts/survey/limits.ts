// How often the search meets limits on match, flatness, delay ripple and dBc that are known to be reachable: each set is
// read, with slack, off a textbook filter.  npx tsx scripts/survey/limits.ts SEED COUNT [em]
import { seededRandom } from "../../src/core/math/random.js";
import { analyze, design, InfeasibleError, type ModelName, type SpecInput, withSpec } from "../../src/index.js";

const [seed = 1, count = 20]: number[] = process.argv.slice(2, 4).map(Number);
const tune: ModelName = process.argv[4] === "em" ? "em" : "circuit";
const random: () => number = seededRandom(seed);
const pick = <T>(list: readonly T[]): T => list[Math.floor(random() * list.length)];
const short = (value: number): number => Number(value.toPrecision(3));

/** The limits leave a factor on a loss or a spread, and dB on a match or a rejection. */
const SLACK = { factor: 1.25, decibels: 2 } as const;

/** Undefined where the textbook filter misses its own spec. */
async function reachableLimits(): Promise<SpecInput | undefined> {
  const [centre, half, used] = [short(1 + 3 * random()), 0.04 + 0.08 * random(), 0.3 + 0.4 * random()];
  const [type, substrate] = [
    pick(["lowpass", "bandpass", "bandpass", "highpass"]),
    pick(["RO4003C", "RO4350B", "RO3010"]),
  ];
  const range = (from: number, to: number): string => `${short(from * centre)}-${short(to * centre)}GHz`;
  const [passed, ...stopped] = {
    lowpass: [range(0, used), range(1.7, 2)],
    highpass: [range(1 / used ** 0.6, 1.3 / used ** 0.6), range(0.3, 0.55)],
    bandpass: [range(1 - used * half, 1 + used * half), range(0.6, 1 - 2.5 * half), range(1 + 2.5 * half, 1.4)],
  }[type] as string[];
  const edges = type === "bandpass" ? { center: centre, bandwidth: short(2 * half * centre) } : { cutoff: centre };
  const shape = { type, order: pick([3, 5]), response: pick(["chebyshev", "butterworth"]), ripple: 0.05, ...edges };
  const witness = await design({ ...shape, substrate }, { tune });
  if (!witness.report.meetsSpec) return undefined;
  const limitsAt = ([pass, ...rest]: readonly number[]): SpecInput => ({
    pass: `${pass}dB@${passed}`,
    reject: stopped.map((span, i) => `${rest[i]}dBc@${span}`),
    match: `${rest.at(-3)}dB@${passed}`,
    flatness: `${rest.at(-2)}dB@${passed}`,
    delayRipple: `${rest.at(-1)}ns@${passed}`,
  });
  const probed = await analyze(withSpec(witness.design, limitsAt([9, 9, 9, 9])), { model: tune });
  const levels = probed.report.checks
    .filter(({ kind }) => ["pass", "reject", "match", "flatness", "delayRipple"].includes(kind))
    .map(({ bound, achieved }) =>
      short(bound === "most" ? SLACK.factor * (achieved ?? 0) : Math.min(achieved ?? 0, 40) - SLACK.decibels),
    );
  return levels.slice(1, -2).some((level) => level < 10) ? undefined : { ...limitsAt(levels), substrate };
}

let met: number = 0;
for (let made = 0; made < count; ) {
  const spec = await reachableLimits().catch((error) => {
    if (error instanceof InfeasibleError) return undefined;
    throw error;
  });
  if (!spec) continue;
  const { report } = await design(spec, { tune });
  made++;
  met += Number(report.meetsSpec && report.buildable);
  console.log(
    report.meetsSpec ? "met" : `MISSED ${JSON.stringify(spec)} ${report.problems.join(" ")}`,
    report.topology,
    report.order,
  );
}
console.log(`${met} of ${count} met on the ${tune} model.`);
