import { createSeries } from "@mrpyca/series";
import { generate, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect } from "vitest";

/** One or two awkward recordings, and a query that is cut from the first, is near a part of it, or is unrelated. */
export function searches(maxRows, longestQuery) {
  const table = tables({
    minRows: 20,
    maxRows,
    maxChannels: 2,
    gaps: true,
    offsets: [0, 0, 1e9],
    clocks: ["none", "none", "none", "steppingBack"],
  });
  return fc
    .tuple(
      fc.array(fc.noBias(table), { minLength: 1, maxLength: 2 }),
      fc.noBias(fc.nat(1e6)),
      fc.constantFrom(0, 0.05, 50),
      fc.boolean(),
    )
    .map(([given, seed, blur, normalize]) => {
      const width = Math.min(...given.map(({ channels }) => channels.length));
      const list = given.map(({ channels, time }) => createSeries({ channels: channels.slice(0, width), time }));
      const rows = 1 + (seed % Math.min(longestQuery, list[0].rows));
      const start = (7 * seed) % (list[0].rows - rows + 1);
      const channels = generate("walk", rows, width, seed).map((walk, c) =>
        walk.map((step, row) => (list[0].channels[c][start + row] || list[0].stats[c].mean) + blur * step),
      );
      return { list, query: createSeries({ channels }), normalize };
    });
}

/**
 * Equal distances differ in their last bits between two ways of summing, so a tie may go either way. Each match must
 * have its true distance and be the nearest that earlier matches have not hidden, and none may be left out.
 */
export function expectGreedy(found, windows, { k, radius = Infinity, exclusion }) {
  const slack = (distance) => 1e-6 * (1 + distance);
  let open = windows;
  for (const { series, start, distance, stretch } of found) {
    const own = open.find((each) => each.series === series && each.start === start && each.stretch === stretch);
    expect(Math.abs(distance - own?.distance)).toBeLessThan(slack(distance));
    expect(open.find((each) => each.distance < distance - slack(distance))).toBeUndefined();
    open = open.filter((each) => each.series !== series || Math.abs(each.start - start) > exclusion);
  }
  expect(found.length <= (k ?? Infinity) && found.every(({ distance }) => distance <= radius)).toBe(true);
  if (found.length !== k) expect(open.find(({ distance }) => !(distance > radius - slack(distance)))).toBeUndefined();
}
