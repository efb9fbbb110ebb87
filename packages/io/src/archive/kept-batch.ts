// Some rows of a recording as an archive, with the columns and the times that a table of them has.
import { createSeries, type Series } from "@mrpyca/series";
import { allRows, inputOf, seriesAt } from "@mrpyca/series/internal";
import { packBatch } from "@mrpyca/store/archive/internal";
import type { Decisions, Recording, Table } from "../recording.js";
import { rowColumnName } from "../signals/positions.js";
import { tableWith } from "../table/with-column.js";
import { batchOfRecording } from "./typed-batch.js";

type Kept = Pick<Recording, "series" | "decisions" | "select">;

/** With `rowColumn`, a last column says where each row stood, and is the time. */
export async function packKept(
  recording: Recording,
  rows: Uint32Array,
  rowColumn: boolean,
): Promise<Uint8Array<ArrayBuffer>> {
  const { series, decisions, geometry, columnTypes = new Map() } = recording;
  const sourceRows = (own: ArrayLike<number>): number[] => Array.from(own, (row) => rows[row]);
  let kept: Kept = { decisions, series: seriesAt(series, rows), select: (own) => recording.select(sourceRows(own)) };
  const hasTimeColumn = decisions.columns.some(({ role }) => role === "time");
  if (!hasTimeColumn && rowColumn) kept = withPositions(kept, rows);
  else if (geometry && hasTimeColumn && (await lacksTimes(recording, rows))) kept = withTimeAsText(kept);
  else if (hasDatesWithoutZone(decisions)) kept = withoutZone(kept);
  return packBatch(await batchOfRecording({ ...kept, columnTypes }));
}

/** A track of which some line has no time at all, as an archive takes it. Its points would get the time of another line. */
export async function withoutBorrowedTimes(track: Recording): Promise<Kept> {
  const { rows, time, breaks } = track.series;
  const cells = time ? (await track.select(allRows(rows))).rows : [];
  const starts = [0, ...breaks];
  const isUntimed = (start: number, line: number): boolean =>
    cells.slice(start, starts[line + 1]).every(([own]) => own === null);
  return time && starts.some(isUntimed) ? withTimeAsText(track) : track;
}

/** They take the place of any times that a rate gave. */
function withPositions({ series, decisions, select }: Kept, rows: Uint32Array): Kept {
  const name = rowColumnName(decisions.columns.map((column) => column.name));
  return {
    decisions: { ...decisions, columns: [...decisions.columns, { name, role: "time" }] },
    series: withTime(series, Float64Array.from(rows), name),
    select: async (own) => tableWith(await select(own), { name, values: Array.from(own, (row) => rows[row]) }),
  };
}

/** A track's time is its first column. Its series gives a point that has none that of a neighbour. */
async function lacksTimes(track: Recording, rows: Uint32Array): Promise<boolean> {
  return (await track.select(rows)).rows.some(([time]) => time === null);
}

/** Every row of an archive has a time, or none has. */
function withTimeAsText({ series, decisions: { timeFormat: _timeFormat, ...decisions }, select }: Kept): Kept {
  const columns = decisions.columns.map(
    (column) => ({ ...column, role: column.role === "time" ? "text" : column.role }) as const,
  );
  return { decisions: { ...decisions, columns }, series: withTime(series, undefined, undefined), select };
}

function withTime(series: Series, time: Float64Array | undefined, timeName: string | undefined): Series {
  return createSeries({ ...inputOf(series), time, timeName, epochUnit: undefined, maxGap: undefined });
}

function hasDatesWithoutZone({ format, timeFormat, utcOffset, dateOffset }: Decisions): boolean {
  return format === "csv" && (timeFormat?.includes("dates") ?? false) && (utcOffset ?? dateOffset) === undefined;
}

/** The dates of a text table are selected as if they were in UTC. */
function withoutZone(kept: Kept): Kept {
  const timeNames = kept.decisions.columns.flatMap(({ name, role }) => (role === "time" ? name : []));
  const select = async (own: ArrayLike<number>): Promise<Table> => {
    const { names, rows } = await kept.select(own);
    const time = names.findIndex((name) => name === kept.series.timeName || timeNames.includes(name));
    const bare = (cell: unknown, c: number): unknown => (c === time ? String(cell).replace(/Z$/, "") : cell);
    return { names, rows: rows.map((row) => row.map(bare)) };
  };
  return { ...kept, select };
}
