// Fills in the windows' arrays, and finds which windows take part.
import { spreadOf } from "@mrpyca/search/internal";
import type { Kernel } from "../generated/kernel.js";
import type { Part, Problem } from "../request.js";
import type { ChannelArrays, Layout } from "./layout.js";
import { type Span, spansOf } from "./spans.js";

/**
 * A running covariance keeps the rounding of the loudest windows that it has passed. So a new run begins at a window
 * with under this share of their energy. A smaller share would give longer runs, and fewer digits.
 */
const FADED = 2 ** -13;
/** A window whose energy is within this share of the least that is asked for is judged row by row. */
const BORDERLINE = 1e-9;

export interface Described {
  /** The sections of windows that take part. */
  readonly sections: readonly Span[];
  /** The same, cut into runs that a diagonal can be followed through. */
  readonly runs: readonly Span[];
}

export function describe(kernel: Kernel, layout: Layout, problem: Problem): Described {
  const { channels, energies, nearest } = layout;
  const { length, leastSpreads, normalize } = problem;
  const count = energies.length;
  const takesPart = new Uint8Array(count).fill(1);
  load(problem, channels, takesPart);

  // Until they are turned into scales, those arrays hold each window's squares about its mean.
  channels.forEach(({ values, scales: squares }, c) => {
    kernel.describeWindows(c, count, squares);
    kernel.describeSteps(c, count);
    if (leastSpreads[c] > 0) dropFlat(values, squares, length, leastSpreads[c], takesPart);
  });
  const sections = spansOf(takesPart);
  const cuts = new Uint8Array(count);
  for (const section of sections) {
    energies.fill(0, section.first, section.end);
    nearest.fill(Number.POSITIVE_INFINITY, section.first, section.end);
    for (const { scales: squares } of channels) cutWhereFaded(squares, section, cuts);
  }
  for (const { scales } of channels) turnToScales(scales, energies, normalize ? length : undefined);
  kernel.summarise(0, count);
  return { sections, runs: spansOf(takesPart, cuts) };
}

/** Copies the values, and drops the windows that have a missing one, or that reach across an interruption or two parts. */
function load({ parts, length }: Problem, channels: readonly ChannelArrays[], takesPart: Uint8Array): void {
  const dropReaching = (row: number, end: number): void => {
    takesPart.fill(0, Math.max(0, row - length + 1), end);
  };
  let origin = 0;
  for (const part of parts) {
    dropReaching(origin, origin);
    for (const row of part.interruptions) dropReaching(origin + row, origin + row);
    channels.forEach(({ values }, c) => {
      values.set(part.channels[c], origin);
      for (const { first, end } of gapsIn(part, c)) {
        dropReaching(origin + first, origin + end);
        values.fill(part.channels[c][first - 1] ?? part.channels[c][end] ?? 0, origin + first, origin + end);
      }
    });
    origin += part.rows;
  }
}

function gapsIn({ rows, channels }: Part, channel: number): Span[] {
  const values = channels[channel];
  const isMissing = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) isMissing[row] = Number.isNaN(values[row]) ? 1 : 0;
  return spansOf(isMissing);
}

function dropFlat(
  values: Float64Array,
  squares: Float64Array,
  length: number,
  least: number,
  takesPart: Uint8Array,
): void {
  const wanted = length * least * least;
  for (let window = 0; window < squares.length; window++) {
    const isBorderline = Math.abs(squares[window] - wanted) < BORDERLINE * wanted;
    const isFlat = isBorderline ? spreadOf(values.subarray(window, window + length)) < least : squares[window] < wanted;
    if (isFlat || squares[window] === 0) takesPart[window] = 0;
  }
}

/** A constant window needs no cut: its scale of 0 wipes out any rounding. */
function cutWhereFaded(squares: Float64Array, { first, end }: Span, cuts: Uint8Array): void {
  let peak = 0;
  for (let window = first; window < end; window++) {
    const own = squares[window];
    if (own > 0 && own < FADED * peak) cuts[window] = 1;
    if (own > peak || cuts[window] === 1) peak = own;
  }
}

/** Adds one channel to the energies too. A normalised window that varies has the energy `normalised`. */
function turnToScales(scales: Float64Array, energies: Float64Array, normalised: number | undefined): void {
  for (let window = 0; window < scales.length; window++) {
    const squares = scales[window];
    if (squares === 0) continue;
    scales[window] = normalised === undefined ? 1 : Math.sqrt(normalised) / Math.sqrt(squares);
    energies[window] += normalised ?? squares;
  }
}
