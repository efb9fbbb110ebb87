import { copyPiece } from "./synchronous/pieces.js";

/** Extends the piece at `into[at]` backwards over the piece at `from[earlier]`. */
type Prepend = (into: Float64Array, at: number, from: Float64Array, earlier: number, stride: number) => void;

/**
 * The piece over any run of whole blocks, from two stored pieces: a disjoint sparse table. Tier h cuts the blocks into
 * groups of 2^(h+1), and stores for each block the piece from it to its group's middle. Unlike prefix sums it never
 * subtracts, so a short run is as accurate at the end of the series as at the start. Tiers are built on first use.
 */
export class BlockTable {
  readonly #blocks: Float64Array;
  readonly #stride: number;
  readonly #tiers: Float64Array[];
  readonly #prepend: Prepend;

  constructor(blocks: Float64Array, stride: number, prepend: Prepend) {
    this.#blocks = blocks;
    this.#stride = stride;
    this.#prepend = prepend;
    this.#tiers = [blocks];
  }

  /** Extends `piece` backwards over blocks `first` to `last`, inclusive. */
  prependTo(piece: Float64Array, first: number, last: number): void {
    const height = first === last ? 0 : 31 - Math.clz32(first ^ last);
    this.#tiers[height] ??= this.#buildTier(2 ** height);
    this.#prepend(piece, 0, this.#tiers[height], last * this.#stride, this.#stride);
    if (first < last) this.#prepend(piece, 0, this.#tiers[height], first * this.#stride, this.#stride);
  }

  #buildTier(half: number): Float64Array {
    const stride = this.#stride;
    const count = this.#blocks.length / stride;
    const tier = this.#blocks.slice();
    for (let middle = half; middle < count; middle += 2 * half) {
      for (let block = middle - 2; block >= middle - half; block--) {
        copyPiece(tier, block * stride, tier, (block + 1) * stride, stride);
        this.#prepend(tier, block * stride, this.#blocks, block * stride, stride);
      }
      for (let block = middle + 1; block < Math.min(count, middle + half); block++) {
        this.#prepend(tier, block * stride, tier, (block - 1) * stride, stride);
      }
    }
    return tier;
  }
}
