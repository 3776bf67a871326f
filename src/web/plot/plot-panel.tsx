import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Range } from "../../core/base/frequencies.js";
import { parseFrequency } from "../../core/base/units.js";
import type { Response } from "../../core/network/response.js";
import { type CurveSource, closeRange, sourcesOf } from "../../export/filter/svg/sources.js";
import { askedDepths } from "../../export/svg/limit-marks.js";
import { COLOURS, stroke } from "../../export/svg/markup.js";
import { extent } from "../../export/svg/trace.js";
import { spanOf } from "../../filter/spec/loss-limits.js";
import { requiresEdges } from "../../result/phrases.js";
import { setField } from "../state/designing.js";
import { ifValid, limitsOf, typedLimits } from "../state/form.js";
import { isOutdated, type Snapshot, type State, update } from "../state/store.js";
import { IconButton } from "../ui/icon.js";
import { Switch } from "../ui/switch.js";
import type { Theme } from "../ui/use-theme.js";
import { Analyser } from "./analyser.js";
import { guidesOf } from "./guides.js";
import { LimitLayer, type Limits } from "./limit-layer.js";
import { plottedRange } from "./plotted-range.js";
import type { Preset, Window } from "./view.js";

interface PlotPanelProps {
  readonly state: State;
  /** Absent while the form is still being filled in. */
  readonly current?: Snapshot;
  /** The full-wave response of dimensions that have not been solved yet, from the derivatives. */
  readonly estimate?: Response;
  readonly theme: Theme;
  readonly children?: ComponentChildren;
}

const TOOLS = { Zoom: undefined, "Draw pass": "pass", "Draw stop": "reject" } as const;
type Tool = keyof typeof TOOLS;

/** GHz. The plot of an empty form. */
const BLANK_SWEEP: Range = [0, 6];

function sourcesIn(current: Snapshot | undefined, estimate?: Response, pinned?: Response): CurveSource[] {
  const extra = (name: string, response: Response | undefined, styles: CurveSource["styles"]): CurveSource[] =>
    response ? [{ name, response, hasPhase: true, styles }] : [];
  const kept = extra("pinned", pinned, { s21: stroke(COLOURS.ink, 1.2), s11: stroke(COLOURS.ink, 0.8, "2 2") });
  if (!current) return kept;
  if (estimate) {
    return [...extra("estimate", estimate, { s21: stroke(COLOURS.s21, 2), s11: stroke(COLOURS.s11, 1.6) }), ...kept];
  }
  const { result, overlay } = current;
  // Under a mask nobody asked for the prototype.
  const ideal = requiresEdges(result.report) ? result.ideal : undefined;
  // Beside the solver's, the circuit model's delay and phase would only crowd the read-out.
  const own = sourcesOf({ ...result, ideal, measurement: overlay?.data }).map((source) =>
    source.response === result.circuit ? { ...source, hasPhase: false } : source,
  );
  return [...own, ...kept];
}

/** The result's sweep; until the form has a result, one that holds all that the form names. */
function sweptIn(state: State, current: Snapshot | undefined, { pass, reject }: Limits): Range {
  const swept = current ? plottedRange(current) : BLANK_SWEEP;
  if (current && !isOutdated(state)) return swept;
  const [from, to] = (["from", "to"] as const).map((key) => ifValid(() => parseFrequency(state.form[key], key)));
  const [low, high] = extent([from ?? swept[0], to ?? swept[1], ...[...pass, ...reject].flatMap(spanOf)]);
  return low < high ? [low, high] : swept;
}

/** The response under its mask, which can be drawn and dragged. */
export function PlotPanel({ state, current, estimate, theme, children }: PlotPanelProps): JSX.Element {
  const { form, pinned } = state;
  const result = current?.result;
  const [tool, setTool] = useState<Tool>("Zoom");
  const guides = useMemo(() => result && guidesOf(result), [result]);
  const limits = useMemo(
    (): Limits => ({ pass: limitsOf(form, "pass") ?? [], reject: limitsOf(form, "reject") ?? [] }),
    [form],
  );
  const sources = useMemo(
    () => sourcesIn(current, estimate, pinned?.response),
    [estimate ?? result, current?.overlay, pinned],
  );
  const swept = sweptIn(state, current, limits);
  const deepest = Math.max(
    45,
    ...[...limits.reject, ...(guides?.floor ?? [])].map(({ attenuation }) => attenuation),
    ...askedDepths(result?.report.checks ?? []),
  );
  const lowest = Math.min(guides?.halfPower ?? -3, ...limits.pass.map(({ attenuation }) => -attenuation));
  const windows: Record<Preset, Window> = {
    Sweep: { frequencies: swept, levels: [-10 * Math.ceil(deepest / 10) - 10, 3] },
    Passband: { frequencies: result ? closeRange(result) : swept, levels: [Math.floor(lowest - 1), 0.25] },
  };
  const isPinned = result !== undefined && pinned === result;
  const tools = (
    <>
      <IconButton
        icon="pin"
        label="Pin this design, to compare others against"
        pressed={isPinned}
        disabled={!result}
        onClick={() => update({ pinned: isPinned ? undefined : result })}
      />
      <Switch label="What dragging does" choices={Object.keys(TOOLS) as Tool[]} value={tool} onChange={setTool} />
    </>
  );
  const legend = (
    <>
      {limits.pass.length + limits.reject.length + (guides?.floor.length ?? 0) > 0 && (
        <span class="reject">S21 must stay out; drag to change</span>
      )}
      {guides && <span class="band">Passband</span>}
      {guides?.edges[0] && <span class="edge">Asked edge</span>}
      {guides?.edges[0] && <span class="half">Half power</span>}
      {guides?.lines[0] && <span class="edge">Other limits</span>}
      {guides?.returnLoss && <span class="match">Least return loss</span>}
    </>
  );
  return (
    <Analyser
      {...{ sources, windows, theme, guides, tools, legend }}
      home={guides?.edges[0] ?? guides?.passbands[0]?.[1] ?? swept[0]}
      overlay={(scales) => (
        <LimitLayer
          limits={limits}
          scales={scales}
          carrier={
            result?.report.checks.find(({ unit }) => unit === "dBc")?.origin ?? result?.report.insertionLossDb ?? 0
          }
          drawing={TOOLS[tool]}
          onChange={(key, list) => {
            setTool("Zoom");
            setField(key, typedLimits(list));
          }}
        />
      )}
    >
      {children}
    </Analyser>
  );
}
