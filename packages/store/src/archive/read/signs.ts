// Finds frames by the sign before them, where nothing that refers to them is left.
import { attempt, Malformed } from "../../codec/bytes.js";
import { frameEnd, PREFIX } from "../../mrp/frames.js";
import { type Place, SIGN_BYTES, SIGN_START, SIGNS, type Sign, valueOfFrame } from "../container.js";
import type { RangeSource } from "./range-source.js";

/** A sign mostly comes at once, so reads start small and grow. */
const CHUNK_BYTES = { first: 64, growth: 16, most: 2 ** 20 };
/** False signs are rare in a true file. After this many bytes of their frames, counting each as at least some, the search ends. */
const WASTED_BYTES = { each: 2 ** 16, most: 2 ** 27 };
/** The root is first looked for within so many bytes of the end. */
const FIRST_REACH = 2 ** 16;

export interface SignedFrame extends Place {
  readonly sign: Sign;
  readonly value: unknown;
}

/** Goes through the bytes up to `stop`, for the frames that are intact. */
export class FrameFinder {
  /** Where the search goes on. A caller may move it past what a frame lists. */
  at: number;
  readonly #source: RangeSource;
  readonly #stop: number;
  #wasted = 0;

  constructor(source: RangeSource, start: number, stop: number) {
    this.at = start;
    this.#source = source;
    this.#stop = stop;
  }

  async next(): Promise<SignedFrame | undefined> {
    while (this.#wasted < WASTED_BYTES.most) {
      const sign = await this.#passSign();
      if (!sign) return undefined;
      const offset = this.at;
      const length = frameEnd(await this.#source.read(offset, Math.min(PREFIX, this.#stop - offset)), 0);
      const bytes = offset + length <= this.#stop ? await this.#source.read(offset, length) : new Uint8Array(0);
      const value = attempt(() => valueOfFrame(bytes));
      if (!(value instanceof Malformed)) {
        this.at += length;
        return { sign, offset, length, value };
      }
      this.#wasted += Math.max(WASTED_BYTES.each, bytes.length);
    }
    return undefined;
  }

  async #passSign(): Promise<Sign | undefined> {
    for (let size = CHUNK_BYTES.first; this.at + SIGN_BYTES < this.#stop; ) {
      // A sign needs a frame after it.
      const bytes = await this.#source.read(this.at, Math.min(size, this.#stop - 1 - this.at));
      for (let i = bytes.indexOf(SIGN_START); i >= 0; i = bytes.indexOf(SIGN_START, i + 1)) {
        const letters = String.fromCharCode(...bytes.subarray(i + 1, i + SIGN_BYTES));
        const sign = (Object.keys(SIGNS) as Sign[]).find((each) => SIGNS[each] === letters);
        if (!sign) continue;
        this.at += i + SIGN_BYTES;
        return sign;
      }
      this.at += size - SIGN_BYTES + 1;
      size = Math.min(CHUNK_BYTES.most, CHUNK_BYTES.growth * size);
    }
    return undefined;
  }
}

/** The last root that starts within `reach` bytes of the end. */
export async function findLastRoot(source: RangeSource, reach: number): Promise<SignedFrame | undefined> {
  const { size } = source;
  for (let back = FIRST_REACH; ; back *= CHUNK_BYTES.growth) {
    const finder = new FrameFinder(source, Math.max(0, size - back), size);
    let root: SignedFrame | undefined;
    for (let frame = await finder.next(); frame; frame = await finder.next()) {
      if (frame.sign === "root") root = frame;
    }
    if (root || back >= Math.min(size, reach)) return root;
  }
}
