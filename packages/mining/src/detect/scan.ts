// One pass over a sensor's rows, which makes the blocks of each channel.
import type { Part } from "../request.js";
import type { Baseline } from "./baseline.js";
import { type Blocks, CHUNK_ROWS, Pyramid } from "./blocks.js";
import { writeResiduals } from "./regression.js";

/** Consecutive rows of one sensor, on their line scale. There are at most `CHUNK_ROWS`. */
export interface Chunk {
  readonly channels: readonly Float64Array[];
  /** Whether a break or an outage comes before it. */
  readonly isAfterGap: boolean;
}

const residualScratch = /* @__PURE__ */ new Float64Array(CHUNK_ROWS);

export class Scan {
  /** How many have passed. */
  rows = 0;
  readonly #baseline: Baseline;
  readonly #pyramids: readonly Pyramid[];
  /** For each channel, the missing values since its last. */
  readonly #missing: number[];

  constructor(baseline: Baseline) {
    this.#baseline = baseline;
    this.#pyramids = baseline.channels.map(() => new Pyramid());
    this.#missing = baseline.channels.map(() => 0);
  }

  add({ channels, isAfterGap }: Chunk, visit: (channel: number, blocks: Blocks) => void): void {
    for (const [c, values] of channels.entries()) {
      const pyramid = this.#pyramids[c];
      const regression = this.#baseline.relations.regressions.get(c);
      if (regression) writeResiduals(regression, channels, residualScratch);
      if (isAfterGap) pyramid.interrupt();
      let from = 0;
      for (const end of [...this.#rowsAfterGaps(c, values), values.length]) {
        const residuals = regression && residualScratch.subarray(from, end);
        const run = { values: values.subarray(from, end), residuals, firstRow: this.rows + from };
        pyramid.add(run, (blocks) => visit(c, blocks));
        if (end < values.length) pyramid.interrupt();
        from = end;
      }
    }
    this.rows += channels[0].length;
  }

  /** The rows that follow more missing values than is ordinary. */
  #rowsAfterGaps(channel: number, values: Float64Array): number[] {
    const { longestGap } = this.#baseline.channels[channel].survey;
    const rows: number[] = [];
    let missing = this.#missing[channel];
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) {
        missing++;
        continue;
      }
      if (missing > longestGap) rows.push(row);
      missing = 0;
    }
    this.#missing[channel] = missing;
    return rows;
  }
}

export function* chunksOf({ rows, channels, interruptions }: Part): Generator<Chunk> {
  const starts = [0, ...interruptions];
  for (const [i, start] of starts.entries()) {
    const end = starts[i + 1] ?? rows;
    for (let first = start; first < end; first += CHUNK_ROWS) {
      const stop = Math.min(end, first + CHUNK_ROWS);
      yield { channels: channels.map((values) => values.subarray(first, stop)), isAfterGap: first === start };
    }
  }
}
