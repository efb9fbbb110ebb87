import { createSeries } from "@mrpyca/series";
import { generate, seededRandom } from "@mrpyca-tooling/testkit";
import fc from "fast-check";

const CLOCKS = {
  none: () => undefined,
  even: (row) => 1.7e12 + 10 * row,
  jittery: (row, random) => 10 * row + random.below(3),
  newestFirst: (row) => -row,
  pausing: (row) => row + 5000 * Math.floor(row / 1777),
  steppingBack: (row) => row % 3001,
  /** The last fifth is so much slower that each of its steps is an outage. */
  slowing: (row, _, rows) => row + 20 * Math.max(0, row - Math.floor(0.8 * rows)),
  nanoseconds: (row) => 1_700_000_000_000_000_000n + BigInt(1001 * row + 1e6 * Math.floor(row / 2500)),
};

/** A recording with some of: gaps, a constant stretch, a large offset, groups and an awkward clock. And a query for it. */
export function recordings(leastRows, mostRows, longestQuery) {
  return fc
    .record({
      seed: fc.nat(1e6),
      rows: fc.integer({ min: leastRows, max: mostRows }),
      length: fc.integer({ min: longestQuery >> 2, max: longestQuery }),
      width: fc.constantFrom(1, 1, 2),
      shape: fc.constantFrom("walk", "walk", "smooth", "noise", "steps", "bursts"),
      offset: fc.constantFrom(0, 0, 1e9),
      clock: fc.constantFrom("none", ...Object.keys(CLOCKS)),
      groups: fc.constantFrom("none", "none", "interleaved", "inTurns"),
      hasGaps: fc.boolean(),
      hasFlat: fc.boolean(),
      blur: fc.constantFrom(0, 0.02, 30),
    })
    .map((recipe) => ({ recipe, make: () => make(recipe) }));
}

function make({ seed, rows, length, width, shape, offset, clock, groups, hasGaps, hasFlat, blur }) {
  const random = seededRandom(seed);
  const groupOf = { none: () => 0, interleaved: (row) => row % 2, inTurns: (row) => Math.floor(row / 1500) % 3 }[
    groups
  ];
  const counts = [0, 0, 0];
  const own = Array.from({ length: rows }, (_, row) => counts[groupOf(row)]++);
  const whole = generate(shape, rows, width, seed);
  const channels = whole.map((values) =>
    Float64Array.from(own, (i, row) => offset + values[(i + 7919 * groupOf(row)) % rows]),
  );
  // Queries lie across the edges of tiles and blocks, where they can.
  const edge = [65_536, 16_384, 2048].find((row) => row + length < counts[0]) ?? length;
  const query = generate("walk", length, width, seed + 1).map((walk, c) =>
    walk.map((step, row) => offset + whole[c][(edge - (length >> 1) + row) % rows] + blur * step),
  );
  for (const values of channels) {
    const start = random.below(rows);
    if (hasFlat) values.fill(values[start], start, start + 3 * length);
    for (let gap = 0; hasGaps && gap < 3; gap++) {
      const first = random.below(rows);
      values.fill(Number.NaN, first, first + 1 + random.below(200));
    }
  }
  const time = clock === "none" ? undefined : own.map((row) => CLOCKS[clock](row, random, counts[0]));
  const by = groups === "none" ? undefined : own.map((_, row) => "abc"[groupOf(row)]);
  const cut = (first, stop) =>
    createSeries({
      channels: channels.map((values) => values.slice(first, stop)),
      time: time?.slice(first, stop),
      by: by && { device: by.slice(first, stop) },
    });
  return { series: cut(0, rows), cut, query: createSeries({ channels: query }) };
}
