// A channel at one resolution: for each run of rows a polyline, and what each bucket of rows adds to it.
import { joinFloats } from "@mrpyca/series/internal";
import { bytesOf, demand } from "../../codec/bytes.js";
import { NumberReader } from "../../codec/decode-numbers.js";
import { encodeNumbers } from "../../codec/encode-numbers.js";
import { encodeScattered, encodeWholes } from "../../codec/encode-wholes.js";
import { LARGEST_WHOLE } from "../../codec/forms.js";
import { lengthsOf, type Polyline, rowsOf } from "../../codec/polyline.js";
import { BLOCK_ROWS, type LevelTile, MOST_GROUPS } from "../directory.js";
import { readTimes } from "./clock-tile.js";

export const LEAST_EXPONENT = -1000;
const GREATEST_EXPONENT = 400;
/** A bucket's root mean square residual is at most its code squared, over this, in steps. */
export const RMS_SCALE = 32;

/** An outline has one root mean square for so many rows, whatever its buckets. */
export const OUTLINE_RMS_ROWS = 64;

/** All values are in steps of 2 to the `exponent`. */
export interface LineRun {
  readonly count: number;
  readonly exponent: number;
  readonly line: Polyline;
  /** One for each {@link rmsRowsOf} rows. */
  readonly rmsCodes: Float64Array;
}

/** Each list has an entry for each bucket. */
export interface LevelRun extends LineRun {
  /** No stored value of the bucket is outside these. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** How many of its rows have no value. */
  readonly missing: Float64Array;
}

/** The clock at one resolution: the least and greatest rough time of each bucket. */
export interface ClockRun {
  readonly count: number;
  /** Its place in the root's list of groups. */
  readonly group: number;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
}

type Kind = Pick<LevelTile, "bucketRows" | "hasEnvelope">;

export function rmsRowsOf({ bucketRows, hasEnvelope }: Kind): number {
  return hasEnvelope ? bucketRows : OUTLINE_RMS_ROWS;
}

export function encodeLevel(runs: readonly LevelRun[], bucketRows: number): Uint8Array {
  const spans = runs.map(({ line, count }) => spanOfLine(line, count, bucketRows));
  const all = (listOf: (run: LevelRun, r: number) => ArrayLike<number>): Float64Array => joinFloats(runs.map(listOf));
  return bytesOf(
    [],
    encodeLines(runs),
    encodeScattered(all(({ lows }, r) => less(spans[r].lows, lows))),
    encodeScattered(all(({ highs }, r) => less(highs, spans[r].highs))),
    encodeScattered(all(({ rmsCodes }) => rmsCodes)),
    encodeWholes(all(({ missing }) => missing)),
  );
}

export function encodeOutline(runs: readonly LineRun[]): Uint8Array {
  return bytesOf(
    [],
    encodeLines(runs, encodeWholes),
    encodeScattered(joinFloats(runs.map(({ rmsCodes }) => rmsCodes))),
  );
}

function encodeLines(runs: readonly LineRun[], encodeLengths = encodeScattered): Uint8Array {
  const all = (listOf: (run: LineRun) => ArrayLike<number>): Float64Array => joinFloats(runs.map(listOf));
  return bytesOf(
    [runs.length],
    encodeWholes(all(({ count }) => [count])),
    encodeWholes(all(({ exponent }) => [exponent])),
    encodeWholes(all(({ line }) => [line.values.length])),
    encodeLengths(all(({ line }) => lengthsOf(line))),
    encodeWholes(all(({ line }) => line.values)),
  );
}

/** A level's runs, each of which is worked out only when it is asked for. */
export interface Runs<Run> {
  /** The rows of each. */
  readonly counts: readonly number[];
  runAt(r: number): Run;
}

export function allRuns<Run>({ counts, runAt }: Runs<Run>): Run[] {
  return counts.map((_, r) => runAt(r));
}

export function decodeLevel(bytes: Uint8Array, bucketRows: number, rows: number): Runs<LevelRun> {
  const reader = new NumberReader(bytes);
  const { counts, runAt, bucketCounts } = readLines(reader, bucketRows, rows);
  const [below, above, rmsCodes, missing] = [-LARGEST_WHOLE, -LARGEST_WHOLE, 0, 0].map((least) =>
    readParts(reader, bucketCounts, least),
  );
  reader.end();
  return {
    counts,
    runAt(r) {
      const { count, exponent, line } = runAt(r);
      const { lows, highs } = spanOfLine(line, count, bucketRows);
      const [under, over] = [below(r), above(r)];
      for (let s = 0; s < lows.length; s++) {
        lows[s] -= under[s];
        highs[s] += over[s];
      }
      return { count, exponent, line, lows, highs, rmsCodes: rmsCodes(r), missing: missing(r) };
    },
  };
}

/** All of an outline, or the same part of another level, in about half the time. */
export function decodeLines(bytes: Uint8Array, kind: Kind, rows: number): LineRun[] {
  const reader = new NumberReader(bytes);
  const { counts, runAt, bucketCounts } = readLines(reader, kind.bucketRows, rows);
  if (kind.hasEnvelope) {
    reader.skip(sumOf(bucketCounts));
    reader.skip(sumOf(bucketCounts));
  }
  const rmsCodes = readParts(
    reader,
    counts.map((count) => Math.ceil(count / rmsRowsOf(kind))),
    0,
  );
  return counts.map((_, r) => ({ ...runAt(r), rmsCodes: rmsCodes(r) }));
}

/** Each run's polyline, and how many buckets it has. */
function readLines(
  reader: NumberReader,
  bucketRows: number,
  rows: number,
): Runs<Omit<LineRun, "rmsCodes">> & { bucketCounts: number[] } {
  const counts = readCounts(reader, rows);
  const exponents = reader.wholes(counts.length, LEAST_EXPONENT, GREATEST_EXPONENT);
  const vertices = Array.from(reader.wholes(counts.length, 1, BLOCK_ROWS));
  const bucketCounts = counts.map((count) => Math.ceil(count / bucketRows));
  demand(
    vertices.every((count, r) => count <= bucketCounts[r] + 1),
    "a polyline has too many vertices",
  );
  const segments = vertices.map((count) => count - 1);
  const lengths = parted(reader.sequence(sumOf(segments)), segments);
  const values = readParts(reader, vertices, -LARGEST_WHOLE);
  return {
    counts,
    bucketCounts,
    runAt: (r) => ({
      count: counts[r],
      exponent: exponents[r],
      line: { rows: rowsOf(lengths(r), counts[r]), values: values(r) },
    }),
  };
}

function readParts(reader: NumberReader, sizes: readonly number[], least: number): (part: number) => Float64Array {
  return parted(reader.wholes(sumOf(sizes), least, LARGEST_WHOLE), sizes);
}

export function encodeClockLevel(runs: readonly ClockRun[]): Uint8Array {
  return bytesOf(
    [runs.length],
    encodeWholes(Float64Array.from(runs, ({ count }) => count)),
    encodeWholes(Float64Array.from(runs, ({ group }) => group)),
    encodeNumbers(joinFloats(runs.map(({ earliest }) => earliest))),
    encodeNumbers(joinFloats(runs.map(({ latest }) => latest))),
  );
}

export function decodeClockLevel(bytes: Uint8Array, bucketRows: number, rows: number): Runs<ClockRun> {
  const reader = new NumberReader(bytes);
  const counts = readCounts(reader, rows);
  const groups = reader.wholes(counts.length, 0, MOST_GROUPS - 1);
  const bucketCounts = counts.map((count) => Math.ceil(count / bucketRows));
  const [earliest, latest] = [0, 1].map(() => {
    const times = new Float64Array(sumOf(bucketCounts));
    readTimes(reader, times);
    return parted(times, bucketCounts);
  });
  reader.end();
  return { counts, runAt: (r) => ({ count: counts[r], group: groups[r], earliest: earliest(r), latest: latest(r) }) };
}

/** A level has no more runs than this. */
export const MOST_RUNS: number = 2 ** 16;

function readCounts(reader: NumberReader, rows: number): number[] {
  const counts = Array.from(reader.wholes(reader.numberWithin(1, Math.min(rows, MOST_RUNS)), 1, BLOCK_ROWS));
  demand(sumOf(counts) === rows, "its runs do not add up");
  return counts;
}

/** The least and greatest value of the line in each bucket, rounded outward. */
export function spanOfLine(
  { rows, values }: Polyline,
  count: number,
  bucketRows: number,
): Record<"lows" | "highs", Float64Array> {
  const lows = new Float64Array(Math.ceil(count / bucketRows));
  const highs = new Float64Array(lows.length);
  let next = 0;
  const valueAt = (row: number): number => {
    if (rows[next] === row) return values[next];
    return (
      values[next - 1] + ((values[next] - values[next - 1]) * (row - rows[next - 1])) / (rows[next] - rows[next - 1])
    );
  };
  for (let s = 0; s < lows.length; s++) {
    const last = Math.min(count, (s + 1) * bucketRows) - 1;
    while (rows[next] < s * bucketRows) next++;
    let low = valueAt(s * bucketRows);
    let high = low;
    for (; rows[next] < last; next++) {
      low = Math.min(low, values[next]);
      high = Math.max(high, values[next]);
    }
    lows[s] = Math.floor(Math.min(low, valueAt(last)));
    highs[s] = Math.ceil(Math.max(high, valueAt(last)));
  }
  return { lows, highs };
}

function less(values: Float64Array, others: Float64Array): Float64Array {
  const differences = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) differences[i] = values[i] - others[i];
  return differences;
}

function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

function parted(all: Float64Array, sizes: readonly number[]): (part: number) => Float64Array {
  const starts = [0];
  for (let part = 0; part < sizes.length; part++) starts.push(starts[part] + sizes[part]);
  return (part) => all.subarray(starts[part], starts[part + 1]);
}
