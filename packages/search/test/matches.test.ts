import { withScalarKernel } from "@mrpyca/runtime";
import { createIndex, findMatches, refineMatches, summarize } from "@mrpyca/search";
import { createSeries, InputError } from "@mrpyca/series";
import { allWindows, generate, tables, takeGreedily } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectGreedy, searches } from "./searches.js";

const one = (values) => createSeries({ channels: [values] });
const search = (values, query, options) => findMatches(createIndex([one(values)]), one(query), options);
const starts = (matches) => matches.map(({ start }) => start);

describe("equals brute force", () => {
  it.each([
    ["the Euclidean distance", searches(2500, 400), {}],
    ["DTW", searches(400, 70), { distance: "dtw", window: 0.1 }],
  ])("for %s, with flat stretches, gaps, ties, offsets and noise", (_name, cases, distance) => {
    const wanted = fc.constantFrom({ k: 1 }, { k: 7 }, { rank: 9 }, { k: 3, rank: 20 });
    fc.assert(
      fc.property(
        cases,
        wanted,
        fc.constantFrom(0, 3, undefined),
        ({ list, query, normalize }, { k, rank }, exclusion) => {
          const windows = allWindows(list, query.channels, { ...distance, normalize });
          const radius = rank && (takeGreedily(windows, { k: rank }).at(-1)?.distance ?? 1);
          const options = { ...distance, k, radius, normalize, exclusion };
          const found = findMatches(createIndex(list), query, options);
          expectGreedy(found, windows, { k, radius, exclusion: exclusion ?? Math.ceil(query.rows / 4) });
          expect(withScalarKernel(() => findMatches(createIndex(list), query, options))).toEqual(found);
        },
      ),
    );
  });

  it.each(["walk", "noise", "bursts"])("on a long %s, through every level", { tags: ["long"] }, (shape) => {
    const list = [createSeries({ channels: generate(shape, 60_000) })];
    const query = generate(shape, 256, 1, 9);
    const expected = takeGreedily(allWindows(list, query, {}), { k: 10, exclusion: 64 });
    expect(starts(findMatches(createIndex(list), one(query[0]), { k: 10 }))).toEqual(starts(expected));
  });

  it("breaks exact ties towards the lowest series and start", () => {
    const period = generate("noise", 40)[0];
    const values = Float64Array.from({ length: 400 }, (_, row) => period[row % 40]);
    const found = findMatches(createIndex([one(values), one(values)]), one(period), { k: 12 });
    expect(found.map(({ series, start }) => 400 * series + start)).toEqual(found.map((_, i) => 40 * i));
  });
});

describe("hard cases", () => {
  const [noise] = generate("noise", 3000);

  it("finds 500 equal values inside noise at distance 0", () => {
    expect(search(noise.slice().fill(2, 1000, 1500), Array(500).fill(7))).toEqual([
      { series: 0, start: 1000, distance: 0 },
    ]);
  });

  it("finds a short pattern of tiny values", () => {
    const pattern = [5.1, 4.7, 5.3, 5.0, 4.2, 5.9, 5.4].map((value) => value * 1e-6);
    const values = noise.slice();
    values.set(pattern, 1234);
    const [{ start, distance }] = search(values, pattern);
    expect([start, distance < 1e-6]).toEqual([1234, true]);
  });

  it("finds the same starts with 1e9 added", () => {
    const [walk, other] = generate("walk", 20_000, 2);
    for (const rows of [7, 300]) {
      const query = other.subarray(0, rows);
      expect(
        starts(
          search(
            walk.map((value) => value + 1e9),
            query,
            { k: 5 },
          ),
        ),
      ).toEqual(starts(search(walk, query, { k: 5 })));
    }
  });

  it("returns a match again when its distance is the radius", () => {
    fc.assert(
      fc.property(searches(1500, 200), fc.constantFrom("euclidean", "dtw"), ({ list, query, normalize }, distance) => {
        const index = createIndex(list);
        const best = findMatches(index, query, { k: 3, normalize, distance });
        fc.pre(best.length > 0);
        expect(
          findMatches(index, query, { radius: best.at(-1).distance, normalize, distance }).slice(0, best.length),
        ).toEqual(best);
      }),
    );
  });

  it("never matches across a missing value or a break", () => {
    expect(starts(search([1, 2, 3, NaN, 1, 2, 3], [1, 2, 3], { k: 9, exclusion: 0 }))).toEqual([0, 4]);
    const broken = createSeries({ channels: [[1, 2, 3, 4, 5, 6]], time: [5, 6, 7, 1, 2, 3] });
    expect(starts(findMatches(createIndex([broken]), one([1, 2, 3]), { k: 9, exclusion: 0 }))).toEqual([0, 3]);
  });

  it.each([0, 16, 64])("follows the definition on a sine with exclusion %i", (exclusion) => {
    const sine = Float64Array.from({ length: 2000 }, (_, row) => Math.sin(row / 7));
    const query = sine.slice(100, 164);
    const expected = takeGreedily(allWindows([one(sine)], [query], {}), { k: 15, exclusion });
    expect(starts(search(sine, query, { k: 15, exclusion }))).toEqual(starts(expected));
  });

  it("finds nothing for a query longer than every series", () => {
    expect(search([1, 2, 3], [1, 2, 3, 4])).toEqual([]);
  });

  it("lists both sets of names when the channels differ", () => {
    const run = () =>
      findMatches(
        createIndex([createSeries({ channels: { x: [1], y: [2] } })]),
        createSeries({ channels: { z: [1] } }),
      );
    expect(run).toThrow(InputError);
    expect(run).toThrow(/channels "z", but the indexed series have "x", "y"/);
  });

  it("compares only the channels asked for, by name in any order", () => {
    const [a, b] = generate("walk", 1000, 2);
    const index = createIndex([createSeries({ channels: { a, b } })]);
    const query = createSeries({ channels: { b: b.slice(700, 750), a: a.slice(100, 150) } });
    expect(["a", "b"].map((name) => findMatches(index, query, { channels: [name] })[0].start)).toEqual([100, 700]);
  });

  it("refuses a query with a gap", () => {
    expect(() => search([1, 2, 3], [1, NaN])).toThrow(/missing row 1/);
  });
});

describe("refineMatches", () => {
  it("brackets the final distances after every level, and ends on the exact answer", () => {
    fc.assert(
      fc.property(searches(2500, 300), fc.constantFrom("euclidean", "dtw"), ({ list, query, normalize }, distance) => {
        const options = { k: 4, normalize, distance };
        const final = findMatches(createIndex(list), query, options);
        const steps = [...refineMatches(createIndex(list), query, options)];
        expect(steps.map(({ done }) => done)).toEqual(steps.map((_, i) => i === steps.length - 1));
        expect(steps.at(-1).matches).toEqual(final);
        for (const { lowerBound, upperBound } of steps) {
          expect(final.filter((match) => match.distance < lowerBound - 1e-9 || match.distance > upperBound)).toEqual(
            [],
          );
        }
      }),
    );
  });

  it("accounts for every window, and compares few of a random walk in full", () => {
    const [walk, other] = generate("walk", 200_000, 2);
    const { levels, compared } = [...refineMatches(createIndex([one(walk)]), one(other.slice(0, 512)))].at(-1);
    expect(levels.map(({ candidates }) => candidates)).toEqual([
      200_000 - 511,
      ...levels.slice(0, -1).map((level) => level.candidates - level.dismissed),
    ]);
    expect(compared).toBeLessThan(2000);
  });
});

describe("stored series", () => {
  const stored = (series, onLoad = () => {}) => ({
    rows: series.rows,
    names: series.names,
    loadSummary: () => summarize(series),
    load: () => {
      onLoad();
      return series;
    },
  });

  it("give the answer of series in memory", () => {
    fc.assert(
      fc.property(tables({ minRows: 300, maxRows: 2000, gaps: true, maxChannels: 1 }), (table) => {
        const [series, query] = [createSeries(table), one(generate("walk", 120)[0])];
        expect(findMatches(createIndex([stored(series)]), query, { k: 3 })).toEqual(
          findMatches(createIndex([series]), query, { k: 3 }),
        );
      }),
    );
  });

  it("are loaded only if their summaries cannot rule them out", () => {
    const walks = generate("walk", 5000, 30);
    const loaded = [];
    const index = createIndex(walks.map((values, i) => stored(one(values), () => loaded.push(i))));
    expect(findMatches(index, one(walks[17].slice(2000, 2400)))).toEqual([{ series: 17, start: 2000, distance: 0 }]);
    expect(loaded.length).toBeLessThan(6);
  });
});
