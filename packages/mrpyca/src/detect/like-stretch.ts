// What a channel usually does where an event happened: the stretch that is most like the rows around that.
import { spreadAmong } from "@mrpyca/series/internal";

/** From `first` up to, but without, `end`. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
}

/** Stretches are compared at this many rows, and this many of them are tried. It is only for a picture. */
const SAMPLED = { rows: 96, stretches: 200_000 };

/** A stretch of `source` that is as long as `shown`, or as long as it can be without touching one that is `avoided`. */
export function likeStretch(
  { values, shown, fault }: { readonly values: Float64Array; readonly shown: Stretch; readonly fault: Stretch },
  source: Float64Array,
  avoided: readonly Stretch[],
): Stretch {
  const free = freeStretches(source.length, avoided);
  const rows = Math.min(
    shown.end - shown.first,
    free.reduce((most, { first, end }) => Math.max(most, end - first), 1),
  );
  const offsets = spreadAmong(rows, SAMPLED.rows).filter((offset) => {
    const row = shown.first + offset;
    return (row < fault.first || row >= fault.end) && !Number.isNaN(values[row]);
  });
  const step = Math.ceil(source.length / SAMPLED.stretches);
  let best = { first: 0, misses: Number.POSITIVE_INFINITY, distance: Number.POSITIVE_INFINITY };
  for (const stretch of free) {
    for (let first = stretch.first; first + rows <= stretch.end; first += step) {
      const { misses, distance } = difference(values.subarray(shown.first), source, first, offsets);
      if (misses < best.misses || (misses === best.misses && distance < best.distance))
        best = { first, misses, distance };
    }
  }
  return { first: best.first, end: best.first + rows };
}

/** `misses` counts the values that the source lacks. */
function difference(
  own: Float64Array,
  source: Float64Array,
  first: number,
  offsets: Float64Array,
): { misses: number; distance: number } {
  let misses = 0;
  let distance = 0;
  for (const offset of offsets) {
    const apart = Math.abs(own[offset] - source[first + offset]);
    if (Number.isNaN(apart)) misses++;
    else distance += apart;
  }
  return { misses, distance };
}

function freeStretches(rows: number, avoided: readonly Stretch[]): Stretch[] {
  const free: Stretch[] = [];
  let first = 0;
  for (const stretch of avoided.toSorted((a, b) => a.first - b.first)) {
    free.push({ first, end: stretch.first });
    first = Math.max(first, stretch.end);
  }
  return [...free, { first, end: rows }];
}
