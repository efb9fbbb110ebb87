// From the levels of a .mrp file to one series and its pyramid.
import {
  type Approximation,
  createSeries,
  MrpycaError,
  type Pyramid,
  type Series,
  type SeriesInput,
} from "@mrpyca/series";
import { hasRow, lowerBound, positionsIn, union } from "@mrpyca/series/internal";
import { damaged } from "./frames.js";
import type { Header, Level } from "./parts.js";

/** What a .mrp file, or its start, holds. */
export interface StoredPyramid {
  /** The rows of the finest level read. If some are lacking and the recording had no time, the time is their row number. */
  readonly series: Series;
  /** The levels read, as rows of `series`, each with its error against the whole recording. */
  readonly pyramid: Pyramid;
  /** The recording's row behind each row of `series`. */
  readonly sourceRows: Uint32Array;
  /** Whether `series` is the whole recording. */
  readonly lossless: boolean;
}

/** A level's indices take 4 bytes a row, so very many levels of a few rows each could ask for far more than the file holds. */
const MOST_INDICES_PER_ROW = 2000;

export function assemble(name: string, header: Header, levels: readonly Level[]): StoredPyramid {
  const nested = nestRows(name, header, levels);
  const sourceRows = nested[nested.length - 1];
  const lossless = sourceRows.length === header.rows;
  const inSeries = (rows: Uint32Array): Uint32Array => (lossless ? rows : positionsIn(sourceRows, rows));

  const { channels, time, codes } = mergeLevels(header, levels, sourceRows.length, inSeries);
  const { kinds, by, states, maxGap } = header.signals;
  const series = checkedSeries(name, {
    channels,
    names: header.names,
    units: header.units,
    time: time ?? (lossless ? undefined : Float64Array.from(sourceRows)),
    timeName: header.time?.name ?? (lossless ? undefined : "row"),
    epochUnit: header.time?.epochUnit,
    ...interruptionsIn(header, sourceRows),
    ...kinds,
    by: by.map((words, i) => ({ ...words, codes: codes[i] })),
    states: states.map((words, i) => ({ ...words, codes: codes[by.length + i] })),
    maxGap,
  });
  const approximations = levels.map((level, i) => approximationOf(header, level, inSeries(nested[i])));
  return { series, pyramid: { levels: approximations }, sourceRows, lossless };
}

/** As rows of those that were read. Where rows are lacking, a long step is no sign of an outage. */
function interruptionsIn(
  { rows, breaks, signals }: Header,
  sourceRows: Uint32Array,
): Pick<SeriesInput, "breaks" | "outages"> {
  const positionOf = (row: number): number => lowerBound(sourceRows, row);
  const isRead = (row: number): boolean => hasRow(sourceRows, row);
  const grouped = signals.by.length > 0;
  const outages = signals.outages?.filter((row) => isRead(row) && (grouped || isRead(row - 1))).map(positionOf);
  return {
    // The next row that was read may be of another group.
    breaks: (grouped ? breaks.filter(isRead) : breaks).map(positionOf),
    outages: outages ?? (sourceRows.length === rows ? undefined : []),
  };
}

/** Each level's rows together with those of all coarser ones. */
function nestRows(name: string, header: Header, levels: readonly Level[]): Uint32Array[] {
  const stored = levels.reduce((sum, { rows }) => sum + rows.length, 0);
  const nested: Uint32Array[] = [];
  let held = 0;
  for (const { rows } of levels) {
    const coarser = nested.at(-1) ?? [];
    const indices = union(coarser, rows);
    held += indices.length;
    if (indices.length < coarser.length + rows.length) throw damaged(name, `level ${nested.length} repeats a row`);
    if (indices[0] !== 0 || indices.at(-1) !== header.rows - 1) {
      throw damaged(name, "a level lacks the first or last row");
    }
    if (held > MOST_INDICES_PER_ROW * stored) throw damaged(name, "it has too many levels");
    nested.push(indices);
  }
  return nested;
}

function mergeLevels(
  header: Header,
  levels: readonly Level[],
  rows: number,
  inSeries: (rows: Uint32Array) => Uint32Array,
): { channels: Float64Array[]; time: Level["time"]; codes: Uint32Array[] } {
  const codes = levels[0].codes.map(() => new Uint32Array(rows));
  const channels = header.names.map(() => new Float64Array(rows));
  const time = header.time && (header.time.type === "i64" ? new BigInt64Array(rows) : new Float64Array(rows));
  for (const level of levels) {
    const positions = inSeries(level.rows);
    for (const [c, values] of level.values.entries()) scatter(values, positions, channels[c]);
    for (const [i, own] of level.codes.entries()) scatter(own, positions, codes[i]);
    if (time && level.time) scatter<unknown>(level.time, positions, time);
  }
  return { channels, time, codes };
}

function scatter<Value>(from: ArrayLike<Value>, positions: Uint32Array, into: { [position: number]: Value }): void {
  for (let i = 0; i < positions.length; i++) into[positions[i]] = from[i];
}

/** What no series could hold was never written by mrpyca. */
function checkedSeries(name: string, input: SeriesInput): Series {
  try {
    return createSeries(input);
  } catch (error) {
    throw error instanceof MrpycaError ? damaged(name, error.message.replace(/\.$/, "")) : error;
  }
}

function approximationOf({ names }: Header, { errors }: Level, indices: Uint32Array): Approximation {
  const channels = names.map((name, c) => ({ name, rmsError: errors[1 + 2 * c], maxError: errors[2 + 2 * c] }));
  return { indices, error: errors[0], channels, warnings: [] };
}
