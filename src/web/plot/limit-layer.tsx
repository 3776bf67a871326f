import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { roundStep } from "../../export/svg/plot.js";
import { clampTo, extent } from "../../export/svg/trace.js";
import { describeLimit, spanOf } from "../../filter/spec/loss-limits.js";
import type { LossLimit } from "../../filter/spec/spec.js";
import type { LimitKey } from "../state/form.js";
import type { Scales } from "./chart.js";

export type Limits = Readonly<Record<LimitKey, readonly LossLimit[]>>;

interface LimitLayerProps {
  readonly limits: Limits;
  readonly scales: Scales;
  /** The loss that dBc counts from, dB. */
  readonly carrier: number;
  /** The kind of limit that a drag on the empty plot draws. Without one, that drag zooms. */
  readonly drawing?: LimitKey;
  readonly onChange: (key: LimitKey, list: readonly LossLimit[]) => void;
}

/** A limit that is being dragged by its level, by an end, or as a point. */
interface Drag {
  readonly key: LimitKey;
  readonly index: number;
  readonly limit: LossLimit;
  readonly moves: "level" | "end" | "point";
  /** The end that stays, GHz. */
  readonly anchor: number;
}

/** The step that a dragged level is rounded to, and its least value, dB. */
const LEVELS: Readonly<Record<LimitKey, readonly [step: number, least: number]>> = { pass: [0.1, 0.1], reject: [1, 4] };

const rounded = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(10));

/** The regions that S21 must stay out of, with handles. The form's boxes do the same by keyboard. */
export function LimitLayer({ limits, scales, carrier, drawing, onChange }: LimitLayerProps): JSX.Element {
  const { width, height, frequencies, values } = scales;
  const host = useRef<SVGSVGElement>(null);
  const [drag, setDrag] = useState<Drag>();
  const [across, down] = [frequencies[1] - frequencies[0], values[1] - values[0]];
  const x = (frequency: number): number => (width * (frequency - frequencies[0])) / across;
  const y = (loss: number): number => (height * (values[1] + loss)) / down;

  const pointedAt = ({ clientX, clientY }: PointerEvent, key: LimitKey, unit?: LossLimit["unit"]): LossLimit => {
    const { left = 0, top = 0 } = host.current?.getBoundingClientRect() ?? {};
    const [step, least] = LEVELS[key];
    return {
      frequency: rounded(
        frequencies[0] + across * clampTo((clientX - left) / width, [0, 1]),
        roundStep(across / width),
      ),
      attenuation: Math.max(
        least,
        rounded(down * clampTo((clientY - top) / height, [0, 1]) - values[1] - (unit ? carrier : 0), step),
      ),
      ...(unit && { unit }),
    };
  };
  const listOf = (key: LimitKey): readonly LossLimit[] =>
    drag?.key === key ? limits[key].toSpliced(drag.index, 1, drag.limit) : limits[key];
  const grab = (event: PointerEvent, start: Drag): void => {
    if (event.button !== 0) return;
    host.current?.setPointerCapture(event.pointerId);
    setDrag(start);
  };
  const draw = (event: PointerEvent, key: LimitKey): void => {
    const limit = pointedAt(event, key);
    grab(event, { key, index: limits[key].length, limit, moves: "end", anchor: limit.frequency });
  };
  const moved = (event: PointerEvent, { key, limit, moves, anchor }: Drag): LossLimit => {
    const at = pointedAt(event, key, limit.unit);
    if (moves !== "end") return moves === "point" ? at : { ...limit, attenuation: at.attenuation };
    const [frequency, to] = extent([anchor, at.frequency]);
    return { attenuation: limit.attenuation, unit: limit.unit, frequency, ...(to > frequency && { to }) };
  };
  const release = (): void => {
    setDrag(undefined);
    if (drag && drag.limit !== limits[drag.key][drag.index]) onChange(drag.key, listOf(drag.key));
  };

  const region = (key: LimitKey, limit: LossLimit, index: number): JSX.Element => {
    const [from, to] = spanOf(limit);
    const [left, right, level] = [
      clampTo(x(from), [-9, width + 9]),
      clampTo(x(to), [-9, width + 9]),
      y(limit.attenuation + (limit.unit ? carrier : 0)),
    ];
    const far = key === "pass" ? height : 0;
    const take = (moves: Drag["moves"], anchor: number) => (event: PointerEvent) =>
      grab(event, { key, index, limit, moves, anchor });
    const handle = (cx: number, anchor: number): JSX.Element => (
      <circle
        class="handle"
        cx={clampTo(cx, cx < -8 ? [-20, -20] : [3, width + 20])}
        cy={level}
        r={3.5}
        onPointerDown={take(to > from ? "end" : "point", anchor)}
      />
    );
    return (
      <g key={`${key} ${index}`} class={key}>
        <title>{`${key === "pass" ? "At most" : "At least"} ${describeLimit(limit)}`}</title>
        <path class="keep-out" d={`M${left} ${far}V${level}H${right}V${far}`} />
        <path class="level" d={`M${left} ${level}H${right}`} onPointerDown={take("level", from)} />
        {handle(left, to)}
        {to > from && handle(right, from)}
      </g>
    );
  };
  return (
    <svg
      ref={host}
      class="limit-layer"
      aria-hidden="true"
      style={{ left: `${scales.left}px`, top: `${scales.top}px`, width: `${width}px`, height: `${height}px` }}
      data-active={Boolean(drawing || drag)}
      onPointerMove={(event) => drag && setDrag({ ...drag, limit: moved(event, drag) })}
      onPointerUp={release}
      onPointerCancel={() => setDrag(undefined)}
    >
      {(["pass", "reject"] as const).map((key) => listOf(key).map((limit, index) => region(key, limit, index)))}
      {drawing && <rect class="sheet" width={width} height={height} onPointerDown={(event) => draw(event, drawing)} />}
      {(drag || drawing) && (
        <text x={width / 2} y={height - 8}>
          {drag
            ? describeLimit(drag.limit)
            : `Drag across the band, at its ${drawing === "pass" ? "most" : "least"} loss`}
        </text>
      )}
    </svg>
  );
}
