// The labels of a data frame's rows, which are its time if they hold one.
import { MrpycaError } from "@mrpyca/series";
import type { ReadOptions, Ruling } from "../recording.js";
import { kindOf } from "./cell-kinds.js";
import { unusedName } from "./column-names.js";
import { planColumns } from "./columns.js";
import { epochUnitOf } from "./epochs.js";
import { cellText } from "./fields.js";
import { type Cells, sampleOfCells } from "./from-cells.js";
import { givenHeader } from "./header.js";
import { orderliness } from "./time-evidence.js";

const JUDGED_LABELS = 100;
const BY_INDEX: Ruling = { stage: "time", rule: "index", evidence: "no column is a time, and the rows' labels are" };

interface Indexed {
  readonly table: Cells;
  readonly options: ReadOptions;
  /** Where the options name a time that the user did not. */
  readonly ruling?: Ruling | undefined;
}

/** Dates, times of day, times since 1970, or fractions that go one way. Other whole numbers only count rows. */
export function labelsHoldTime(labels: readonly unknown[]): boolean {
  const texts = labels.slice(0, JUDGED_LABELS).map(cellText);
  const kinds = new Set(texts.map(kindOf));
  if (kinds.size !== 1) return false;
  if (!kinds.has("number")) return kinds.has("date") || kinds.has("clock");
  const values = texts.map(Number);
  return epochUnitOf(values) !== undefined || (!values.every(Number.isInteger) && orderliness(values) === 1);
}

/** With the labels as a column and as the time, unless they hold none or a column does. `time: "index"` takes them anyway. */
export function withIndex(
  name: string,
  table: Cells,
  labels: readonly unknown[] | undefined,
  options: ReadOptions,
): Indexed {
  const { names, count, rowAt } = table;
  if (!labels || !names) return { table, options };
  const isAskedFor = (options.time === "index" || options.time === "time") && !names.includes(options.time);
  const isFound = options.time === undefined && labelsHoldTime(labels) && !hasTimeColumn(name, table, names, options);
  if (!isAskedFor && !isFound) return { table, options };
  const time = unusedName(names, "time");
  return {
    // It comes last, so that columns keep their numbers.
    table: {
      names: [...names, time],
      count,
      rowAt: (position) => [...padded(rowAt(position), names.length), labels[position]],
    },
    options: { ...options, time },
    ruling: isFound ? BY_INDEX : undefined,
  };
}

function padded(cells: readonly unknown[], width: number): unknown[] {
  return Array.from({ length: width }, (_, column) => cells[column]);
}

function hasTimeColumn(name: string, table: Cells, names: readonly string[], options: ReadOptions): boolean {
  try {
    const { time } = planColumns(name, givenHeader(names, sampleOfCells(table)), options);
    // A column without a name is no match for an index.
    return time !== undefined && !time.positions && names[time.columns[0]] !== "";
  } catch (error) {
    if (error instanceof MrpycaError) return false;
    throw error;
  }
}
