import { createIndex, findNearest, refineNearest, resample } from "@mrpyca/search";
import { createSeries } from "@mrpyca/series";
import { generate, shapeDistance, tables, takeGreedily } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

const one = (values) => createSeries({ channels: [values] });

it("equals brute force on series of mixed lengths, with flat stretches, gaps, ties and offsets", () => {
  const member = (gaps) =>
    tables({ minRows: 97, maxRows: 99, maxChannels: 1, clocks: ["none"], offsets: [0, 0, 1e9], gaps });
  const collection = fc.array(fc.oneof(member(false), member(false), member(true)), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  const rules = fc.record({
    k: fc.constantFrom(1, 5, undefined),
    normalize: fc.boolean(),
    window: fc.constantFrom(0, 0.08, 1),
  });
  fc.assert(
    fc.property(collection, member(false), rules, (given, table, own) => {
      const [list, query] = [given.map((each) => createSeries(each)), createSeries(table)];
      const all = list.map(({ rows, channels }, series) => {
        const distance = shapeDistance(channels, resample(query, rows).channels, own) * Math.sqrt(query.rows / rows);
        return { series, start: 0, distance };
      });
      const options = { ...own, radius: own.k ? undefined : 12.3 };
      const expected = takeGreedily(
        all.filter(({ distance }) => distance >= 0),
        options,
      );
      const found = findNearest(createIndex(list), query, {
        ...options,
        distance: own.window > 0 ? "dtw" : "euclidean",
      });
      expect(new Set(found.map(({ series }) => series)).size).toBe(expected.length);
      for (const [i, { series, distance }] of found.entries()) {
        for (const truth of [expected[i], all[series]]) {
          expect(Math.abs(distance - truth.distance)).toBeLessThan(1e-6 * (1 + distance));
        }
      }
    }),
  );
});

it("breaks ties towards the first series", () => {
  const [values] = generate("walk", 64);
  expect(findNearest(createIndex([one(values), one(values), one(values)]), one(values), { k: 2 })).toEqual([
    { series: 0, distance: 0 },
    { series: 1, distance: 0 },
  ]);
});

it("dismisses most of a collection on its coarse levels", () => {
  const index = createIndex(generate("walk", 512, 2000).map(one));
  const query = one(generate("walk", 512, 1, 2)[0]);
  const { matches, compared, levels } = [...refineNearest(index, query)].at(-1);
  expect(matches).toEqual(findNearest(index, query));
  expect([levels[0].candidates, compared < 40]).toEqual([2000, true]);
});

it("resamples along straight lines", () => {
  expect([...resample(one([0, 4, 0]), 5).channels[0]]).toEqual([0, 2, 4, 2, 0]);
});
