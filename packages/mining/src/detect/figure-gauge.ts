// A window's mean, its greatest figure, or its contrast with the windows beside it.
import { type Blocks, FIELDS, offsetOf, type Windows, windowsIn } from "./blocks.js";
import type { Gauge } from "./gauge.js";
import { Sample } from "./reservoir.js";
import type { View } from "./views.js";

const single = /* @__PURE__ */ new Float64Array(1);

export class FigureGauge implements Gauge {
  readonly #view: View;
  readonly #width: number;
  readonly #sample: Sample;

  constructor(view: View, width: number, horizon: number) {
    this.#view = view;
    this.#width = width;
    this.#sample = new Sample(horizon);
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

  measure(windows: Windows, values: Float64Array): void {
    const { measure, field, sign } = this.#view;
    const { figures } = windows.blocks;
    const first = offsetOf(windows, 0) + field;
    const size = this.#width * FIELDS;
    if (measure === "mean") writeMeans(figures, first, size, sign, windows.count, values);
    else if (measure === "greatest") writeGreatest(figures, first, size, sign, windows.count, values);
    else writeContrasts(figures, first, size, windows.count, values);
  }
}

function writeMeans(
  figures: Float64Array,
  first: number,
  size: number,
  sign: number,
  count: number,
  values: Float64Array,
): void {
  const factor = (sign * FIELDS) / size;
  for (let i = 0, from = first; i < count; i++, from += FIELDS) {
    let sum = 0;
    for (let at = from; at < from + size; at += FIELDS) sum += figures[at];
    values[i] = factor * sum;
  }
}

function writeGreatest(
  figures: Float64Array,
  first: number,
  size: number,
  sign: number,
  count: number,
  values: Float64Array,
): void {
  for (let i = 0, from = first; i < count; i++, from += FIELDS) {
    let greatest = 0;
    for (let at = from; at < from + size; at += FIELDS) greatest = Math.max(greatest, figures[at]);
    values[i] = sign * greatest;
  }
}

function writeContrasts(figures: Float64Array, first: number, size: number, count: number, values: Float64Array): void {
  for (let i = 0, from = first; i < count; i++, from += FIELDS) {
    let sum = 0;
    for (let at = from; at < from + size; at += FIELDS)
      sum += figures[at + size] - (figures[at] + figures[at + 2 * size]) / 2;
    values[i] = (Math.abs(sum) * FIELDS) / size;
  }
}
