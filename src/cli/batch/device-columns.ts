// The columns that a summary has only if its table has devices.

import { InputError } from "../../core/base/errors.js";
import { rounded } from "../../core/base/format.js";
import type { CsvCell } from "../../export/csv.js";
import { printable } from "../../export/text/printable.js";
import { tightestOf } from "../../result/headline.js";
import type { DesignedDevice } from "../../workflow/devices/design.js";
import { isDeviceRow } from "./device-rows.js";
import type { BatchRow } from "./table.js";

const TIGHTEST: readonly string[] = ["tightest_limit", "tightest_figure", "tightest_margin", "tightest_unit"];

/** A variable may be called `h` or `name`, as other columns are. */
const variableColumn = (name: string): string => `var_${name}`;

/** Devices with many variables, and none in common, would make a table that no spreadsheet opens. */
const MOST_VARIABLES: number = 200;

export function deviceColumns(table: readonly BatchRow[]): string[] {
  const rows = table.filter(({ device }) => device);
  const names = rows.flatMap((row) => {
    const spec = row.read();
    return spec instanceof InputError || !isDeviceRow(spec) ? [] : Object.keys(spec.design.variables);
  });
  const variables = [...new Set(names)].slice(0, MOST_VARIABLES).map(variableColumn);
  return rows.length > 0 ? ["device", "ports", ...TIGHTEST, ...variables] : [];
}

export function deviceCells({ device, report }: DesignedDevice): Record<string, CsvCell> {
  const { name, achieved, margin, unit } = tightestOf(report.checks) ?? {};
  return Object.fromEntries([
    ["ports", device.impedances.length],
    ...[name && printable(name), achieved, margin, unit].map((cell, i) => [TIGHTEST[i], cell]),
    ...Object.entries(device.variables).map(([variable, value]) => [variableColumn(variable), rounded(value, 4)]),
  ]);
}
