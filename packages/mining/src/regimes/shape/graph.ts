// Links from windows to their nearest neighbours, counted by the blocks of rows that they join. Within a regime of its own
// shape, most links stay.
import { fixedRandom } from "../../numbers.js";
import { POINTS } from "../../windows/packed.js";
import { scatteredRows, type View, type Windows } from "./windows.js";

/** Those of one view. Each goes from the block of a window's middle to that of a neighbour's, in order of the first. */
export interface Links {
  readonly view: View;
  readonly from: Uint16Array;
  readonly to: Uint16Array;
  /** How clearly near blocks are linked more than far ones, in standard deviations. */
  readonly locality: number;
  /** Of each link. A view counts the more, the more it tells and the less it varies by chance. */
  readonly weight: number;
}

/** A view compares a window for each of its points, but at least this many. */
const LEAST_WINDOWS = 1024;
/** Each window is linked to at least this many, and to one more for each so many of its lengths in the recording. */
const NEIGHBORS = { least: 3, most: 10, lengths: 2000 };
/** Locality is judged on this many batches or one for so many blocks, of at least so many rows, and at these shares of the whole. */
const LOCALITY = { least: 8, most: 64, blocks: 8, rows: 32, reaches: [1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2] };

export function linksOf(windows: Windows, view: View, blocks: number, most: number): Links {
  const { rows } = windows;
  const { length } = view;
  const starts = scatteredRows(0, rows - length, Math.min(most, Math.max(LEAST_WINDOWS, (rows * POINTS) / length)));
  const few = Math.min(NEIGHBORS.most, Math.max(NEIGHBORS.least, Math.round(rows / length / NEIGHBORS.lengths)));
  const middles = windows.neighbors(view, starts, starts, few);

  const [from, to]: number[][] = [[], []];
  const blockOf = (row: number): number => Math.min(blocks - 1, Math.floor((row * blocks) / rows));
  const link = (start: number, middle: number): void => {
    from.push(blockOf(start + length / 2));
    to.push(blockOf(middle));
  };
  // No window may choose one that it overlaps. Those get the links that chance would give them, or short regimes would lack some.
  const random = fixedRandom();
  const owedByEach = (few * 2 * length) / (rows - 3 * length);
  let owed = 0;
  for (let i = 0; i < starts.length; i++) {
    if (middles[i * few] < 0) continue;
    for (const middle of middles.subarray(i * few, (i + 1) * few)) if (middle >= 0) link(starts[i], middle);
    for (owed += owedByEach; owed >= 1; owed--) {
      const overlapping = starts[i] + (2 * random() - 1) * length;
      link(starts[i], Math.min(rows - length, Math.abs(overlapping)) + length / 2);
    }
  }
  const ends = { from: Uint16Array.from(from), to: Uint16Array.from(to) };
  const batches = Math.min(Math.max(LOCALITY.most, blocks / LOCALITY.blocks), rows / Math.max(length, LOCALITY.rows));
  const { locality, noise } = localityOf(ends, blocks, Math.floor(Math.max(LOCALITY.least, batches)));
  return { view, ...ends, locality, weight: noise > 0 ? (locality + 0.5) / noise / from.length : 0 };
}

/** `noise` is the deviation that chance gives to a share of the links. */
function localityOf(
  { from, to }: Pick<Links, "from" | "to">,
  blocks: number,
  batches: number,
): { locality: number; noise: number } {
  const shares = new Float64Array(batches * batches);
  const degrees = new Float64Array(batches);
  const share = 1 / (2 * from.length);
  for (let k = 0; k < from.length; k++) {
    const i = Math.floor((from[k] * batches) / blocks);
    const j = Math.floor((to[k] * batches) / blocks);
    shares[i * batches + j] += share;
    shares[j * batches + i] += share;
    degrees[i] += share;
    degrees[j] += share;
  }
  const excessByLag = new Float64Array(batches);
  let squares = 0;
  for (let i = 0; i < batches; i++) {
    for (let j = i + 1; j < batches; j++) {
      const excess = shares[i * batches + j] - degrees[i] * degrees[j];
      excessByLag[j - i] += excess;
      squares += excess * excess;
    }
  }
  const noise = Math.sqrt(2 * squares);
  const scores = LOCALITY.reaches.map((reach) => {
    let [sum, norm] = [0, 0];
    for (let lag = 1; lag < batches; lag++) {
      const nearness = Math.max(0, 1 - lag / (reach * batches + 1));
      sum += nearness * excessByLag[lag];
      norm += nearness * nearness * (batches - lag);
    }
    return (sum * batches) / noise / Math.sqrt(norm);
  });
  return { locality: noise > 0 ? Math.max(0, ...scores) : 0, noise };
}
