// Every pair of windows, a tile at a time.
import { allPairsCost, BETWEEN_PAUSES } from "./cost-model.js";
import type { Steps } from "./steps.js";
import { BLOCK } from "./windows/layout.js";
import { sizeOf, spansWithin } from "./windows/spans.js";
import type { Tile, Windows } from "./windows/windows.js";

/** A taller tile spends less on starting its diagonals. A shorter one stays in cache, and gathers less rounding. */
const TILE_ROWS = { least: 4096, perLength: 64, most: 65_536 };

/** Who compares all pairs: the caller alone, or with further threads. */
export interface Team {
  /** How many threads would take part. */
  sizeFor(windows: Windows): number;
  /** Afterwards each window has its nearest, unless that is past the squared distance `limit`. */
  sweepAll(windows: Windows, limit: number): Steps<void>;
}

export const ALONE: Team = {
  sizeFor: () => 1,
  sweepAll(windows, limit) {
    let next = 0;
    return sweepClaimed(windows, limit, () => next++);
  },
};

/** Of the windows that take part. */
export function costOfAllPairs({ problem, sections, own, others }: Windows): number {
  const [rows, columns] = [own, others].map(({ first, end }) => sizeOf(spansWithin(sections, first, end)));
  return allPairsCost(problem, own === others ? (rows * rows) / 2 : rows * columns);
}

/** Sweeps the tiles whose numbers `claim` gives. Those must rise. */
export function* sweepClaimed(windows: Windows, limit: number, claim: () => number): Steps<void> {
  let total = 0;
  for (const _ of tilesOf(windows)) total++;
  let claimed = claim();
  let number = 0;
  for (const tile of tilesOf(windows)) {
    if (number === claimed) {
      windows.sweep(tile, limit);
      yield { stage: "all pairs", share: (number + 1) / total };
      claimed = claim();
    }
    number++;
  }
}

/** Band by band of diagonals, so that every window soon has some neighbour. */
function* tilesOf({ problem, own, others, exclusion }: Windows): Generator<Tile, void> {
  const wanted = Math.max(TILE_ROWS.least, TILE_ROWS.perLength * problem.length);
  const height = Math.min(TILE_ROWS.most, wanted, own.end);
  const strips = Math.ceil(BETWEEN_PAUSES / allPairsCost(problem, BLOCK * (height + problem.length)));
  const width = BLOCK * strips;
  const least = own === others ? exclusion + 1 : others.first - own.end + 1;
  for (let diagonal = least; diagonal < others.end; diagonal += width) {
    const top = Math.max(0, others.first - diagonal - width + 1);
    const bottom = Math.min(own.end, others.end - diagonal);
    for (let first = top; first < bottom; first += height) {
      yield { rows: { first, end: Math.min(bottom, first + height) }, columns: others, diagonal, strips };
    }
  }
}
