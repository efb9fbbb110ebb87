import { type Approximation, InputError, type LevelChoice, type Pyramid, pickLevel, type Series } from "@mrpyca/series";
import {
  checkIndices,
  checkOptionNames,
  checkPyramid,
  checkSeries,
  pick,
  timesAt,
  valuesAt,
} from "@mrpyca/series/internal";
import { joinBytes } from "../join-bytes.js";
import { fileStart, toFrame, VERSION } from "./frames.js";
import { bytesOf, packBitmap, packSteps } from "./packing.js";
import { signalFields } from "./signals.js";

/** Options of {@link encodeMrp}. */
export interface EncodeOptions {
  /** Stores no level finer than the one that `pickLevel` picks by this. Default: every level. */
  stopAt?: LevelChoice | undefined;
}

/**
 * A series and its pyramid as a .mrp file: coarsest level first, each row once, lossless if the last level has every row.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { buildPyramid } from "@mrpyca/solvers";
 * import { decodeMrp, encodeMrp } from "@mrpyca/store";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * const bytes = encodeMrp(series, buildPyramid(series));
 * console.log(decodeMrp(bytes).series.rows); // 1000
 * ```
 */
export function encodeMrp(series: Series, pyramid: Pyramid, options: EncodeOptions = {}): Uint8Array {
  checkSeries(series);
  checkOptionNames(options, ["stopAt"]);
  const all = checkPyramid(pyramid).levels;
  const levels = options.stopAt ? all.slice(0, all.indexOf(pickLevel(pyramid, options.stopAt)) + 1) : all;
  const frames = levels.flatMap((level, i) => {
    const rows = addedRows(checkIndices(series, level.indices), levels[i - 1]?.indices ?? new Uint32Array(0), i);
    return toFrame(levelFields(series, level, rows));
  });
  return joinBytes([fileStart(VERSION.pyramid), ...toFrame(headerFields(series, levels.length)), ...frames]);
}

function headerFields(series: Series, levels: number): object {
  return {
    rows: series.rows,
    levels,
    names: series.names,
    units: series.units,
    time: series.time && {
      name: series.timeName,
      type: series.timeOrigin === undefined ? "f64" : "i64",
      epochUnit: series.epochUnit,
    },
    breaks: packSteps(series.breaks),
    ...signalFields(series),
  };
}

function levelFields(series: Series, { error, channels }: Approximation, rows: Uint32Array): object {
  const times = timesAt(series, rows);
  const labels = [...series.by, ...series.states];
  // A bitmap takes a bit for each row of the series, and steps about a byte for each row of the level.
  const dense = 8 * rows.length > series.rows;
  return {
    count: rows.length,
    ...(dense ? { bitmap: packBitmap(rows, series.rows) } : { steps: packSteps(rows) }),
    errors: bytesOf(Float64Array.of(error, ...channels.flatMap(({ rmsError, maxError }) => [rmsError, maxError]))),
    time: times && bytesOf(times),
    values: series.channels.map((values) => bytesOf(valuesAt(values, rows))),
    codes: labels.length > 0 ? labels.map(({ codes }) => bytesOf(pick(codes, rows))) : undefined,
  };
}

function addedRows(indices: Uint32Array, coarser: Uint32Array, level: number): Uint32Array {
  const added = new Uint32Array(indices.length);
  let count = 0;
  let next = 0;
  for (const row of indices) {
    if (row === coarser[next]) next++;
    else added[count++] = row;
  }
  if (next < coarser.length) {
    throw new InputError(`The levels are not nested: level ${level} lacks row ${coarser[next]}.`);
  }
  return added.subarray(0, count);
}
