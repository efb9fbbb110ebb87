import { createIndex, findMatches, findNearest, refineMatches } from "@mrpyca/search";
import { createSeries } from "@mrpyca/series";
import { allWindows, generate, shapeDistance, stretched, takeGreedily } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectGreedy, searches } from "./searches.js";

const one = (values, name = "a") => createSeries({ channels: { [name]: values } });
const indexOf = (...lists) => createIndex(lists.map((values) => one(values)));

describe("stretch", () => {
  it("equals brute force at every length", () => {
    fc.assert(
      fc.property(searches(300, 40), fc.constantFrom(0, 0.1), ({ list, query, normalize }, window) => {
        fc.pre(query.rows >= 4);
        // Under 50 rows, a step of 2% is less than a row, so every length is tried.
        const [shortest, longest] = [0.8, 1.2].map((factor) => Math.round(factor * query.rows));
        const windows = Array.from({ length: longest - shortest + 1 }, (_, i) => shortest + i).flatMap((rows) =>
          allWindows(
            list,
            query.channels.map((values) => stretched(values, rows)),
            { normalize, window },
          ).map((each) => ({
            ...each,
            stretch: rows / query.rows,
            distance: each.distance * Math.sqrt(query.rows / rows),
          })),
        );
        const options = { k: 4, normalize, distance: "dtw", window, stretch: [0.8, 1.2] };
        expectGreedy(findMatches(createIndex(list), query, options), windows, {
          k: 4,
          exclusion: Math.ceil(query.rows / 4),
        });
      }),
      { numRuns: 40 },
    );
  });

  it("finds a slower copy, and names the lengths that it tried", () => {
    const [walk, shape] = generate("smooth", 5000, 2);
    const query = shape.slice(0, 200);
    walk.set(stretched(query, 250), 3000);
    const { matches, levels } = [...refineMatches(indexOf(walk), one(query), { stretch: [0.8, 1.25] })].at(-1);
    expect(matches).toEqual([{ series: 0, start: 3000, distance: 0, stretch: 1.25 }]);
    const tried = levels
      .slice(0, -1)
      .map(({ name }) => Number(name.replace("windows of ", "")))
      .sort((a, b) => a - b);
    expect([tried[0], tried.includes(200), tried.at(-1)]).toEqual([160, true, 250]);
    expect(tried.filter((rows, i) => rows / tried[i - 1] > 1.02)).toEqual([]);
  });

  it.each([[[1.25, 0.8]], [[0, 1]], [1.1]])("refuses %j", (stretch) => {
    expect(() => findMatches(indexOf([1, 2, 3]), one([1, 2]), { stretch })).toThrow(/stretch must be/);
  });
});

describe("minSpread", () => {
  it("equals brute force on the windows that vary enough", () => {
    fc.assert(
      fc.property(
        searches(600, 80),
        fc.constantFrom(0, 0.1),
        fc.constantFrom(0.013, 0.31, 2.7),
        (given, window, minSpread) => {
          const { list, query, normalize } = given;
          const varies = ({ series, start }) =>
            createSeries({
              channels: list[series].channels.map((values) => values.slice(start, start + query.rows)),
            }).stats.every(({ deviation }) => deviation >= minSpread);
          const windows = allWindows(list, query.channels, { normalize, window }).filter(varies);
          const found = findMatches(createIndex(list), query, { k: 3, normalize, distance: "dtw", window, minSpread });
          expectGreedy(found, windows, { k: 3, exclusion: Math.ceil(query.rows / 4) });
        },
      ),
    );
  });

  it("passes over a tiny copy, given an amount or a share of the query's own spread", () => {
    const [tiny, large] = [
      [0, 0.01, 0, -0.01],
      [0, 9, 1, -10],
    ];
    const query = one([0, 10, 0, -10]);
    for (const [minSpread, expected] of [
      [0, 0],
      [1, 1],
      ["10%", 1],
      [{ a: 1 }, 1],
    ]) {
      expect(findMatches(indexOf(tiny, large), query, { minSpread })[0].series).toBe(expected);
      expect(findNearest(indexOf(tiny, large), query, { minSpread })[0].series).toBe(expected);
    }
  });
});

describe("DTW", () => {
  const raw = { distance: "dtw", normalize: false };

  it("has a band of 7 rows for a window of 0.07 on 100", () => {
    const spikeAt = (row) => new Float64Array(100).fill(1, row, row + 1);
    const apart = (rows) =>
      findNearest(indexOf(spikeAt(40)), one(spikeAt(40 + rows)), { ...raw, window: 0.07 })[0].distance;
    expect([apart(7), apart(8)]).toEqual([0, Math.SQRT2]);
  });

  it.each([0, 0.05, 1])("warps 1, 2, 3 onto 1, 2, 2, 3 when asked, with a window of %d", (window) => {
    expect(findNearest(indexOf([1, 2, 2, 3]), one([1, 2, 3]), { ...raw, window, warpLengths: true })[0].distance).toBe(
      0,
    );
    expect(findNearest(indexOf([1, 2, 2, 3]), one([1, 2, 3]), { ...raw, window })[0].distance).toBeCloseTo(0.408, 3);
  });

  it("equals brute force on whole series of unequal lengths", () => {
    const walk = fc
      .tuple(fc.integer({ min: 1, max: 90 }), fc.nat())
      .map(([rows, seed]) => generate("walk", rows, 2, seed));
    const rules = fc.record({ normalize: fc.boolean(), window: fc.constantFrom(0, 0.1, 1) });
    fc.assert(
      fc.property(fc.array(walk, { minLength: 1, maxLength: 30, size: "max" }), walk, rules, (list, query, own) => {
        const all = list.map((channels, series) => ({
          series,
          start: 0,
          distance: shapeDistance(channels, query, own),
        }));
        const index = createIndex(list.map((channels) => createSeries({ channels })));
        const found = findNearest(index, createSeries({ channels: query }), {
          ...own,
          k: 3,
          distance: "dtw",
          warpLengths: true,
        });
        expect(found.map(({ distance }) => distance)).toEqual(
          takeGreedily(all, { k: 3 }).map(({ distance }) => expect.closeTo(distance, 6)),
        );
      }),
    );
  });
});

describe("a query of one channel", () => {
  it("is looked for in a lone channel of another name", () => {
    expect(findMatches(indexOf([5, 1, 2, 4]), one([1, 2, 4], "b"))).toEqual([{ series: 0, start: 1, distance: 0 }]);
  });

  it("is refused where the series disagree on that name", () => {
    const index = createIndex([one([1, 2, 3], "heat"), one([1, 2, 3], "flow")]);
    expect(() => findMatches(index, one([1, 2], "b"))).toThrow(/"b", but the indexed series have "heat", "flow"/);
  });
});
