// Windows of 16 small integers, in the layout of assembly/packed-windows.ts. Sizes are in 32-bit words.
import type { FlatMemory } from "@mrpyca/runtime";

/** The points of a window. Its position counts in points too. */
export const POINTS = 16;
/** A point lies within this of 0, and is rounded to a multiple of one over this. Then no sum overflows 32 bits. */
const POINT = { largest: 6, steps: 1024 };

/** The distance of two windows that are 1 apart at every point. */
export const UNIT: number = POINT.steps * Math.sqrt(POINTS);

export const ENTRY_WORDS = 10;
export const NORM_WORD = 8;
export const POSITION_WORD = 9;
export const GROUP = 4;
export const EMPTY_NORM: number = 2 ** 30;

export function wordsIn(memory: FlatMemory, length: number): Int32Array {
  const { buffer, byteOffset } = memory.integers(length);
  return new Int32Array(buffer, byteOffset, length);
}

/** Where a word of an entry lies in a library. */
export function wordOf(slot: number, word: number): number {
  return (slot - (slot % GROUP)) * ENTRY_WORDS + word * GROUP + (slot % GROUP);
}

/** Writes a window as a query. False if there is none, which a position of NaN says. */
export function encode(points: Float64Array, position: number, words: Int32Array, at: number): boolean {
  let norm = 0;
  for (let word = 0; word < NORM_WORD; word++) {
    const low = rounded(points[2 * word]);
    const high = rounded(points[2 * word + 1]);
    words[at + word] = (high << 16) | (low & 0xffff);
    norm += low * low + high * high;
  }
  words[at + NORM_WORD] = norm >> 1;
  words[at + POSITION_WORD] = position;
  return !Number.isNaN(position);
}

function rounded(point: number): number {
  return (Math.max(-POINT.largest, Math.min(POINT.largest, point)) * POINT.steps) | 0;
}
