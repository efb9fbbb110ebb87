// Z-scores, by the kernel's own arithmetic, so that a copy of the query is at distance 0 exactly.
import { runner } from "./generated/kernel.js";

/** A window's z-scores are `(x - origin - mean) * scale`. */
export interface Normal {
  readonly origin: number;
  readonly mean: number;
  /** 0 for a constant window. */
  readonly scale: number;
}

/** How many doubles the kernel writes for one. */
export const NORMAL_FLOATS = 3;

const AS_IT_IS: Normal = { origin: 0, mean: 0, scale: 1 };

/** Lends `work` a function that gives the normal of any window of `rows` rows. */
export function withNormals<Result>(
  rows: number,
  normalize: boolean,
  work: (normalOf: (values: Float64Array) => Normal) => Result,
): Result {
  if (!normalize) return work(() => AS_IT_IS);
  return runner.run(8 * (rows + NORMAL_FLOATS), (space) => {
    const window = space.floats(rows);
    const normal = space.floats(NORMAL_FLOATS);
    return work((values) => {
      window.set(values);
      space.kernel.findNormal(window, rows, normal);
      return { origin: normal[0], mean: normal[1], scale: normal[2] };
    });
  });
}

/** A window as it is compared. */
export function asCompared(values: Float64Array, normalize: boolean): Float64Array {
  const { origin, mean, scale } = withNormals(values.length, normalize, (normalOf) => normalOf(values));
  const compared = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) compared[row] = (values[row] - origin - mean) * scale;
  return compared;
}
