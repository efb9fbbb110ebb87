// A channel as it streams by, summarised in blocks of 1, 2, 4, ... rows. Every view is computed from these.

/** Where each figure stands in a block. Roughness is the second difference, and steepness the first, both absolute. */
export const FIELD = {
  firstRow: 0,
  lastRow: 1,
  mean: 2,
  least: 3,
  greatest: 4,
  roughness: 5,
  steepness: 6,
  /** The value less what the other channels imply, and the size of that. */
  residual: 7,
  misfit: 8,
} as const;
export const FIELDS = 9;

/** Blocks have up to 2^13 rows. */
const LEVELS = 14;
/** The most blocks that a window spans. */
export const WIDEST = 64;
/** The most rows that are added at once. */
export const CHUNK_ROWS = 4096;

/** The newest blocks of one level. They are valid until the next are made. */
export interface Blocks {
  readonly level: number;
  readonly figures: Float64Array;
  /** Those from `fresh` up to `count` are new. The ones before them came without a gap. */
  readonly fresh: number;
  readonly count: number;
  /** Of the first block, among all of its level. */
  readonly position: number;
}

/** Rows of one channel with no gap that matters between them. Missing values are passed over. */
export interface Run {
  readonly values: Float64Array;
  readonly residuals: Float64Array | undefined;
  readonly firstRow: number;
}

/** Two levels are at work at a time, in any pyramid. */
let scratch: readonly Float64Array[] | undefined;

/** What a level keeps between runs: the blocks that a later window may reach back to. */
interface Level {
  readonly recent: Float64Array;
  kept: number;
  /** Since the last gap, and in all. */
  sinceGap: number;
  total: number;
}

export class Pyramid {
  readonly #levels: Level[] = [];
  #previous = Number.NaN;
  #previousStep = Number.NaN;

  /** No block or window reaches across this place. */
  interrupt(): void {
    for (const level of this.#levels) {
      level.kept = 0;
      level.sinceGap = 0;
      level.total = Math.ceil(level.total / WIDEST) * WIDEST;
    }
    this.#previous = Number.NaN;
    this.#previousStep = Number.NaN;
  }

  /** Shows `visit` each level that has gained a block, finest first. */
  add(run: Run, visit: (blocks: Blocks) => void): void {
    scratch ??= [0, 1].map(() => new Float64Array((CHUNK_ROWS + WIDEST) * FIELDS));
    let finer: Blocks | undefined;
    for (let index = 0; index < LEVELS; index++) {
      this.#levels[index] ??= { recent: new Float64Array(WIDEST * FIELDS), kept: 0, sinceGap: 0, total: 0 };
      const level = this.#levels[index];
      const figures = scratch[index % 2];
      const fresh = level.kept;
      const paired = 2 * level.sinceGap;
      const count = finer
        ? joinPairs(finer, this.#levels[index - 1].sinceGap - paired, figures, fresh)
        : this.#fromRows(run, figures, fresh);
      if (count === fresh) return;

      figures.set(level.recent.subarray(0, fresh * FIELDS));
      finer = { level: index, figures, fresh, count, position: level.total - fresh };
      level.kept = Math.min(count, WIDEST);
      level.recent.set(figures.subarray((count - level.kept) * FIELDS, count * FIELDS));
      level.sinceGap += count - fresh;
      level.total += count - fresh;
      visit(finer);
    }
  }

  #fromRows({ values, residuals, firstRow }: Run, figures: Float64Array, fresh: number): number {
    let previous = this.#previous;
    let previousStep = this.#previousStep;
    let at = fresh * FIELDS;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (Number.isNaN(value)) continue;
      const step = value - previous;
      const residual = residuals ? residuals[row] : Number.NaN;
      figures[at + FIELD.firstRow] = firstRow + row;
      figures[at + FIELD.lastRow] = firstRow + row;
      figures[at + FIELD.mean] = value;
      figures[at + FIELD.least] = value;
      figures[at + FIELD.greatest] = value;
      figures[at + FIELD.roughness] = Math.abs(step - previousStep);
      figures[at + FIELD.steepness] = Math.abs(step);
      figures[at + FIELD.residual] = residual;
      figures[at + FIELD.misfit] = Math.abs(residual);
      previous = value;
      previousStep = step;
      at += FIELDS;
    }
    this.#previous = previous;
    this.#previousStep = previousStep;
    return at / FIELDS;
  }
}

/** Joins the last `waiting` blocks two by two. Gives the count of blocks in `figures` after that. */
function joinPairs({ figures: finer, count }: Blocks, waiting: number, figures: Float64Array, fresh: number): number {
  let at = fresh * FIELDS;
  for (let a = (count - waiting) * FIELDS; a + FIELDS < count * FIELDS; a += 2 * FIELDS, at += FIELDS) {
    const b = a + FIELDS;
    figures[at + FIELD.firstRow] = finer[a + FIELD.firstRow];
    figures[at + FIELD.lastRow] = finer[b + FIELD.lastRow];
    figures[at + FIELD.mean] = (finer[a + FIELD.mean] + finer[b + FIELD.mean]) / 2;
    figures[at + FIELD.least] = Math.min(finer[a + FIELD.least], finer[b + FIELD.least]);
    figures[at + FIELD.greatest] = Math.max(finer[a + FIELD.greatest], finer[b + FIELD.greatest]);
    figures[at + FIELD.roughness] = meanOfKnown(finer[a + FIELD.roughness], finer[b + FIELD.roughness]);
    figures[at + FIELD.steepness] = larger(finer[a + FIELD.steepness] || 0, finer[b + FIELD.steepness]);
    figures[at + FIELD.residual] = (finer[a + FIELD.residual] + finer[b + FIELD.residual]) / 2;
    figures[at + FIELD.misfit] = (finer[a + FIELD.misfit] + finer[b + FIELD.misfit]) / 2;
  }
  return at / FIELDS;
}

/** Of two that are not negative, up to rounding. On noise, the branch in `Math.max` is mispredicted every other time, which takes far longer. */
export function larger(a: number, b: number): number {
  return (a + b + Math.abs(a - b)) / 2;
}

/** The first two rows after a gap have no roughness. */
function meanOfKnown(first: number, second: number): number {
  return Number.isNaN(first) ? second : (first + second) / 2;
}

/** The windows that end in new blocks. Window `i` begins at block `first + i * stride`. */
export interface Windows {
  readonly blocks: Blocks;
  readonly first: number;
  readonly stride: number;
  /** In blocks. */
  readonly span: number;
  readonly count: number;
}

/** Those that begin `phase` blocks after a multiple of `stride`. */
export function windowsIn(blocks: Blocks, span: number, stride = 1, phase = 0): Windows {
  const earliest = Math.max(0, blocks.fresh - span + 1);
  const first = Math.ceil((blocks.position + earliest - phase) / stride) * stride + phase - blocks.position;
  return { blocks, first, stride, span, count: Math.max(0, Math.floor((blocks.count - span - first) / stride) + 1) };
}

/** Where a window's first block stands in `figures`. */
export function offsetOf({ first, stride }: Windows, window: number): number {
  return (first + window * stride) * FIELDS;
}
