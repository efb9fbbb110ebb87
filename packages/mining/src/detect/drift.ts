// How far a figure wanders of its own accord. A channel that drifts has few excursions, so its peaks say little about that.
import { quantileOf } from "../numbers.js";

/** All that has come is held as the means of between half this many sections and this many. */
const MOST_SECTIONS = 128;
/** The whole is cut into this many long sections, each of this many short ones. */
const LONG = { count: 16, parts: 4 };

/** Noise gives long sections a quarter of the squared change of short ones. Up to this share, it is put down to noise. */
const NOISE_SHARE = 0.7;

export class Drift {
  #means: number[] = [];
  #rowsPerSection = 1;
  #sum = 0;
  #rows = 0;

  /** Missing values are passed over. */
  add(values: Float64Array, from: number, end: number, step: number): void {
    let sum = this.#sum;
    let rows = this.#rows;
    for (let at = from; at < end; at += step) {
      if (Number.isNaN(values[at])) continue;
      sum += values[at];
      if (++rows < this.#rowsPerSection) continue;
      this.#addSection(sum / rows);
      sum = 0;
      rows = 0;
    }
    this.#sum = sum;
    this.#rows = rows;
  }

  /**
   * The usual change from one sixteenth of the rows to the next, less what noise accounts for. Noise changes less between long
   * sections than between short ones, and drift more. A step or a fault changes few sections, so it is no drift.
   */
  pace(): number {
    if (this.#means.length < LONG.count * LONG.parts) return 0;
    const short = Math.round(this.#means.length / (LONG.count * LONG.parts));
    const [slow, quick] = [short * LONG.parts, short].map((sections) => usualChange(this.#means, sections));
    return Math.sqrt(Math.max(0, slow ** 2 - NOISE_SHARE * quick ** 2));
  }

  #addSection(mean: number): void {
    const means = this.#means;
    means.push(mean);
    if (means.length < MOST_SECTIONS) return;
    this.#means = Array.from({ length: MOST_SECTIONS / 2 }, (_, i) => (means[2 * i] + means[2 * i + 1]) / 2);
    this.#rowsPerSection *= 2;
  }
}

/** The median difference between the mean of `width` sections and that of the next so many. */
function usualChange(means: readonly number[], width: number): number {
  const changes = new Float64Array(means.length - 2 * width + 1).map((_, first) => {
    let sum = 0;
    for (let i = first; i < first + width; i++) sum += means[i + width] - means[i];
    return Math.abs(sum) / width;
  });
  return quantileOf(changes.sort(), 0.5);
}
