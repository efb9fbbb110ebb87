// Holds a path to its tolerances on the rows as they really are.
import { hasRow, markedRows } from "@mrpyca/series/internal";
import { ChannelChords } from "./channel-chords.js";
import type { Problem } from "./problem.js";

/** Adds the furthest row to each chord that breaks its channel's tolerance, until none does. */
export function repair(problem: Problem, path: Uint32Array, tolerances: Float64Array): Uint32Array {
  const chords = new ChannelChords(problem, path);
  const unchecked: { channel: number; end: number }[] = [];
  for (const vertex of path) {
    for (const channel of chords.channelsAt(vertex)) unchecked.push({ channel, end: vertex });
    while (unchecked.length > 0) {
      const [{ channel, end }] = unchecked.splice(-1);
      const { row, distance } = chords.farthest(channel, chords.before(channel, end), end);
      if (distance <= tolerances[channel]) continue;
      // The new vertex bends every channel that has a value there, on both sides.
      chords.kept[row] = 1;
      for (const bent of chords.channelsAt(row)) {
        unchecked.push({ channel: bent, end: row }, { channel: bent, end: chords.after(bent, row) });
      }
    }
  }
  return markedRows(chords.kept);
}

/** Drops each vertex, pins aside, that no channel needs to stay within its tolerance. */
export function prune(problem: Problem, path: Uint32Array, tolerances: Float64Array): Uint32Array {
  const chords = new ChannelChords(problem, path);
  const { pins } = problem;
  const needs = (channel: number, row: number): boolean =>
    chords.farthest(channel, chords.before(channel, row), chords.after(channel, row)).distance > tolerances[channel];
  for (const row of path) {
    const pinned = hasRow(pins, row);
    if (!pinned && !chords.channelsAt(row).some((channel) => needs(channel, row))) chords.kept[row] = 0;
  }
  return markedRows(chords.kept);
}
