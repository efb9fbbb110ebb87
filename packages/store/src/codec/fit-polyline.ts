// A polyline within reach of every target. Its vertices lie on a grid, and need not be samples.
import { runner } from "../generated/kernel.js";
import { bytesOf } from "./bytes.js";
import { encodeWholes } from "./encode-wholes.js";
import { FORM } from "./forms.js";
import type { Targets } from "./grid.js";
import { lengthsOf, type StoredPolyline } from "./polyline.js";

/** Paths that are followed at once. Twice as many take twice the time, and save about 1% of the bytes. */
const BEAM = 12;
const END_BYTES = 32;
/** With fewer rows to a vertex, a grid is always shorter. */
const LEAST_ROWS_PER_VERTEX = 3;
/** Keeps the line clear of where rounding could go either way. */
const CLEARANCE = 1e-3;
/** The kernel counts a segment's rise in 32 bits. */
const MOST_STEPS = 2 ** 29;

export interface Fitting {
  readonly step: number;
  /** What the values are expected to take, by which the search weighs a longer segment against a dearer one. */
  readonly bitsPerRow: number;
}

/** Undefined if it would take too many vertices. */
export function fitPolyline(targets: Targets, { step, bitsPerRow }: Fitting): StoredPolyline | undefined {
  const { centres, places } = targets;
  const count = centres.length;
  const most = Math.ceil(count / LEAST_ROWS_PER_VERTEX) + 2;
  const reach = targets.reach - CLEARANCE;
  return runner.run(32 * count + most * (BEAM * END_BYTES + 12), (space) => {
    const bounds = space.floats(2 * count);
    for (let i = 0; i < count; i++) {
      if (Math.abs(centres[i] - centres[0]) > MOST_STEPS * step) return undefined;
      bounds[2 * i] = (centres[i] - reach) / step;
      bounds[2 * i + 1] = (centres[i] + reach) / step;
    }
    const ends = space.bytes(most * BEAM * END_BYTES);
    const cones = space.floats(2 * count);
    const rows = space.integers(most);
    const values = space.floats(most);
    const vertices = space.kernel.fitPolyline(bounds, count, BEAM, bitsPerRow, most, ends, cones, rows, values);
    return vertices > 0
      ? { places, step, rows: rows.slice(0, vertices), values: values.slice(0, vertices) }
      : undefined;
  });
}

export function encodePolyline(polyline: StoredPolyline): Uint8Array {
  const { places, step, values } = polyline;
  return bytesOf([FORM.polyline, places, step, values.length], encodeWholes(lengthsOf(polyline)), encodeWholes(values));
}
