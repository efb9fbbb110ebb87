// Windows of a signal as points, and where each one's nearest neighbours lie.
import { runner } from "../../generated/kernel.js";
import { fixedRandom } from "../../numbers.js";
import { EMPTY_NORM, ENTRY_WORDS, encode, GROUP, NORM_WORD, POINTS, wordOf, wordsIn } from "../../windows/packed.js";
import { type Signal, standardized } from "../signals.js";

/**
 * One way to look at a signal. Each window is cut into 16 parts at most, and their means are its points. `"outline"` takes
 * them less their mean, so that size counts a little. `"texture"` takes the steps between them, whatever their size.
 */
export interface View {
  readonly length: number;
  readonly form: "outline" | "texture";
}

/** Points are shaken by up to this, so that among equal windows the first are not everyone's neighbours. */
const DITHER = 0.004;
/** A window that varies by less than this share of the signal is flat. */
const FLAT = 1e-3;

export class Windows {
  readonly rows: number;
  /** Of the values before each row, and their count. */
  readonly #sums: Float64Array;
  readonly #counts: Uint32Array;

  constructor(signal: Signal) {
    const { values } = signal;
    const [sums, counts] = [new Float64Array(values.length + 1), new Uint32Array(values.length + 1)];
    for (let row = 0; row < values.length; row++) {
      const isPresent = !Number.isNaN(values[row]);
      sums[row + 1] = sums[row] + (isPresent ? standardized(signal, values[row]) : 0);
      counts[row + 1] = counts[row] + Number(isPresent);
    }
    this.rows = values.length;
    this.#sums = sums;
    this.#counts = counts;
  }

  /** NaN if they are all missing. */
  #meanOf(first: number, end: number): number {
    return (this.#sums[end] - this.#sums[first]) / (this.#counts[end] - this.#counts[first]);
  }

  /**
   * For each window of `starts`, the middle rows of its `few` nearest among those of `among`, and -1 for each that is lacking.
   * A window with an empty part has none, and is none.
   */
  neighbors(view: View, starts: Uint32Array, among: Uint32Array, few: number): Int32Array {
    const random = fixedRandom();
    const own = this.#encoded(view, starts, random);
    const theirs = among === starts ? own : this.#encoded(view, among, random);
    const groups = Math.ceil(theirs.kept.length / GROUP);
    const middles = new Int32Array(starts.length * few).fill(-1);
    const sizes = [groups * GROUP * ENTRY_WORDS, own.words.length, GROUP + few, own.kept.length * few];
    runner.run(4 * sizes.reduce((sum, size) => sum + size), (space) => {
      const [library, queries, keys, found] = sizes.map((size) => wordsIn(space, size));
      library.fill(0);
      for (let slot = 0; slot < groups * GROUP; slot++) {
        if (slot >= theirs.kept.length) library[wordOf(slot, NORM_WORD)] = EMPTY_NORM;
        else for (let w = 0; w < ENTRY_WORDS; w++) library[wordOf(slot, w)] = theirs.words[slot * ENTRY_WORDS + w];
      }
      queries.set(own.words);
      space.kernel.nearestFew(library, groups, queries, own.kept.length, few, keys, found);
      for (let i = 0; i < found.length; i++) {
        if (found[i] < 0) continue;
        middles[own.kept[Math.floor(i / few)] * few + (i % few)] = ((found[i] + POINTS / 2) * view.length) / POINTS;
      }
    });
    return middles;
  }

  /** `kept` says which of `starts` have a window. */
  #encoded(view: View, starts: Uint32Array, random: () => number): { words: Int32Array; kept: number[] } {
    const words = new Int32Array(starts.length * ENTRY_WORDS);
    const points = new Float64Array(POINTS);
    const kept: number[] = [];
    for (let i = 0; i < starts.length; i++) {
      if (!this.#describe(view, starts[i], points)) continue;
      for (let p = 0; p < POINTS; p++) points[p] += DITHER * (2 * random() - 1);
      encode(points, Math.round((starts[i] * POINTS) / view.length), words, kept.length * ENTRY_WORDS);
      kept.push(i);
    }
    return { words, kept };
  }

  #describe({ length, form }: View, start: number, points: Float64Array): boolean {
    const parts = Math.min(POINTS, length);
    const width = length / parts;
    let sum = 0;
    for (let p = 0; p < parts; p++) {
      points[p] = this.#meanOf(start + p * width, start + (p + 1) * width);
      sum += points[p];
    }
    if (Number.isNaN(sum)) return false;
    const count = form === "outline" ? parts : parts - 1;
    let squares = 0;
    for (let p = 0; p < count; p++) {
      points[p] = form === "outline" ? points[p] - sum / parts : points[p + 1] - points[p];
      squares += points[p] * points[p];
    }
    const size = Math.max(FLAT, Math.sqrt(squares / count));
    const factor = 1 / (form === "outline" ? Math.sqrt(size) : size);
    for (let p = 0; p < POINTS; p++) points[p] = p < count ? points[p] * factor : 0;
    return true;
  }
}

/** About `count` rows from `first` to `last`. Each lies anywhere in its own share of them, so that they beat with no cycle. */
export function scatteredRows(first: number, last: number, count: number): Uint32Array {
  const rows = Math.max(0, last + 1 - first);
  const random = fixedRandom();
  const kept = Math.min(rows, Math.floor(count));
  return new Uint32Array(kept).map((_, i) => first + (kept === rows ? i : Math.floor(((i + random()) * rows) / kept)));
}
