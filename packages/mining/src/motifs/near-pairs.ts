// Finds every pair within a radius, which shrinks as nearer ones turn up. The rows from each start on are outlined, sixteen
// starts at a time, and only the blocks whose anchors are near those are compared with them.
import { BETWEEN_PAUSES } from "../cost-model.js";
import type { Steps } from "../steps.js";
import { BLOCK } from "../windows/layout.js";
import { type Span, spansWithin } from "../windows/spans.js";
import { WIDEST_TIE, type Windows } from "../windows/windows.js";
import type { AnchorTree } from "./anchor-tree.js";
import { coreOf } from "./anchors.js";
import type { Picker } from "./picker.js";

/** Starts of cores, and the first window that may have a pair still to come once they have been looked up. */
interface Batch extends Span {
  readonly settled: number;
}

/** As shares of the cost of all pairs: what the sample may cost, and what it may foretell of the rest. */
const SAMPLE_BUDGET = 0.05;
const FORETOLD_BUDGET = 0.5;
/** The sample has a batch for each length of a window, and so meets most motifs; but at most this share of them. */
const MOST_SAMPLED = 0.25;
/** The rounding in an outline, as a share of its size, with room to spare. */
const ROUNDING = 1e-8;
/** The radius is brought up to date when the work since has cost this much for each window, which that takes a part of. */
const BETWEEN_UPDATES = 200;
const GOLDEN_SHARE = 0.6180339887498949;

export class NearPairs {
  /** Squared. */
  radius: number = Number.POSITIVE_INFINITY;
  /** The same, with room for ties and rounding. */
  reach: number = Number.POSITIVE_INFINITY;
  readonly #windows: Windows;
  readonly #tree: AnchorTree;
  readonly #picker: Picker;
  readonly #batches: readonly Batch[];
  readonly #greatestEnergy: number;
  readonly #rounding: number;
  #weighedFor: number = Number.NaN;
  #updatedAt = 0;
  #pausedAt = 0;

  constructor(windows: Windows, tree: AnchorTree, picker: Picker) {
    this.#windows = windows;
    this.#tree = tree;
    this.#picker = picker;
    this.#batches = batchesOf(windows, tree.shape.block);
    this.#greatestEnergy = greatestOf(windows.energies);
    // A raw outline holds the level of its rows, which is only as fine as their size allows.
    const levels = windows.problem.normalize ? [] : windows.channels.map(({ values }) => greatestOf(values));
    const level = Math.hypot(...levels) * Math.sqrt(windows.problem.length);
    this.#rounding = ROUNDING * Math.sqrt(this.#greatestEnergy) + 8 * Number.EPSILON * level;
  }

  /** Looks up a sample, which brings the radius near to where it will end. Returns whether the rest is worth it, as it always is for copies. */
  *sample(costOfAll: number): Steps<boolean> {
    const windows = this.#windows;
    const batches = this.#batches;
    const count = Math.ceil(batches.length * Math.min(MOST_SAMPLED, BLOCK / windows.problem.length));
    const spent = [windows.work];
    this.#update();
    while (spent.length <= count && windows.work - spent[0] < SAMPLE_BUDGET * costOfAll) {
      this.#lookUp(batches[Math.floor(((spent.length * GOLDEN_SHARE) % 1) * batches.length)]);
      if (this.#isUpdateDue() || this.radius === Number.POSITIVE_INFINITY) this.#update();
      spent.push(windows.work);
      yield* this.#pause(0);
      if (this.radius === 0) return true;
    }
    this.#update();
    if (this.radius === 0) return true;
    const half = (spent.length - 1) >> 1;
    const perBatch = (windows.work - spent[half]) / (spent.length - 1 - half);
    return perBatch * batches.length < FORETOLD_BUDGET * costOfAll;
  }

  /** Looks up every batch in order. Returns false if that turned out dearer than all pairs. */
  *cover(costOfAll: number): Steps<boolean> {
    const windows = this.#windows;
    const budget = windows.work + costOfAll;
    for (const [i, batch] of this.#batches.entries()) {
      this.#lookUp(batch);
      if (this.#isUpdateDue()) {
        this.#picker.takeCopies(Math.max(0, batch.settled));
        if (this.#picker.wanted === 0) return true;
        this.#update();
      }
      if (windows.work > budget) return false;
      yield* this.#pause(i / this.#batches.length);
    }
    return true;
  }

  #lookUp({ first, end }: Span): void {
    const windows = this.#windows;
    const { own, exclusion } = windows;
    for (const rows of this.#tree.blocksNear(first, end - first, first + exclusion, this.reach)) {
      const diagonal = Math.min(first - coreOf(rows, this.#tree.shape), -exclusion - BLOCK);
      windows.sweep({ rows, columns: own, diagonal, strips: 1 }, this.reach);
    }
  }

  #isUpdateDue(): boolean {
    return this.#windows.work - this.#updatedAt > BETWEEN_UPDATES * this.#windows.own.end;
  }

  /** A pair that looks likely now may be passed over in the end, so a few spare ones are allowed for. */
  #update(): void {
    const { wanted } = this.#picker;
    const count = wanted + Math.ceil((wanted - 1) / 4);
    const { pairs, furthest } = this.#picker.likely(count, this.radius);
    if (pairs.length === count) this.radius = furthest;
    // Copies come first, and there may be enough of them. If not, a round that looks for nothing else has cost little.
    if (pairs.length > 0 && this.#picker.isCopy(pairs[0][0])) this.radius = 0;
    const withTies = this.radius + WIDEST_TIE * (this.radius + this.#greatestEnergy);
    this.reach = (Math.sqrt(withTies) * (1 + ROUNDING) + this.#rounding) ** 2;
    if (!(this.reach >= this.#weighedFor / 2)) {
      this.#tree.weighFor(this.reach);
      this.#weighedFor = this.reach;
    }
    this.#updatedAt = this.#windows.work;
  }

  *#pause(share: number): Steps<void> {
    if (this.#windows.work - this.#pausedAt < BETWEEN_PAUSES) return;
    this.#pausedAt = this.#windows.work;
    yield { stage: "bounds", share };
  }
}

/** A window's part of a core starts at its own first row, or at one of the next `block - 1`. */
function batchesOf({ sections, own }: Windows, block: number): Batch[] {
  const batches: Batch[] = [];
  for (const section of spansWithin(sections, own.first, own.end)) {
    const stop = section.end + block - 1;
    for (let first = section.first; first < stop; first += BLOCK) {
      const end = Math.min(stop, first + BLOCK);
      batches.push({ first, end, settled: end - block + 1 });
    }
  }
  return batches;
}

/** The greatest finite magnitude. */
function greatestOf(values: Float64Array): number {
  let greatest = 0;
  for (let i = 0; i < values.length; i++) {
    const magnitude = Math.abs(values[i]);
    if (magnitude > greatest && magnitude < Number.POSITIVE_INFINITY) greatest = magnitude;
  }
  return greatest;
}
