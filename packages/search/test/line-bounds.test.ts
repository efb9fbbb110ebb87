// Bounds are internal, so these tests reach past the public entry.
import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries } from "@mrpyca/series";
import { allWindows, generate, seededRandom, shapeDistance } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { narrow, sift } from "../src/archives/bounds/sift.js";
import { templatesOf } from "../src/archives/bounds/template.js";
import { boundsOnOriginal } from "../src/original.js";
import { toQuery } from "../src/query.js";
import { shapeOf } from "../src/shape.js";
import { searches } from "./searches.js";

const ANYWHERE = { lists: [], scales: new Map() };

/** A polyline through some of the values, with the least that can be said of its residuals. */
function lineThrough(given, bucketRows, seed) {
  const random = seededRandom(seed);
  let last = given.find((value) => !Number.isNaN(value)) ?? 0;
  const values = given.map((value) => {
    if (!Number.isNaN(value)) last = value;
    return last;
  });
  const rows = [...values.keys()].filter(
    (row) => row === 0 || row === values.length - 1 || random.below(bucketRows) === 0,
  );
  const edges = [...[...values.keys()].filter((row) => row % bucketRows === 0), values.length];
  const squares = new Float64Array(edges.length - 1);
  for (const [row, value] of values.entries()) {
    const v = rows.findLastIndex((vertex) => vertex <= row);
    const [from, to] = [rows[v], rows[v + 1] ?? rows[v] + 1];
    const residual = value - values[from] - (((values[to] ?? value) - values[from]) * (row - from)) / (to - from);
    squares[Math.floor(row / bucketRows)] += (Math.abs(residual) + 8 * Number.EPSILON * Math.abs(value)) ** 2;
  }
  return {
    rows: Int32Array.from(rows),
    heights: Float64Array.from(rows, (row) => values[row]),
    edges: Int32Array.from(edges),
    squares,
  };
}

function begin({ list: [series], query, normalize }, window, bucketRows) {
  const options = { normalize, distance: "dtw", window };
  return {
    windows: allWindows([series], query.channels, options),
    templates: templatesOf(shapeOf(toQuery(ANYWHERE, query, options, []), query.rows, false)),
    lines: series.channels.map((values, c) => lineThrough(values, bucketRows, c + 1)),
    spans: [{ rows: query.rows, first: 0, last: series.rows - query.rows, bound: 0, estimate: 0 }],
  };
}

/** The margin is that of the oracle's own rounding. */
const loosely = (distance) => distance ** 2 * (1 + 1e-9) + 1e-18;
const bucketSizes = fc.constantFrom(1, 2, 8, 32);

it.each([
  ["Euclidean", searches(900, 300), 0],
  ["warped", searches(300, 80), 0.05],
])("a polyline keeps every window within the limit, with a bound under its %s distance", (_name, cases, window) => {
  let [dismissed, all] = [0, 0];
  fc.assert(
    fc.property(cases, bucketSizes, fc.constantFrom(0, 0.02, 0.5), (given, bucketRows, rank) => {
      const { windows, templates, lines, spans } = begin(given, window, bucketRows);
      fc.pre(windows.length > 0);
      const limit = loosely(
        windows.map(({ distance }) => distance).sort((a, b) => a - b)[Math.floor(rank * windows.length)],
      );
      const run = () => sift([{ spans, origin: 0, lines }], templates, 1, limit).survivors;
      const survivors = run();
      const boundOf = (start) => survivors.find(({ first, last }) => first <= start && start <= last)?.bound;
      const near = windows.filter(({ distance }) => distance ** 2 <= limit);
      expect(near.find(({ start, distance }) => !(boundOf(start) <= loosely(distance)))).toBeUndefined();
      expect(withScalarKernel(run)).toEqual(survivors);
      dismissed += windows.filter(({ start }) => boundOf(start) === undefined).length;
      all += windows.length;
    }),
    { numRuns: 200 },
  );
  expect(dismissed / all).toBeGreaterThan(0.1);
});

it("the bound by buckets is at most each window's distance, and often near it", () => {
  let [near, all] = [0, 0];
  fc.assert(
    fc.property(searches(500, 200), bucketSizes, (given, bucketRows) => {
      const { windows, templates, lines } = begin(given, 0, bucketRows);
      const isKept = ({ start }, limit) => {
        const spans = [{ rows: given.query.rows, first: start, last: start, bound: 0, estimate: 0 }];
        return narrow([{ spans, origin: 0, lines }], templates, 1, limit).length > 0;
      };
      expect(windows.find((each) => !isKept(each, loosely(each.distance)))).toBeUndefined();
      near += windows.filter((each) => !isKept(each, 0.5 * each.distance ** 2)).length;
      all += windows.length;
    }),
    { numRuns: 200 },
  );
  expect(near / all).toBeGreaterThan(0.1);
});

it("the bounds on an original hold, even where its errors lean towards the query or away from it", () => {
  const rules = fc.record({ normalize: fc.boolean(), window: fc.constantFrom(0, 0, 0.1, 1), warps: fc.boolean() });
  const errors = fc.record({ most: fc.constantFrom(0, 0.01, 0.3, 5), lean: fc.constantFrom(-1, 0, 1) });
  const sizes = fc.record({
    rows: fc.integer({ min: 1, max: 60 }),
    seed: fc.nat(),
    isFlat: fc.constantFrom(false, false, true),
  });
  fc.assert(
    fc.property(rules, errors, sizes, ({ normalize, window, warps }, { most, lean }, { rows, seed, isFlat }) => {
      const query = generate("walk", warps ? rows + 3 : rows, 2, seed);
      const stored = generate("walk", rows, 2, seed + 1).map((values) => (isFlat ? values.fill(2) : values));
      const noise = generate("noise", rows, 2, seed + 2);
      const original = stored.map((values, c) =>
        values.map((value, row) => value + most * Math.sign(lean * (query[c][row] - value) || noise[c][row])),
      );
      const options = { normalize, distance: "dtw", window };
      const shape = shapeOf(toQuery(ANYWHERE, createSeries({ channels: query }), options, []), rows, warps);
      const known = stored.map((values) => ({ values, most, norm: most * Math.sqrt(rows) }));
      const [low, high] = boundsOnOriginal(shape, known, shapeDistance(stored, query, options));
      const truth = shapeDistance(original, query, options);
      expect([low <= truth + 1e-7, truth <= high + 1e-7]).toEqual([true, true]);
    }),
    { numRuns: 1000 },
  );
});
