// Batches of one stream as one series.
import { createSeries } from "./create-series.js";
import { joinFloats } from "./rows.js";
import type { Series } from "./series.js";
import { inputOf } from "./to-input.js";

/** They have the same columns. States are left out, and breaks and outages are told anew from the times. */
export function joinSeries(parts: readonly Series[]): Series {
  const inputs = parts.map(inputOf);
  const [first] = parts;
  if (parts.length === 1) return first;
  const cellsOf = (column: number): string[] =>
    parts.flatMap(({ by }) => Array.from(by[column].codes, (code) => by[column].words[code]));
  return createSeries({
    ...inputs[0],
    channels: first.channels.map((_, c) => joinFloats(parts.map(({ channels }) => channels[c]))),
    time: first.time && (inputs.flatMap(({ time }) => Array.from(time as ArrayLike<number>)) as number[]),
    by: Object.fromEntries(first.by.map(({ name }, column) => [name, cellsOf(column)])),
    states: undefined,
    breaks: undefined,
    outages: undefined,
  });
}
