// The anchors of the windows that may be a neighbour, and their outlines.
import { BLOCK } from "../windows/layout.js";
import { type Span, spansWithin } from "../windows/spans.js";
import type { Windows } from "../windows/windows.js";
import type { CoreShape } from "./cores.js";

export interface Anchors {
  /** The windows that each stands for. */
  readonly blocks: readonly Span[];
  /** For each anchor in turn, its outline. Term t is of channel `t % channels`. */
  readonly terms: Float64Array;
  /** For each anchor and channel, the least energy that a normalised window of its block has in the core: a^2 in cores.ts. */
  readonly shares: Float64Array;
}

export function blocksOf({ sections, others }: Windows, { block }: CoreShape): Span[] {
  const blocks: Span[] = [];
  for (const section of spansWithin(sections, others.first, others.end)) {
    for (let first = section.first; first < section.end; first += block) {
      blocks.push({ first, end: Math.min(section.end, first + block) });
    }
  }
  return blocks;
}

/** The first row of a block's core. */
export function coreOf({ first }: Span, { block }: CoreShape): number {
  return first + block - 1;
}

/** `outlines` is room in the kernel's memory. */
export function outlineAnchors(
  windows: Windows,
  shape: CoreShape,
  blocks: readonly Span[],
  outlines: Float64Array,
): Anchors {
  const { channels, space } = windows;
  const termCount = shape.segments * channels.length;
  const terms = new Float64Array(blocks.length * termCount);
  const shares = new Float64Array(blocks.length * channels.length);
  blocks.forEach((block, anchor) => {
    channels.forEach(({ scales }, c) => {
      const energy = space.kernel.outline(c, coreOf(block, shape), 1, shape.segments, shape.segmentRows, outlines);
      let least = Number.POSITIVE_INFINITY;
      for (let window = block.first; window < block.end; window++) {
        const scale = scales[window];
        least = Math.min(least, scale > 0 ? Math.max(0, energy) * scale * scale : windows.problem.length);
      }
      shares[anchor * channels.length + c] = least;
    });
    for (let term = 0; term < termCount; term++) terms[anchor * termCount + term] = outlines[BLOCK * term];
  });
  return { blocks, terms, shares };
}
