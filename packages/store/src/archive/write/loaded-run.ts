// One run of a channel in the kernel's memory, to which any number of polylines are fitted.
import type { Workspace } from "@mrpyca/runtime";
import type { Polyline } from "../../codec/polyline.js";
import { type Kernel, runner } from "../../generated/kernel.js";
import { type LevelRun, RMS_SCALE, spanOfLine } from "../tiles/level-tile.js";

/** Covers the rounding of doubles in what is claimed of residuals. */
const ROUNDING = 1 + 1e-9;
/** What the kernel gives for each bucket. */
const SUMS = { low: 0, high: 1, squares: 2, worst: 3, present: 4, length: 5 };
/** For each row: the values twice, a drawing of them, and the vertices and buckets of the finest level. */
const BYTES_PER_ROW = 40;

/** The run is of no use after `work`. */
export function withRun<Result>(values: Float64Array, work: (run: LoadedRun) => Result): Result {
  return runner.run(BYTES_PER_ROW * values.length + 1024, (space) => work(new LoadedRun(space, values)));
}

export class LoadedRun {
  readonly hasGaps: boolean;
  /** Its values, where a missing one takes the one before it. */
  readonly filled: Float64Array;
  readonly #space: Workspace<Kernel>;
  /** NaN follows them. */
  readonly #values: Float64Array;
  readonly #least: number;
  readonly #greatest: number;

  constructor(space: Workspace<Kernel>, values: Float64Array) {
    const copyOf = (numbers: Float64Array): Float64Array => {
      const copy = space.floats(numbers.length + 3).fill(Number.NaN, numbers.length);
      copy.set(numbers);
      return copy.subarray(0, numbers.length);
    };
    this.#space = space;
    this.#values = copyOf(values);
    this.hasGaps = values.includes(Number.NaN);
    this.filled = this.hasGaps ? copyOf(withoutGaps(values)) : this.#values;
    const range = space.floats(2);
    space.kernel.findRange(this.filled, values.length, range);
    [this.#least, this.#greatest] = range;
  }

  get span(): number {
    return this.#greatest - this.#least;
  }

  /** How far from 0 its values reach. */
  get size(): number {
    return Math.max(-this.#least, this.#greatest);
  }

  /** The best polyline with these vertices, in steps of 2 to the `exponent`. `error` is the furthest that a value is from it. */
  fit(vertices: Uint32Array, exponent: number, bucketRows: number): LevelRun & { error: number } {
    const space = this.#space;
    const count = this.#values.length;
    const perStep = 2 ** -exponent;
    return space.scoped(() => {
      const [rows, heights] = [space.integers(vertices.length), space.floats(vertices.length)];
      rows.set(vertices);
      space.kernel.fitHeights(this.filled, rows, rows.length, space.floats(rows.length), heights);
      space.kernel.roundHeights(heights, rows.length, this.#least, this.#greatest, perStep);
      const sums = space.floats(SUMS.length * Math.ceil(count / bucketRows));
      const drawn = space.floats(count + 1);
      space.kernel.sumUpBuckets(this.#values, count, rows, heights, rows.length, bucketRows, perStep, drawn, sums);
      const line = { rows: vertices, values: heights.slice() };
      return { count, exponent, line, ...entriesOf(sums, line, count, bucketRows, perStep) };
    });
  }
}

function withoutGaps(values: Float64Array): Float64Array {
  let last = values.find((value) => !Number.isNaN(value)) ?? 0;
  return values.map((value) => {
    if (!Number.isNaN(value)) last = value;
    return last;
  });
}

type Entries = Pick<LevelRun, "lows" | "highs" | "rmsCodes" | "missing"> & { error: number };

function entriesOf(sums: Float64Array, line: Polyline, count: number, bucketRows: number, perStep: number): Entries {
  const buckets = Math.ceil(count / bucketRows);
  const [lows, highs, rmsCodes, missing] = [0, 1, 2, 3].map(() => new Float64Array(buckets));
  let span: ReturnType<typeof spanOfLine> | undefined;
  let error = 0;
  for (let s = 0, at = 0; s < buckets; s++, at += SUMS.length) {
    const present = sums[at + SUMS.present];
    missing[s] = Math.min(bucketRows, count - s * bucketRows) - present;
    if (present === 0) {
      // A bucket with no value at all keeps the line's own span.
      span ??= spanOfLine(line, count, bucketRows);
      lows[s] = span.lows[s];
      highs[s] = span.highs[s];
      continue;
    }
    lows[s] = stepsBelow(sums[at + SUMS.low], perStep);
    highs[s] = 0 - stepsBelow(-sums[at + SUMS.high], perStep);
    rmsCodes[s] = Math.ceil(Math.sqrt(RMS_SCALE * Math.sqrt(sums[at + SUMS.squares] / present) * ROUNDING));
    error = Math.max(error, sums[at + SUMS.worst]);
  }
  return { lows, highs, rmsCodes, missing, error: (error * ROUNDING) / perStep };
}

/** A value that is tiny beside the step may round to 0 when it is scaled. */
function stepsBelow(value: number, perStep: number): number {
  const steps = Math.floor(value * perStep);
  return (steps === 0 && value < 0 ? -1 : steps) + 0;
}
