// A level's polyline over a range of a sensor's rows, with how far the rows may lie from it.

import { scratchFloats } from "@mrpyca/runtime";
import { lowerBound } from "@mrpyca/series/internal";
import type { Tile } from "../directory.js";
import type { Contents } from "../read/archive-file.js";
import { levelsOf, lineRuns, type PlacedLevel, ROUNDED_SHARE } from "../read/levels.js";
import { type LineRun, RMS_SCALE, rmsRowsOf } from "../tiles/level-tile.js";
import { type RowRange, runsWithin, type Sensor, type SensorRun, withinRun } from "./sensor.js";

/** Rows count from the first of the range, which the first vertex and edge may lie before. Its arrays are scratch arrays. */
export interface Line {
  readonly rows: Int32Array;
  readonly heights: Float64Array;
  /** Bucket s is the rows from `edges[s]` up to `edges[s + 1]`. */
  readonly edges: Int32Array;
  /** For each bucket, the most that the squared residuals of its values sum to. Infinite where nothing is known. */
  readonly squares: Float64Array;
}

/** What one run of a sensor is drawn from. */
interface Source {
  readonly run: LineRun;
  /** The rows that each of its residuals is of. */
  readonly bucketRows: number;
  /** In place of the level's own residuals, unless it is NaN. */
  readonly rms: number;
}

/** One run's part of a line: the vertices and the buckets under a range. */
interface Part {
  readonly source: Source;
  /** The run's first row, counted from the range's. */
  readonly shift: number;
  readonly vertices: RowRange;
  readonly buckets: RowRange;
}

/** The rounding in drawing a polyline, as a share of its heights. */
const ROUNDING = 8 * Number.EPSILON;

function levelsOfRun({ placed, levels }: SensorRun, channel: number): readonly PlacedLevel[] {
  levels[channel] ??= levelsOf(placed, 1 + channel);
  return levels[channel];
}

/** The level that reading at `bucketRows` draws a run from; undefined if it reads the rows. */
export function drawnLevelOf(run: SensorRun, channel: number, bucketRows: number): PlacedLevel | undefined {
  return levelsOfRun(run, channel).find(({ tile }) => tile.bucketRows <= bucketRows && Number.isFinite(tile.error));
}

/** The coarsest that is as fine as `bucketRows`, or else the finest. */
export function nearestLevelOf(run: SensorRun, channel: number, bucketRows: number): PlacedLevel | undefined {
  const levels = levelsOfRun(run, channel);
  return levels.find(({ tile }) => tile.bucketRows <= bucketRows) ?? levels.at(-1);
}

/** A level's runs, by where they start among the archive's stored rows. None if it is damaged. */
export async function linesOf({ file, cache }: Sensor, level: PlacedLevel): Promise<ReadonlyMap<number, LineRun>> {
  const decode = (contents: Contents): Map<number, LineRun> => {
    const runs = new Map<number, LineRun>();
    let start = level.firstRow;
    for (const run of lineRuns(file, contents, level) ?? []) {
      runs.set(start, run);
      start += run.count;
    }
    return runs;
  };
  const [runs] = await cache.tiles(file, [
    { tile: level.tile, size: (4 * level.count) / level.tile.bucketRows, decode },
  ]);
  return runs;
}

async function lineOfRun(sensor: Sensor, run: SensorRun, level: PlacedLevel | undefined): Promise<LineRun | undefined> {
  const line = level && (await linesOf(sensor, level)).get(run.placed.firstRow + run.offset);
  return line?.count === run.count ? line : undefined;
}

/** Those that {@link linesIn} reads. */
export function levelTilesIn(
  sensor: Sensor,
  channel: number,
  range: RowRange,
  bucketRows: number,
  isDrawn: boolean,
): Tile[] {
  const levelOf = isDrawn ? drawnLevelOf : nearestLevelOf;
  return runsWithin(sensor, range).flatMap((run) => levelOf(run, channel, bucketRows)?.tile ?? []);
}

/**
 * Reads a level under a range, and gives its line under any part of that. The residuals are those of the stored values or,
 * if `isDrawn`, of the values that reading at `bucketRows` gives.
 */
export async function linesIn(
  sensor: Sensor,
  channel: number,
  whole: RowRange,
  bucketRows: number,
  isDrawn: boolean,
): Promise<(range: RowRange) => Line> {
  const read = async (own: SensorRun): Promise<[SensorRun, Source]> => {
    const level = (isDrawn ? drawnLevelOf : nearestLevelOf)(own, channel, bucketRows);
    const run = await lineOfRun(sensor, own, level);
    if (!level || !run) return [own, { run: flatRun(own.count), bucketRows: own.count, rms: Number.POSITIVE_INFINITY }];
    return [
      own,
      { run, bucketRows: rmsRowsOf(level.tile), rms: isDrawn ? ROUNDED_SHARE * level.tile.error : Number.NaN },
    ];
  };
  const sources = new Map(await Promise.all(runsWithin(sensor, whole).map(read)));
  return (range) => lineOf(runsWithin(sensor, range).map((own) => partOf(sources.get(own) as Source, own, range)));
}

/** How far the stored values may be from those that reading at `bucketRows` gives: their differences' norm, and the greatest. */
export async function drawingErrorIn(
  sensor: Sensor,
  channel: number,
  range: RowRange,
  bucketRows: number,
): Promise<{ norm: number; most: number }> {
  let squares = 0;
  let most = 0;
  for (const own of runsWithin(sensor, range)) {
    const level = drawnLevelOf(own, channel, bucketRows);
    const run = await lineOfRun(sensor, own, level);
    if (!level || !run) continue;
    const { error } = level.tile;
    const line = lineOf([partOf({ run, bucketRows: rmsRowsOf(level.tile), rms: Number.NaN }, own, range)]);
    const { first, stop } = withinRun(own, range);
    const rootOfRows = Math.sqrt(stop - first);
    const norm = Math.sqrt(line.squares.reduce((sum, square) => sum + square));
    squares += (Math.min(norm, error * rootOfRows) + ROUNDED_SHARE * error * rootOfRows) ** 2;
    most = Math.max(most, error * (1 + ROUNDED_SHARE));
  }
  return { norm: Math.sqrt(squares), most };
}

function flatRun(count: number): LineRun {
  const rows = count > 1 ? Uint32Array.of(0, count - 1) : Uint32Array.of(0);
  return { count, exponent: 0, line: { rows, values: new Float64Array(2) }, rmsCodes: new Float64Array(1) };
}

function partOf(source: Source, own: SensorRun, range: RowRange): Part {
  const { first, stop } = withinRun(own, range);
  const { rows } = source.run.line;
  return {
    source,
    shift: own.first - range.first,
    vertices: { first: lowerBound(rows, first + 1) - 1, stop: lowerBound(rows, stop - 1) + 1 },
    buckets: { first: Math.floor(first / source.bucketRows), stop: Math.ceil(stop / source.bucketRows) },
  };
}

/** The last vertex of one run and the first of the next are a row apart, so they join as one more segment. */
function lineOf(parts: readonly Part[]): Line {
  const count = (list: "vertices" | "buckets"): number =>
    parts.reduce((sum, part) => sum + part[list].stop - part[list].first, 0);
  const [vertices, buckets] = [count("vertices"), count("buckets")];
  // One allocation, since each costs more than filling a short line does.
  const floats = scratchFloats(Math.ceil(1.5 * (vertices + buckets + 1)));
  const integers = new Int32Array(floats.buffer, floats.byteOffset + 8 * (vertices + buckets), vertices + buckets + 1);
  const line = {
    rows: integers.subarray(0, vertices),
    heights: floats.subarray(0, vertices),
    edges: integers.subarray(vertices),
    squares: floats.subarray(vertices, vertices + buckets),
  };
  let [v, s] = [0, 0];
  for (const part of parts) {
    const greatest = copyVertices(part, line, v);
    copyBuckets(part, line, s, ROUNDING * greatest);
    v += part.vertices.stop - part.vertices.first;
    s += part.buckets.stop - part.buckets.first;
  }
  return line;
}

/** Returns the greatest size of any of their heights. */
function copyVertices({ source: { run }, shift, vertices }: Part, { rows, heights }: Line, start: number): number {
  const step = 2 ** run.exponent;
  const own = run.line;
  let greatest = 0;
  for (let v = vertices.first, at = start; v < vertices.stop; v++, at++) {
    const height = own.values[v] * step;
    rows[at] = own.rows[v] + shift;
    heights[at] = height;
    if (Math.abs(height) > greatest) greatest = Math.abs(height);
  }
  return greatest;
}

function copyBuckets(
  { source, shift, buckets }: Part,
  { edges, squares }: Line,
  start: number,
  rounding: number,
): void {
  const { run, bucketRows, rms } = source;
  const { count, rmsCodes } = run;
  const unit = 2 ** run.exponent / RMS_SCALE;
  const isOwn = Number.isNaN(rms);
  edges[start] = buckets.first * bucketRows + shift;
  for (let s = buckets.first, at = start; s < buckets.stop; s++, at++) {
    const stop = Math.min(count, (s + 1) * bucketRows);
    const most = (isOwn ? rmsCodes[s] * rmsCodes[s] * unit : rms) + rounding;
    edges[at + 1] = stop + shift;
    squares[at] = (stop - s * bucketRows) * most * most;
  }
}
