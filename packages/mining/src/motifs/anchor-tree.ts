// A k-d tree of the anchors' outlines, in the kernel's memory. assembly/join.ts has its layout.
import { lookupCost } from "../cost-model.js";
import type { Problem } from "../request.js";
import { BLOCK, rowsOf } from "../windows/layout.js";
import type { Span } from "../windows/spans.js";
import type { Windows } from "../windows/windows.js";
import { type Anchors, coreOf, outlineAnchors } from "./anchors.js";
import { type CoreShape, coreShapeOf, weightOf } from "./cores.js";

/** A node with no more anchors than this has them directly beneath it. */
const LEAVES = 4;
/** Where a term's least value, greatest value and weight are, among the six numbers of two terms. */
const [LOW, HIGH, WEIGHT] = [0, 2, 4];

/** There is room for this many. A section's last block may be short, so there can be more. */
export function mostAnchors(problem: Problem, { block }: CoreShape): number {
  return 2 * Math.ceil(rowsOf(problem) / block);
}

export function treeBytes(problem: Problem): number {
  const shape = coreShapeOf(problem);
  if (!shape) return 0;
  const terms = shape.segments * problem.leastSpreads.length;
  return 8 * (2 * mostAnchors(problem, shape) * (3 * terms + 2) + (BLOCK + 2) * terms + BLOCK);
}

export class AnchorTree {
  readonly shape: CoreShape;
  readonly #windows: Windows;
  readonly #anchors: Anchors;
  readonly #termCount: number;
  readonly #nodes: Float64Array;
  readonly #links: Uint32Array;
  /** Of each node; -1 unless it is a leaf. */
  readonly #anchorAt: number[] = [];
  readonly #outlines: Float64Array;
  readonly #box: Float64Array;
  readonly #reached: Uint32Array;

  constructor(windows: Windows, shape: CoreShape, blocks: readonly Span[]) {
    const { space, channels } = windows;
    const termCount = shape.segments * channels.length;
    this.shape = shape;
    this.#windows = windows;
    this.#termCount = termCount;
    this.#nodes = space.floats(2 * blocks.length * 3 * termCount);
    this.#links = space.integers(4 * blocks.length);
    this.#outlines = space.floats(BLOCK * termCount);
    this.#box = space.floats(2 * termCount);
    this.#reached = space.integers(2 + blocks.length);
    this.#anchors = outlineAnchors(windows, shape, blocks, this.#outlines);
    this.#grow(Uint32Array.from(blocks.keys()));
    this.#fill(LOW, Math.min, (anchor, term) => this.#termOf(anchor, term));
    this.#fill(HIGH, Math.max, (anchor, term) => this.#termOf(anchor, term));
  }

  /** Makes the weights hold for any pair within this squared distance. */
  weighFor(radius: number): void {
    const { channels, problem } = this.#windows;
    const { shares } = this.#anchors;
    const weights = shares.map((share) => (problem.normalize ? weightOf(share, radius) : 1));
    this.#fill(WEIGHT, Math.min, (anchor, term) => weights[anchor * channels.length + (term % channels.length)]);
  }

  /**
   * The blocks with a core after row `after` that may be within the squared distance `radius` of the same rows from `first`
   * on, or from any of the next `count - 1`.
   */
  blocksNear(first: number, count: number, after: number, radius: number): Span[] {
    const windows = this.#windows;
    const { kernel } = windows.space;
    const { segments, segmentRows } = this.shape;
    const outlines = this.#outlines;
    for (let c = 0; c < windows.channels.length; c++) kernel.outline(c, first, count, segments, segmentRows, outlines);
    if (count < BLOCK) {
      for (let at = 0; at < outlines.length; at += BLOCK) outlines.fill(outlines[at], at + count, at + BLOCK);
    }
    const reached = this.#reached;
    kernel.listReached(this.#nodes, this.#links, outlines, this.#termCount, after, radius, this.#box, reached);
    windows.work += lookupCost(windows.problem, reached[1]);
    const blocks: Span[] = [];
    for (let i = 0; i < reached[0]; i++) blocks.push(this.#anchors.blocks[this.#anchorAt[reached[2 + i]]]);
    return blocks;
  }

  #termOf(anchor: number, term: number): number {
    return this.#anchors.terms[anchor * this.#termCount + term];
  }

  /** Adds the node of some anchors and all beneath it. Returns the latest of their cores. */
  #grow(anchors: Uint32Array): number {
    const node = this.#anchorAt.length;
    const isLeaf = anchors.length === 1;
    this.#anchorAt.push(isLeaf ? anchors[0] : -1);
    let latest = isLeaf ? coreOf(this.#anchors.blocks[anchors[0]], this.shape) : 0;
    for (const part of isLeaf ? [] : this.#divide(anchors)) latest = Math.max(latest, this.#grow(part));
    this.#links[2 * node] = this.#anchorAt.length;
    this.#links[2 * node + 1] = latest;
    return latest;
  }

  /** In two, about the mean of the term that varies most; or into single anchors, if they are few. */
  #divide(anchors: Uint32Array): Uint32Array[] {
    if (anchors.length <= LEAVES) return Array.from(anchors, (_, i) => anchors.subarray(i, i + 1));
    const { term, mean } = this.#widestTerm(anchors);
    let below = 0;
    for (let i = 0; i < anchors.length; i++) {
      const anchor = anchors[i];
      if (this.#termOf(anchor, term) >= mean) continue;
      anchors[i] = anchors[below];
      anchors[below] = anchor;
      below++;
    }
    const middle = below > 0 && below < anchors.length ? below : anchors.length >> 1;
    return [anchors.subarray(0, middle), anchors.subarray(middle)];
  }

  #widestTerm(anchors: Uint32Array): { term: number; mean: number } {
    let widest = { term: 0, mean: 0, squares: -1 };
    for (let term = 0; term < this.#termCount; term++) {
      const origin = this.#termOf(anchors[0], term);
      let sum = 0;
      let total = 0;
      for (let i = 0; i < anchors.length; i++) {
        const step = this.#termOf(anchors[i], term) - origin;
        sum += step;
        total += step * step;
      }
      const squares = total - (sum * sum) / anchors.length;
      if (squares > widest.squares) widest = { term, mean: origin + sum / anchors.length, squares };
    }
    return widest;
  }

  /** Sets one field of every term of every node: for a leaf from its anchor, and otherwise from those beneath. */
  #fill(
    field: number,
    join: (a: number, b: number) => number,
    leafValue: (anchor: number, term: number) => number,
  ): void {
    const nodes = this.#nodes;
    const links = this.#links;
    const stride = 3 * this.#termCount;
    for (let node = this.#anchorAt.length - 1; node >= 0; node--) {
      const anchor = this.#anchorAt[node];
      for (let term = 0; term < this.#termCount; term++) {
        const at = 6 * (term >> 1) + (term & 1) + field;
        let value = anchor >= 0 ? leafValue(anchor, term) : nodes[(node + 1) * stride + at];
        for (let child = node + 1; child < links[2 * node]; child = links[2 * child]) {
          value = join(value, nodes[child * stride + at]);
        }
        nodes[node * stride + at] = value;
      }
    }
  }
}
