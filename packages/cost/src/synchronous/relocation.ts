// Where else could a vertex go? With its neighbours a and b fixed, let y be each row's scaled distance from the chord
// a-b. A vertex at row i adds y_i times a hat function h (0 at a and b, 1 at i) to that chord, which lowers the error
// by  gain = 2·y_i·Σyh - |y_i|²·Σh².  Both sums follow from running totals, so a row is tried in O(p).
import type { Move } from "./alternatives.js";
import { PIECE } from "./pieces.js";
import type { Samples } from "./samples.js";

const { CHANNEL, COUNT, HEAD, RISE, ST, STT, SX, SXT } = PIECE;

/** A long cell tries about this many of its rows, evenly spaced. The rest only add to the running totals. */
const TRIES_PER_CELL = 10;

// What is stored for each row tried, with τ the time since a, σ the time until b, and u the time until that row:
// τ, the factors of the gain's two terms, and Στ and Στu over the rows since the last one tried.
const [TAU, CROSS, SQUARE, SUM_TAU, SUM_TAU_U, FIELDS] = [0, 1, 2, 3, 4, 5];

export class Relocator {
  readonly #samples: Samples;
  #tried = new Float64Array(0);
  #gains = new Float64Array(0);

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  /**
   * Writes the best row of each cell to `found`, from `count` on. `head` is the piece from `move.start`
   * to row `resume`, at or before `move.from`, and `whole` the piece from `move.start` to `move.end`.
   */
  search(move: Move, resume: number, head: Float64Array, whole: Float64Array, found: Uint32Array, count: number): void {
    const { from, to, cells } = move;
    const stride = Math.ceil((to + 1 - from) / (cells * TRIES_PER_CELL));
    const tries = Math.floor((to - from) / stride) + 1;
    if (tries > this.#gains.length) {
      this.#tried = new Float64Array(2 * tries * FIELDS);
      this.#gains = new Float64Array(2 * tries);
    }
    this.#weighRows(move, resume, stride, tries, head, whole);
    for (let c = 0; c < this.#samples.channels.length; c++) this.#addGains(c, move, resume, stride, tries, head, whole);

    const gains = this.#gains;
    for (let cell = 0, i = 0; cell < cells; cell++) {
      let best = i;
      // Arithmetic in place of a branch, which would be guessed wrong too often.
      for (const stop = Math.floor((tries * (cell + 1)) / cells); i < stop; i++)
        best += (i - best) & -Number(gains[i] > gains[best]);
      found[count + cell] = from + best * stride;
    }
  }

  /** Σh² at each row tried, from before = Στ² over earlier rows and after = Σσ² over this row and later ones. */
  #weighRows(move: Move, resume: number, stride: number, tries: number, head: Float64Array, whole: Float64Array): void {
    const { time } = this.#samples;
    const origin = time ? time[move.start] : move.start;
    const span = (time ? time[move.end] : move.end) - origin;
    const elapsed = (time ? time[resume] : resume) - origin;
    const left = span - elapsed;
    const tried = this.#tried;
    const gains = this.#gains;
    let before = elapsed * (head[COUNT] * elapsed - 2 * head[ST]) + head[STT];
    let after = whole[STT] - left * (head[COUNT] * left + 2 * head[ST]) - head[STT];
    for (let i = 0, row = resume, next = move.from; i < tries; i++, next += stride) {
      const tau = (time ? time[next] : next) - origin;
      const sigma = span - tau;
      const n = next - row;
      // Over the rows passed, with u the time until the row tried: Σu and Σu².
      let sum = time ? 0 : 0.5 * n * (n + 1);
      let squares = sum * (2 * n + 1) * (1 / 3);
      for (; time && row < next; row++) {
        const u = time[next] - time[row];
        sum += u;
        squares += u * u;
      }
      row = next;
      before += tau * (n * tau - 2 * sum) + squares;
      after -= sigma * (n * sigma + 2 * sum) + squares;
      const inverse = 1 / (tau * sigma);
      tried[i * FIELDS + TAU] = tau;
      tried[i * FIELDS + CROSS] = 2 * span * inverse;
      tried[i * FIELDS + SQUARE] = (before * sigma * sigma + after * tau * tau) * inverse * inverse;
      tried[i * FIELDS + SUM_TAU] = n * tau - sum;
      tried[i * FIELDS + SUM_TAU_U] = tau * sum - squares;
      gains[i] = 0;
    }
  }

  /** `level` is Σyh·τσ/T at the current row, and `rate` its change with time. */
  #addGains(
    channel: number,
    move: Move,
    resume: number,
    stride: number,
    tries: number,
    head: Float64Array,
    whole: Float64Array,
  ): void {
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
    let level = firstRate * elapsed - (offset * head[ST] - head[slot + SXT] + slope * head[STT]);
    let rate = firstRate - (offset * head[COUNT] - head[slot + SX] + slope * head[ST]);
    const base = values[move.start];
    for (
      let i = 0, at = 0, row = resume, next = move.from, last = elapsed;
      i < tries;
      i++, at += FIELDS, next += stride
    ) {
      let sum = 0;
      let moment = 0;
      if (time) {
        for (; row < next; row++) {
          sum += values[row] - base;
          moment += (values[row] - base) * (time[next] - time[row]);
        }
      } else {
        for (; row < next; row++) {
          sum += values[row] - base;
          moment += sum;
        }
      }
      const tau = tried[at + TAU];
      level += rate * (tau - last) - (moment * factor - slope * tried[at + SUM_TAU_U]);
      rate -= sum * factor - slope * tried[at + SUM_TAU];
      last = tau;
      const y = (values[next] - base) * factor - slope * tau;
      gains[i] += y * (tried[at + CROSS] * level - tried[at + SQUARE] * y);
    }
  }
}
