// Where the arrays of the windows lie. Each has an entry for each window's first row, and room to overrun at both ends.
import { Floats, Integers } from "lanes";

/** Windows are summarised in blocks of this many, and as many diagonals are swept side by side. */
export const BLOCK: i32 = 16;
export const BLOCK_BYTES: usize = 128;

/** Squared distances are equal if they differ by less than this share of the windows' energy. That covers rounding. */
export const TIE: f64 = 1e-11;
/**
 * One raw window may dwarf the distances that matter. So a raw pair whose energy is over this many times its squared
 * distance is compared row by row, and no more energy than that counts towards a tie.
 */
export const DWARFED: f64 = 1000;

export let length: i32 = 0;
export let channels: i32 = 0;
export let isRaw: bool = false;
/** The sum over the channels of a window's squares about its mean, as it is compared. Infinite if it takes no part. */
export let energies: Floats = 0;
/** The squared distance to the nearest window so far, and that window. */
export let nearest: Floats = 0;
export let neighbors: Integers = 0;
/** For each block, its least energy and the greatest of `nearest`. */
export let blocks: Floats = 0;
export let scratch: Floats = 0;

let firstArray: Floats = 0;
let stride: usize = 0;

/** Each channel has five arrays from `arrays` on, `apart` bytes from one another, in the order of the functions below. */
export function setLayout(
  rows: i32,
  channelCount: i32,
  raw: bool,
  arrays: Floats,
  apart: usize,
  ownEnergies: Floats,
  ownNearest: Floats,
  ownNeighbors: Integers,
  ownBlocks: Floats,
  ownScratch: Floats
): void {
  length = rows;
  channels = channelCount;
  isRaw = raw;
  firstArray = arrays;
  stride = apart;
  energies = ownEnergies;
  nearest = ownNearest;
  neighbors = ownNeighbors;
  blocks = ownBlocks;
  scratch = ownScratch;
}

export function valuesOf(channel: i32): Floats {
  return firstArray + usize(5 * channel) * stride;
}

/** A window's mean less its first value. The mean itself would lose its last digits to a large offset. */
export function meansOf(channel: i32): Floats {
  return valuesOf(channel) + stride;
}

/** What a window is multiplied by once its mean is taken off: 0 if it is constant, and otherwise 1 if it is raw. */
export function scalesOf(channel: i32): Floats {
  return valuesOf(channel) + 2 * stride;
}

// From one pair of windows to the next along a diagonal, twice their covariance grows by
// rises[i] * swings[j] + swings[i] * rises[j], as in SCAMP (Zimmerman and others, 2019).

export function risesOf(channel: i32): Floats {
  return valuesOf(channel) + 3 * stride;
}

export function swingsOf(channel: i32): Floats {
  return valuesOf(channel) + 4 * stride;
}

/** The address of an entry, which may lie a little before the array. */
export function entry(floats: Floats, index: i32): usize {
  return floats + usize(index * 8);
}
