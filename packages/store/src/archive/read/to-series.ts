// Rows of an archive as a series.
import { createSeries, type Labels, type Series, type SeriesInput } from "@mrpyca/series";
import { findOutages, isGrouped, kindOptionsOf, labelsOf, partsOf, splitOf } from "@mrpyca/series/internal";
import { bigintAt, scaleOf } from "../moments.js";
import { type Cell, MARK, type Rows, wordsOf } from "../rows.js";
import { cellColumnsOf, channelsOf, namesOf, type Schema } from "../schema.js";
import type { UsualGaps } from "./usual-gaps.js";

/** `rows` must have the states, and these channels. If they are only a part of the recording, give the `gaps` of the whole. */
export function toSeries(
  rows: Rows,
  schema: Schema,
  isFine: boolean,
  wanted: readonly number[],
  gaps?: UsualGaps,
): Series {
  const { epochUnit, isBigint } = scaleOf(schema.time, isFine);
  const states = cellColumnsOf(schema).flatMap(({ name, role }, c) =>
    role === "state" ? [labelsOfCells(name, rows.cells[c] ?? [])] : [],
  );
  const input: SeriesInput = {
    ...(wanted.length > 0 ? channelsFrom(rows, schema, wanted) : standIns(states)),
    time: isBigint ? bigintsOf(rows) : rows.time,
    timeName: schema.time?.name,
    epochUnit,
    by: groupColumns(rows, schema),
    states,
    breaks: marked(rows, MARK.break),
    maxGap: schema.maxGap && isFine ? schema.maxGap * 1e6 : schema.maxGap,
  };
  const series = createSeries(input);
  const [added, denied] = [marked(rows, MARK.outage), new Set(marked(rows, MARK.noOutage))];
  if (added.length + denied.size === 0 && !gaps) return series;
  const found = gaps ? outagesBy(gaps, series, rows) : series.outages;
  const outages = [...found.filter((row) => !denied.has(row)), ...added];
  const isSame = outages.length === series.outages.length && outages.every((row, i) => row === series.outages[i]);
  return isSame ? series : createSeries({ ...input, outages });
}

function outagesBy(gaps: UsualGaps, series: Series, rows: Rows): number[] {
  const members = isGrouped(series) ? splitOf(series).members : undefined;
  return partsOf(series).flatMap((part, g) => {
    const maxGap = gaps.get(String(rows.groups?.[members?.[g][0] ?? 0] ?? ""));
    const own = maxGap === undefined ? part.outages : findOutages({ ...part, maxGap });
    return Array.from(own, (row) => members?.[g][row] ?? row);
  });
}

function channelsFrom(rows: Rows, schema: Schema, wanted: readonly number[]): SeriesInput {
  const all = channelsOf(schema);
  const names = wanted.map((c) => all[c].name);
  return {
    channels: wanted.map((c) => rows.channels[c]?.values as Float64Array),
    names,
    units: wanted.map((c) => all[c].unit),
    ...kindOptionsOf({ names, kinds: wanted.map((c) => all[c].kind) }),
  };
}

/** In a table of states alone, each stands in for a channel: its words, numbered as they appear, and held. */
function standIns(states: readonly Labels[]): SeriesInput {
  const names = states.map(({ name }) => name);
  return { channels: states.map(({ codes }) => new Float64Array(codes)), names, hold: names };
}

function labelsOfCells(name: string, cells: readonly Cell[]): Labels {
  return labelsOf(
    name,
    cells.map((cell) => String(cell ?? "")),
  );
}

export function groupColumns({ groups }: Rows, schema: Schema): Labels[] {
  if (!groups) return [];
  const keys = labelsOf("", groups);
  const words = keys.words.map((key) => wordsOf(key) ?? []);
  return namesOf(schema, "group").map((name, column) => {
    const own = labelsOf(
      name,
      words.map((list) => list[column]),
    );
    return { ...own, codes: keys.codes.map((key) => own.codes[key]) };
  });
}

export function bigintsOf(rows: Rows): BigInt64Array {
  const times = new BigInt64Array(rows.count);
  for (let row = 0; row < times.length; row++) times[row] = bigintAt(rows, row);
  return times;
}

function marked({ marks }: Rows, mark: number): number[] {
  const rows: number[] = [];
  for (let row = 0; marks && row < marks.length; row++) {
    if (marks[row] & mark) rows.push(row);
  }
  return rows;
}
