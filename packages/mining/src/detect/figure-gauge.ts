// A window's mean, its greatest figure, or its contrast with the windows beside it.
import { type Blocks, FIELDS, larger, offsetOf, type Windows, windowsIn } from "./blocks.js";
import type { Gauge } from "./gauge.js";
import type { Sample } from "./reservoir.js";
import type { View } from "./views.js";

const single = /* @__PURE__ */ new Float64Array(1);

export class FigureGauge implements Gauge {
  readonly #view: View;
  readonly #width: number;
  readonly #sample: Sample;

  constructor(view: View, width: number, sample: Sample) {
    this.#view = view;
    this.#width = width;
    this.#sample = sample;
  }

  get usual(): Float64Array {
    return this.#sample.sorted;
  }

  windowsOf(blocks: Blocks): Windows {
    return windowsIn(blocks, this.#view.measure === "contrast" ? 3 * this.#width : this.#width);
  }

  survey(): void {}

  sample(blocks: Blocks): void {
    const windows = this.windowsOf(blocks);
    this.#sample.offer(windows.count, (window) => {
      this.measure({ ...windows, first: windows.first + window, count: 1 }, single);
      return single[0];
    });
  }

  settle(): boolean {
    this.#sample.settle();
    return false;
  }

  measure(windows: Windows, values: Float64Array): number {
    const { measure, field, sign } = this.#view;
    const read = {
      figures: windows.blocks.figures,
      first: offsetOf(windows, 0) + field,
      count: windows.count,
      width: this.#width,
    };
    if (measure === "contrast") return writeContrasts(read, values);
    return measure === "mean" ? writeMeans(read, sign, values) : writeGreatest(read, sign, values);
  }
}

/** One figure of `count` windows, a block apart, of one, two or four blocks each. */
interface Figures {
  readonly figures: Float64Array;
  readonly first: number;
  readonly count: number;
  readonly width: number;
}

// Each of these gives the greatest value that it wrote. They are the hottest loops, so the few widths are spelled out.

function writeMeans({ figures, first, count, width }: Figures, sign: number, values: Float64Array): number {
  const factor = sign / width;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 0, at = first; i < count; i++, at += FIELDS) {
    let sum = figures[at];
    if (width > 1) sum += figures[at + FIELDS];
    if (width > 2) sum += figures[at + 2 * FIELDS] + figures[at + 3 * FIELDS];
    const value = factor * sum;
    values[i] = value;
    if (value > greatest) greatest = value;
  }
  return greatest;
}

/** Of four blocks. */
function writeGreatest({ figures, first, count }: Figures, sign: number, values: Float64Array): number {
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 0, at = first; i < count; i++, at += FIELDS) {
    const early = larger(figures[at], figures[at + FIELDS]);
    const value = sign * larger(early, larger(figures[at + 2 * FIELDS], figures[at + 3 * FIELDS]));
    values[i] = value;
    if (value > greatest) greatest = value;
  }
  return greatest;
}

/** Of one or two blocks, and as many on each side. */
function writeContrasts({ figures, first, count, width }: Figures, values: Float64Array): number {
  const side = width * FIELDS;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 0, at = first; i < count; i++, at += FIELDS) {
    let sum = 2 * figures[at + side] - figures[at] - figures[at + 2 * side];
    if (width > 1) sum += 2 * figures[at + side + FIELDS] - figures[at + FIELDS] - figures[at + 2 * side + FIELDS];
    const value = Math.abs(sum) * (width > 1 ? 0.25 : 0.5);
    values[i] = value;
    if (value > greatest) greatest = value;
  }
  return greatest;
}
