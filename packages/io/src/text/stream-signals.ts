// The groups and states of a stream, which are decided on its first rows.
import { InputError } from "@mrpyca/series";
import type { ReadOptions } from "../recording.js";
import { findSignals } from "../signals/find-signals.js";
import { WordColumns } from "../signals/word-columns.js";
import { type Plan, planColumns } from "../table/columns.js";
import { Fields } from "../table/fields.js";
import { RowReader } from "../table/row-reader.js";
import type { Layout } from "./layout.js";

/** The plan again, with its groups and states settled. */
export function planSignals(file: string, layout: Layout, options: ReadOptions): Plan {
  const { header, plan, delimiter } = layout;
  const reader = new RowReader(file, "line", header, plan, options);
  reader.time?.settleOn(header.body);
  const words = new WordColumns(file, plan, reader.roles);
  const rows: Float64Array[] = [];
  const times: (number | bigint)[] = [];
  const fields = new Fields();
  try {
    for (const { cells, line, raw } of header.body) {
      if (!reader.read(fields.hold(cells, line, raw))) continue;
      words.push(fields);
      rows.push(reader.values.slice());
      if (reader.time) times.push(reader.time.current());
    }
  } catch (error) {
    // The stream meets the bad row itself, once it has written those before it.
    if (!(error instanceof InputError)) throw error;
  }
  const numbers = plan.channels.map((column, c): [number, Float64Array] => [
    column,
    Float64Array.from(rows, (row) => row[c]),
  ]);
  const channels = new Map(numbers.filter(([column]) => reader.roles[column] === "channel"));
  const found = findSignals(plan, words.finish(), { time: reader.time && times, channels, unfinished: true });
  const named = (columns: Iterable<number>): string[] => Array.from(columns, (column) => plan.names[column]);
  const stated = { ...options, by: named(found.by.keys()), states: named(found.states.keys()) };
  const settled = planColumns(file, header, stated, delimiter);
  return { ...settled, warnings: [...settled.warnings, ...found.warnings] };
}
