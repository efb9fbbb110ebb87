// Where else could a vertex go? With its neighbours a and b fixed, let y be each row's scaled distance from the chord
// a-b. A vertex at row i adds y_i times a hat function h (0 at a and b, 1 at i) to that chord, which lowers the error
// by  gain = 2·y_i·Σyh - |y_i|²·Σh².  Both sums follow from running totals, so a row is tried in O(p).
import type { Move } from "../alternatives.js";
import type { Samples } from "../samples.js";
import { PIECE, pieceStride } from "./pieces.js";

const { CHANNEL, COUNT, HEAD, RISE, ST, STT, SX, SXT } = PIECE;

/** A long cell tries about this many of its rows, evenly spaced. The rest only add to the running totals. */
const TRIES_PER_CELL = 10;

// What is stored for each row tried, with τ the time since a, σ the time until b, and u the time until that row:
// τ, the factors of the gain's two terms, and Στ and Στu over the rows since the last one tried.
const TAU = 0;
const CROSS = 1;
const SQUARE = 2;
const SUM_TAU = 3;
const SUM_TAU_U = 4;
const FIELDS = 5;

export class Relocator {
  /** The caller fills these before each search: the pieces from `move.start` to the row `resume`, and to `move.end`. */
  readonly head: Float64Array;
  readonly whole: Float64Array;
  readonly #samples: Samples;
  #tried = new Float64Array(0);
  #gains = new Float64Array(0);

  constructor(samples: Samples) {
    this.#samples = samples;
    this.head = new Float64Array(pieceStride(samples.channels.length));
    this.whole = new Float64Array(this.head.length);
  }

  /** Writes the best row of each cell to `found`, from `count` on. `resume` is at or before `move.from`. */
  search(move: Move, resume: number, found: Uint32Array, count: number): void {
    const { from, to, cells } = move;
    const spacing = Math.ceil((to + 1 - from) / (cells * TRIES_PER_CELL));
    const tries = Math.floor((to - from) / spacing) + 1;
    this.#makeRoom(tries);
    this.#weighRows(move, resume, spacing, tries);
    for (let c = 0; c < this.#samples.channels.length; c++) this.#addGains(c, move, resume, spacing, tries);

    let first = 0;
    for (let cell = 0; cell < cells; cell++) {
      const stop = Math.floor((tries * (cell + 1)) / cells);
      found[count + cell] = from + greatestBetween(this.#gains, first, stop) * spacing;
      first = stop;
    }
  }

  #makeRoom(tries: number): void {
    if (tries <= this.#gains.length) return;
    this.#tried = new Float64Array(2 * tries * FIELDS);
    this.#gains = new Float64Array(2 * tries);
  }

  /** Σh² at each row tried, from before = Στ² over earlier rows and after = Σσ² over this row and later ones. */
  #weighRows(move: Move, resume: number, spacing: number, tries: number): void {
    const { head, whole } = this;
    const { time } = this.#samples;
    const tried = this.#tried;
    const gains = this.#gains;
    const origin = time ? time[move.start] : move.start;
    const span = (time ? time[move.end] : move.end) - origin;
    const elapsed = (time ? time[resume] : resume) - origin;
    const left = span - elapsed;
    let before = elapsed * (head[COUNT] * elapsed - 2 * head[ST]) + head[STT];
    let after = whole[STT] - left * (head[COUNT] * left + 2 * head[ST]) - head[STT];
    let previous = resume;
    for (let i = 0; i < tries; i++) {
      const row = move.from + i * spacing;
      const tau = (time ? time[row] : row) - origin;
      const sigma = span - tau;

      // Σu and Σu² over the n rows passed.
      const n = row - previous;
      let sum = 0;
      let squares = 0;
      if (time) {
        for (let passed = previous; passed < row; passed++) {
          const u = time[row] - time[passed];
          sum += u;
          squares += u * u;
        }
      } else {
        sum = 0.5 * n * (n + 1);
        squares = sum * (2 * n + 1) * (1 / 3);
      }
      previous = row;

      before += tau * (n * tau - 2 * sum) + squares;
      after -= sigma * (n * sigma + 2 * sum) + squares;
      const inverse = 1 / (tau * sigma);
      const at = i * FIELDS;
      tried[at + TAU] = tau;
      tried[at + CROSS] = 2 * span * inverse;
      tried[at + SQUARE] = (before * sigma * sigma + after * tau * tau) * inverse * inverse;
      tried[at + SUM_TAU] = n * tau - sum;
      tried[at + SUM_TAU_U] = tau * sum - squares;
      gains[i] = 0;
    }
  }

  /** `level` is Σyh·τσ/T at the current row, and `rate` its change with time. */
  #addGains(channel: number, move: Move, resume: number, spacing: number, tries: number): void {
    const { head, whole } = this;
    const { time } = this.#samples;
    const values = this.#samples.channels[channel];
    const factor = this.#samples.factors[channel];
    const tried = this.#tried;
    const gains = this.#gains;
    const slot = HEAD + channel * CHANNEL;
    const span = time ? time[move.end] - time[move.start] : move.end - move.start;
    const elapsed = time ? time[resume] - time[move.start] : resume - move.start;
    const slope = whole[slot + RISE] / span;
    const offset = head[slot + RISE] - slope * elapsed;
    const firstRate = (slope * whole[STT] - whole[slot + SXT]) / span;
    const base = values[move.start];
    let level = firstRate * elapsed - (offset * head[ST] - head[slot + SXT] + slope * head[STT]);
    let rate = firstRate - (offset * head[COUNT] - head[slot + SX] + slope * head[ST]);
    let previous = resume;
    let previousTau = elapsed;
    for (let i = 0; i < tries; i++) {
      const row = move.from + i * spacing;

      // Σx and Σxu over the rows passed.
      let sum = 0;
      let moment = 0;
      if (time) {
        for (let passed = previous; passed < row; passed++) {
          sum += values[passed] - base;
          moment += (values[passed] - base) * (time[row] - time[passed]);
        }
      } else {
        for (let passed = previous; passed < row; passed++) {
          sum += values[passed] - base;
          moment += sum;
        }
      }
      previous = row;

      const at = i * FIELDS;
      const tau = tried[at + TAU];
      level += rate * (tau - previousTau) - (moment * factor - slope * tried[at + SUM_TAU_U]);
      rate -= sum * factor - slope * tried[at + SUM_TAU];
      previousTau = tau;
      const y = (values[row] - base) * factor - slope * tau;
      gains[i] += y * (tried[at + CROSS] * level - tried[at + SQUARE] * y);
    }
  }
}

/** The position of the first greatest gain, from `first` up to but not including `stop`. */
function greatestBetween(gains: Float64Array, first: number, stop: number): number {
  let best = first;
  for (let i = first; i < stop; i++) {
    // A mask of all ones or none, in place of a branch that would be guessed wrong too often.
    const ifGreater = -Number(gains[i] > gains[best]);
    best += (i - best) & ifGreater;
  }
  return best;
}
