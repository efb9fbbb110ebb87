// Where else could a vertex go? With its neighbours a and b fixed, let y be each row's scaled distance from the chord
// a-b. A vertex at row i adds y_i times a hat function h (0 at a and b, 1 at i) to that chord, which lowers the error
// by  gain = 2·y_i·Σyh - |y_i|²·Σh².  Both sums follow from running totals, so every row is tried in O(p).
import type { Move } from "./alternatives.js";
import { CHANNEL, COUNT, HEAD, pieceStride, RISE, ST, STT, SX, SXT } from "./pieces.js";
import type { Samples } from "./samples.js";

/** Rows scored at a time; the two score buffers stay in the first-level cache. */
const CHUNK = 1024;

export class Relocator {
  readonly #samples: Samples;
  /** Per channel: the chord's slope, then D = Σyh·τσ/T at the current row and its rate of change. */
  readonly #state: Float64Array;
  /** Per row of the chunk, summed over channels: y·D and y². */
  readonly #cross = new Float64Array(CHUNK);
  readonly #squares = new Float64Array(CHUNK);

  constructor(samples: Samples) {
    this.#samples = samples;
    this.#state = new Float64Array(3 * samples.channels.length);
  }

  /**
   * Writes the best row of each cell to `found`, from `count` on. `head` is the piece from `move.start`
   * to row `resume`, at or before `move.from`, and `whole` the piece from `move.start` to `move.end`.
   */
  search(move: Move, resume: number, head: Float64Array, whole: Float64Array, found: Uint32Array, count: number): void {
    const { time } = this.#samples;
    const { from, to, cells } = move;
    const startTime = time ? time[move.start] : move.start;
    const span = (time ? time[move.end] : move.end) - startTime;
    this.#startChannels(move.start, resume, span, head, whole);

    // With τ the time since a and σ the time until b: before = Στ² over earlier rows, after = Σσ² over this and later.
    const elapsed = (time ? time[resume] : resume) - startTime;
    const left = span - elapsed;
    let before = elapsed * (head[COUNT] * elapsed - 2 * head[ST]) + head[STT];
    let after = whole[STT] - left * (head[COUNT] * left + 2 * head[ST]) - head[STT];

    const cross = this.#cross;
    const squares = this.#squares;
    let written = count;
    let cell = 1;
    let cellEnd = from + Math.floor((to + 1 - from) / cells);
    let best = Number.NEGATIVE_INFINITY;
    let bestRow = from;
    for (let first = resume; first <= to; first += CHUNK) {
      const stop = Math.min(first + CHUNK, to + 1);
      for (let c = 0; c < this.#samples.channels.length; c++) this.#scoreChannel(c, move.start, first, stop);
      for (let row = first; row < stop; row++) {
        const tau = (time ? time[row] : row) - startTime;
        const sigma = span - tau;
        const inverse = 1 / (tau * sigma);
        const hat = (before * sigma * sigma + after * tau * tau) * inverse;
        const gain = (2 * span * cross[row - first] - hat * squares[row - first]) * inverse;
        before += tau * tau;
        after -= sigma * sigma;
        if (gain > best && row >= from) {
          best = gain;
          bestRow = row;
        }
        if (row + 1 === cellEnd) {
          found[written++] = bestRow;
          best = Number.NEGATIVE_INFINITY;
          bestRow = cellEnd;
          cellEnd = from + Math.floor(((to + 1 - from) * ++cell) / cells);
        }
      }
    }
  }

  #startChannels(start: number, resume: number, span: number, head: Float64Array, whole: Float64Array): void {
    const { time, channels } = this.#samples;
    const elapsed = time ? time[resume] - time[start] : resume - start;
    for (let at = 0, slot = HEAD; slot < pieceStride(channels.length); at += 3, slot += CHANNEL) {
      const slope = whole[slot + RISE] / span;
      const y = head[slot + RISE] - slope * elapsed;
      const rate = (slope * whole[STT] - whole[slot + SXT]) / span;
      this.#state[at] = slope;
      this.#state[at + 1] = rate * elapsed - (y * head[ST] - head[slot + SXT] + slope * head[STT]);
      this.#state[at + 2] = rate - (y * head[COUNT] - head[slot + SX] + slope * head[ST]);
    }
  }

  #scoreChannel(channel: number, start: number, first: number, stop: number): void {
    const { time } = this.#samples;
    const values = this.#samples.channels[channel];
    const factor = this.#samples.factors[channel];
    const cross = this.#cross;
    const squares = this.#squares;
    if (channel === 0) {
      cross.fill(0, 0, stop - first);
      squares.fill(0, 0, stop - first);
    }
    const base = values[start];
    const slope = this.#state[3 * channel];
    let level = this.#state[3 * channel + 1];
    let rate = this.#state[3 * channel + 2];
    let chord = slope * (time ? time[first] - time[start] : first - start);
    for (let row = first, i = 0; row < stop; row++, i++) {
      const y = (values[row] - base) * factor - chord;
      const step = time ? time[row + 1] - time[row] : 1;
      cross[i] += y * level;
      squares[i] += y * y;
      rate -= y;
      level += rate * step;
      chord += slope * step;
    }
    this.#state[3 * channel + 1] = level;
    this.#state[3 * channel + 2] = rate;
  }
}
