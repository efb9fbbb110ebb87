// Similarity search by brute force. Nothing here imports the code under test.

type Channels = readonly Float64Array[];

export interface SearchRules {
  k?: number | undefined;
  radius?: number | undefined;
  normalize?: boolean | undefined;
  exclusion?: number | undefined;
  /** 0 or undefined for the Euclidean distance. */
  window?: number | undefined;
}

export interface Candidate {
  series: number;
  start: number;
  distance: number;
}

function standardised(values: Float64Array): Float64Array {
  const shifted = values.map((value) => value - values[0]);
  const mean = shifted.reduce((sum, value) => sum + value) / values.length;
  const deviation = Math.sqrt(shifted.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return shifted.map((value) => (deviation === 0 ? 0 : (value - mean) / deviation));
}

/** Between two stretches, whose lengths may differ under DTW. NaN if either has a missing value. */
export function shapeDistance(left: Channels, right: Channels, { normalize = true, window = 0 }: SearchRules): number {
  const [x, y] = [left, right].map((channels) => (normalize ? channels.map(standardised) : channels));
  const [rows, columns] = [x[0].length, y[0].length];
  const band = Math.ceil(Number((window * Math.max(rows, columns)).toPrecision(12)));
  let [before, now] = [0, 1].map(() => new Float64Array(columns + 1).fill(Number.POSITIVE_INFINITY));
  before[0] = 0;
  for (let i = 0; i < rows; i++) {
    const first = Math.max(0, i - band - Math.max(0, rows - columns));
    const last = Math.min(columns - 1, i + band + Math.max(0, columns - rows));
    now[first] = Number.POSITIVE_INFINITY;
    for (let j = first; j <= last; j++) {
      let cost = 0;
      for (let c = 0; c < x.length; c++) cost += (x[c][i] - y[c][j]) ** 2;
      now[j + 1] = cost + Math.min(before[j], before[j + 1], now[j]);
    }
    [before, now] = [now, before];
  }
  return Math.sqrt(before[columns]);
}

/** The values at `rows` even steps, along straight lines. */
export function stretched(values: Float64Array, rows: number): Float64Array {
  return Float64Array.from({ length: rows }, (_, row) => {
    const position = rows > 1 ? (row * (values.length - 1)) / (rows - 1) : 0;
    const [before, after] = [values[Math.floor(position)], values[Math.ceil(position)]];
    return before + (after - before) * (position % 1);
  });
}

/** Every window of every series that may match. `breaks` are the rows at which each series starts a new run. */
export function allWindows(
  recordings: readonly { channels: Channels; breaks?: ArrayLike<number> }[],
  query: Channels,
  rules: SearchRules,
): Candidate[] {
  const length = query[0].length;
  return recordings.flatMap(({ channels, breaks = [] }, series) =>
    Array.from({ length: channels[0].length - length + 1 }, (_, start) => {
      const broken = Array.from(breaks).some((row) => row > start && row < start + length);
      const window = channels.map((values) => values.subarray(start, start + length));
      return { series, start, distance: broken ? Number.NaN : shapeDistance(window, query, rules) };
    }).filter(({ distance }) => !Number.isNaN(distance)),
  );
}

/** Nearest first, ties to the lowest series and start, passing over starts within `exclusion` of one taken. */
export function takeGreedily(candidates: readonly Candidate[], { k, radius, exclusion = 0 }: SearchRules): Candidate[] {
  const taken: Candidate[] = [];
  for (const next of candidates.toSorted(
    (a, b) => a.distance - b.distance || a.series - b.series || a.start - b.start,
  )) {
    if (taken.length === k || next.distance > (radius ?? Number.POSITIVE_INFINITY)) break;
    if (taken.every(({ series, start }) => series !== next.series || Math.abs(start - next.start) > exclusion)) {
      taken.push(next);
    }
  }
  return taken;
}
