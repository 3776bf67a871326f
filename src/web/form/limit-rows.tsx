import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { formatNumber } from "../../core/base/format.js";
import { LIMITS } from "../../core/base/limits.js";
import type { LossLimit } from "../../filter/spec/spec.js";
import { setField } from "../state/designing.js";
import { type LimitKey, limitsOf } from "../state/form.js";
import { faultOf, type State } from "../state/store.js";
import { IconButton } from "../ui/icon.js";
import { Field, TextControl } from "./field.js";

/** One limit as it is typed. */
type LimitRow = Readonly<Record<"from" | "to" | "loss", string>>;

const KINDS = {
  pass: { title: "Must pass", level: "Most loss", usual: "2" },
  reject: { title: "Must stop", level: "Least loss", usual: "30" },
} as const;

const rowOf = ({ attenuation, unit, frequency, to }: LossLimit): LimitRow => ({
  from: formatNumber(frequency, 9),
  to: to === undefined ? "" : formatNumber(to, 9),
  loss: `${attenuation}${unit ?? ""}`,
});

/** A bare number is in the unit that its box shows. A row without frequencies asks for nothing yet. */
function textOf(rows: readonly LimitRow[]): string {
  const withUnit = (text: string): string => text.trim().replace(/(?<=[\d.])$/, "GHz");
  return rows
    .filter(({ from, to }) => (from + to).trim())
    .map(({ from, to, loss }) => `${loss.trim()}@${withUnit(from) || 0}${to.trim() && `-${withUnit(to)}`}`)
    .join("; ");
}

/** `pass` or `reject` as a row of boxes for each limit. */
export function LimitRows({ name, state }: { readonly name: LimitKey; readonly state: State }): JSX.Element {
  const { title, level, usual } = KINDS[name];
  const id = useId();
  const host = useRef<HTMLFieldSetElement>(null);
  const [typed, setTyped] = useState<readonly LimitRow[]>();
  const text = state.form[name] ?? "";
  const error = faultOf(state, name);
  const blank: LimitRow = { from: "", to: "", loss: usual };
  const listed = typed && textOf(typed) === text ? typed : limitsOf(state.form, name)?.map(rowOf);
  if (!listed) {
    const help = "Entries such as 40dB@3GHz or 2dB@2400-2483.5MHz";
    return (
      <Field label={title} help={help} value={text} error={error} onChange={(next) => setField(name, next)} wide />
    );
  }
  const rows = listed.length > 0 ? listed : [blank];
  const set = (next: readonly LimitRow[]): void => {
    setTyped(next);
    if (textOf(next) !== text) setField(name, textOf(next));
  };
  const focusLastRow = (): void =>
    void requestAnimationFrame(() => host.current?.querySelector<HTMLElement>(".limit:last-of-type input")?.focus());
  const box = (i: number, part: keyof LimitRow, label: string, unit: string, placeholder?: string): JSX.Element => (
    <TextControl
      value={rows[i][part]}
      unit={unit}
      placeholder={placeholder}
      attributes={{
        "aria-label": `${title} ${i + 1}: ${label}`,
        "aria-invalid": error !== undefined,
        "aria-describedby": id,
      }}
      onChange={(value) => set(rows.with(i, { ...rows[i], [part]: value }))}
    />
  );
  return (
    <fieldset class={`limits wide ${name}`} aria-label={title} ref={host}>
      <div class="limit heads">
        <b>{title}</b>
        <span>{level}</span>
      </div>
      {[...rows.keys()].map((i) => (
        <div class="limit" key={i}>
          {box(i, "from", "from", "GHz", "0")}
          <span class="note">to</span>
          {box(i, "to", "to", "GHz")}
          {box(i, "loss", level.toLowerCase(), "dB")}
          <IconButton
            icon="close"
            label={`Remove ${title.toLowerCase()} ${i + 1}`}
            onClick={() => [set(rows.toSpliced(i, 1)), focusLastRow()]}
          />
        </div>
      ))}
      <IconButton
        icon="plus"
        label={`Add a band that ${title.toLowerCase()}`}
        disabled={rows.length >= LIMITS.rejections}
        onClick={() => [set([...rows, blank]), focusLastRow()]}
      />
      {error && (
        <p class="field-error" id={id}>
          {error}
        </p>
      )}
    </fieldset>
  );
}
