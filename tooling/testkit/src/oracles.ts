// The definitions, written out as plainly as possible. Nothing here imports the code under test.

export interface Table {
  channels: ArrayLike<number>[];
  time?: ArrayLike<number> | undefined;
}

export type SquaredError = (start: number, end: number) => number;

/** Row `row` of one channel, less its value on the chord from `start` to `end`. */
export function residual(table: Table, channel: number, start: number, end: number, row: number): number {
  const { time } = table;
  const values = table.channels[channel];
  const along =
    time && time[start] !== time[end]
      ? (time[row] - time[start]) / (time[end] - time[start])
      : (row - start) / (end - start);
  return values[row] - values[start] - (values[end] - values[start]) * along;
}

/** The same, in the order of rounding that the definition is written in; tolerances hold for this to the last bit. */
function distance({ channels, time }: Table, channel: number, a: number, b: number, i: number): number {
  const x = channels[channel];
  const t = (row: number): number => (time && time[a] !== time[b] ? time[row] : row);
  return Math.abs(x[i] - (x[a] + ((x[b] - x[a]) * (t(i) - t(a))) / (t(b) - t(a))));
}

/** Perez and Vidal's cost: squared distances to the line through the chord, or to its one point. */
export function perpendicularError({ channels }: Table): SquaredError {
  return (start, end) => {
    const chord = channels.map((x) => x[end] - x[start]);
    const length = chord.reduce((sum, d) => sum + d * d, 0);
    let total = 0;
    for (let row = start + 1; row < end; row++) {
      const offset = channels.map((x) => x[row] - x[start]);
      const along = length > 0 ? offset.reduce((sum, y, c) => sum + y * chord[c], 0) / length : 0;
      total += offset.reduce((sum, y, c) => sum + (y - along * chord[c]) ** 2, 0);
    }
    return total;
  };
}

/** One over each channel's population standard deviation; 0 for a constant channel. */
export function stdFactors({ channels }: Table): number[] {
  return channels.map((channel) => {
    const present = Array.from(channel).filter((value) => !Number.isNaN(value));
    if (present.every((value) => value === present[0])) return 0;
    const mean = present.reduce((sum, value) => sum + value) / present.length;
    return 1 / Math.sqrt(present.reduce((sum, value) => sum + (value - mean) ** 2, 0) / present.length);
  });
}

export function squaredError(table: Table, factors: number[] = table.channels.map(() => 1)): SquaredError {
  return (start, end) => {
    let sum = 0;
    factors.forEach((factor, c) => {
      for (let row = start + 1; row < end; row++) sum += (residual(table, c, start, end, row) * factor) ** 2;
    });
    return sum;
  };
}

export function pathError(error: SquaredError, indices: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 1; k < indices.length; k++) sum += error(indices[k - 1], indices[k]);
  return Math.sqrt(sum);
}

/** The least error of any path of `segments` segments over `rows` rows; a segment may be ruled out with Infinity. */
export function leastError(error: SquaredError, rows: number, segments: number): number {
  const errors = Array.from({ length: rows }, (_, end) => Array.from({ length: end }, (_, start) => error(start, end)));
  let best = errors.map((_, end) => (end === 0 ? 0 : Number.POSITIVE_INFINITY));
  for (let k = 0; k < Math.min(segments, rows - 1); k++) {
    best = errors.map((into) => Math.min(...into.map((value, start) => best[start] + value)));
  }
  return Math.sqrt(best[rows - 1]);
}

/** Each channel's distances from its reconstruction, which uses the kept rows where that channel is present. */
export function distances(table: Table, indices: ArrayLike<number>): number[][] {
  return table.channels.map((values, c) => {
    const kept = Array.from(indices).filter((row) => !Number.isNaN(values[row]));
    const found: number[] = [];
    let next = 0;
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      while (kept[next] < row) next++;
      if (kept[next] === row) found.push(0);
      else if (next === 0) found.push(Math.abs(values[row] - values[kept[0]]));
      else if (next === kept.length) found.push(Math.abs(values[row] - values[kept[next - 1]]));
      else found.push(distance(table, c, kept[next - 1], kept[next], row));
    }
    return found;
  });
}

export function largestDistances(table: Table, indices: ArrayLike<number>): number[] {
  return distances(table, indices).map((channel) => channel.reduce((most, value) => Math.max(most, value), 0));
}

/** The fewest vertices that keep every row of a complete table within `tolerances`. */
export function fewestVertices(table: Table, tolerances: number[]): number {
  const fits = (start: number, end: number): boolean => {
    for (let row = start + 1; row < end; row++) {
      if (tolerances.some((limit, c) => distance(table, c, start, end, row) > limit)) return false;
    }
    return true;
  };
  const fewest = [1];
  for (let end = 1; end < table.channels[0].length; end++) {
    fewest[end] = fewest[end - 1] + 1;
    for (let start = 0; start < end - 1; start++) {
      if (fewest[start] + 1 < fewest[end] && fits(start, end)) fewest[end] = fewest[start] + 1;
    }
  }
  return fewest[fewest.length - 1];
}
