// The distance from a window to those most like it. A window is reduced to 16 points, each the mean of up to four blocks.

import { meanOf, quantileOf, trimmedMeanOf } from "../numbers.js";
import { POINTS } from "../windows/packed.js";
import { type Blocks, FIELDS, offsetOf, type Windows, windowsIn } from "./blocks.js";
import type { Capacity, Gauge } from "./gauge.js";
import { type Describe, Library, type Search } from "./library.js";
import { Sample } from "./reservoir.js";
import type { View } from "./views.js";

/** The usual distances are measured again once this share of the library is new. */
const STALE_SHARE = 1 / 2;
/** The library starts over when the size of windows has changed by this factor. */
const RESIZED = 2;
/** Windows with under this share of the usual variance count as small. */
const SMALL_VARIANCE = 0.7;

/** Windows of under this many steps of the resolution are mostly constant. */
const COARSE_STEPS = 0.05;

export class NeighborGauge implements Gauge {
  usual: Float64Array = new Float64Array(0);
  /** The mean of those, as a share of the size of a window. */
  unlikeness = 1;
  isCoarse = false;
  readonly #view: View;
  readonly #level: number;
  readonly #width: number;
  readonly #capacity: Capacity;
  readonly #sizes: Sample;
  /** The usual deviation of a window, or its usual roughness. Windows are described relative to it. */
  #size = Number.NaN;
  #library: Library | undefined;
  #probes: Library | undefined;
  #changes = 0;

  constructor(view: View, level: number, width: number, capacity: Capacity) {
    this.#view = view;
    this.#level = level;
    this.#width = width;
    this.#capacity = capacity;
    this.#sizes = new Sample(capacity.values, capacity.rows / 2 ** level);
  }

  windowsOf(blocks: Blocks): Windows {
    return windowsIn(blocks, this.#width, this.#width / this.#capacity.overlap);
  }

  survey(blocks: Blocks): void {
    const { measure, field } = this.#view;
    const windows = windowsIn(blocks, this.#width);
    this.#sizes.offer(windows.count, (window) => {
      if (!readPoints(windows, window, field, surveyed)) return Number.NaN;
      return measure === "outline" ? centre(surveyed) : surveyed[0];
    });
  }

  /**
   * Where blocks are longer than a row, the library's windows begin one block off the measured ones. Otherwise a cycle of a
   * whole number of blocks would match itself exactly, and look odd as soon as a gap shifted it.
   */
  sample(blocks: Blocks): void {
    const kept = this.#level === 0 ? windowsIn(blocks, this.#width) : windowsIn(blocks, this.#width, 2, 1);
    const measured = this.windowsOf(blocks);
    this.#library?.offer(kept.count, this.#describer(kept));
    this.#probes?.offer(measured.count, this.#describer(measured));
  }

  settle(resolution: number): boolean {
    if (this.#sizes.settle() && this.#resize(resolution)) return true;
    if (!this.#library || !this.#probes) return false;
    this.#probes.settle();
    this.#changes += this.#library.settle();
    if (this.#changes > STALE_SHARE * this.#library.size) {
      this.usual = this.#library.distancesOf(this.#probes);
      this.unlikeness = meanOf(this.usual) / this.#probes.meanNorm();
      this.#changes = 0;
    }
    return false;
  }

  measure(windows: Windows, values: Float64Array, search: Search): number {
    this.#library?.measure(windows.count, this.#describer(windows), search, values);
    let greatest = 0;
    for (let i = 0; i < windows.count; i++) if (values[i] > greatest) greatest = values[i];
    return greatest;
  }

  /** Whether it has started over. */
  #resize(resolution: number): boolean {
    const { sorted } = this.#sizes;
    const mean = trimmedMeanOf(sorted);
    const usual =
      this.#view.measure === "outline" ? Math.sqrt(SMALL_VARIANCE * mean) : quantileOf(sorted, 0.5) + mean / 100;
    const size = Math.max(usual, resolution / 2);
    this.isCoarse = usual < COARSE_STEPS * resolution;
    if (size < RESIZED * this.#size && size > this.#size / RESIZED) return false;
    const blocks = this.#capacity.rows / 2 ** this.#level;
    this.#size = size;
    this.#library = new Library(this.#capacity.windows, blocks);
    this.#probes = new Library(this.#capacity.values / 2, (blocks * this.#capacity.overlap) / this.#width);
    this.usual = new Float64Array(0);
    return true;
  }

  #describer(windows: Windows): Describe {
    const { measure, field } = this.#view;
    const describe = measure === "outline" ? toOutline : toProfile;
    const size = this.#size;
    return (window, points) => {
      if (!readPoints(windows, window, field, points)) return Number.NaN;
      describe(points, size);
      return Math.floor(((windows.blocks.position + windows.first + window * windows.stride) * POINTS) / windows.span);
    };
  }
}

const surveyed = /* @__PURE__ */ new Float64Array(POINTS);

/** False if one is missing. */
function readPoints(windows: Windows, window: number, field: number, points: Float64Array): boolean {
  const { figures } = windows.blocks;
  const blocks = windows.span / POINTS;
  let at = offsetOf(windows, window) + field;
  let total = 0;
  for (let i = 0; i < POINTS; i++) {
    let sum = 0;
    for (let block = 0; block < blocks; block++, at += FIELDS) sum += figures[at];
    points[i] = sum / blocks;
    total += sum;
  }
  return !Number.isNaN(total);
}

/** Takes off their mean, and gives their variance. */
function centre(points: Float64Array): number {
  const mean = meanOf(points);
  let squares = 0;
  for (let i = 0; i < POINTS; i++) {
    points[i] -= mean;
    squares += points[i] * points[i];
  }
  return squares / POINTS;
}

/** Large windows are z-normalised, and small ones stay small: the noise of a quiet stretch is no shape. */
function toOutline(points: Float64Array, size: number): void {
  const factor = 1 / Math.sqrt(centre(points) + size * size);
  for (let i = 0; i < POINTS; i++) points[i] *= factor;
}

/** Figures under this share of the usual one are all much alike. */
const FAINT = 0.3;

function toProfile(points: Float64Array, size: number): void {
  for (let i = 0; i < POINTS; i++) points[i] = Math.log(points[i] / size + FAINT);
}
