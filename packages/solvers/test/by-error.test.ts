import { createSeries } from "@mrpyca/series";
import { fullSearch, simplify } from "@mrpyca/solvers";
import { fewestVertices, generate, largestDistances, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const CLOCKS = ["none", "uneven", "repeated", "steppingBack", "newestFirst"];
const limits = fc.array(fc.constantFrom(0, 0.01, 0.3, 1, 2.5, 40), { minLength: 3, maxLength: 3 });

describe("maxError", () => {
  it("holds on every row and channel, whatever the gaps, clock and offset", () => {
    const table = tables({ maxRows: 300, gaps: true, clocks: CLOCKS, offsets: [0, 1e9] });
    fc.assert(
      fc.property(table, limits, fc.constantFrom("keep", "bridge"), (given, three, gaps) => {
        const maxError = three.slice(0, given.channels.length);
        const { indices, channels } = simplify(createSeries(given), { maxError, gaps });
        const largest = largestDistances(given, indices);
        expect(channels.map((channel) => channel.maxError)).toEqual(largest);
        expect(largest.filter((distance, c) => !(distance <= maxError[c]))).toEqual([]);
      }),
    );
  });

  it("uses the fewest vertices possible", () => {
    fc.assert(
      fc.property(tables({ maxRows: 64 }), limits, (table, three) => {
        const series = createSeries(table);
        const maxError = three.slice(0, table.channels.length);
        fc.pre(series.breaks.length === 0);
        expect(simplify(series, { maxError }).indices.length).toBe(fewestVertices(table, maxError));
      }),
    );
  });

  it.each([
    ["flat", () => 7],
    ["straight", (row) => 3 * row],
  ])("draws a million %s rows with one segment", (_name, valueAt) => {
    const series = createSeries({ channels: [Float64Array.from({ length: 1e6 }, (_, row) => valueAt(row))] });
    for (const maxError of [0, 0.5]) expect([...simplify(series, { maxError }).indices]).toEqual([0, 999_999]);
  });

  it("holds on a series too long for the exhaustive search", () => {
    const table = { channels: generate("walk", 200_000, 2) };
    const { indices } = simplify(createSeries(table), { maxError: 9 });
    expect(Math.max(...largestDistances(table, indices))).toBeLessThanOrEqual(9);
  });

  it("keeps every point of a curve within that distance of its segment", () => {
    const [x, y] = generate("walk", 3000, 2);
    const { indices } = simplify(createSeries({ channels: [x, y] }), { maxError: 4, cost: "perpendicular" });
    expect(indices.length).toBeLessThan(300);
    for (let k = 1; k < indices.length; k++) {
      const [a, b] = [indices[k - 1], indices[k]];
      const [dx, dy] = [x[b] - x[a], y[b] - y[a]];
      for (let row = a; row < b; row++) {
        const along = Math.min(1, Math.max(0, ((x[row] - x[a]) * dx + (y[row] - y[a]) * dy) / (dx * dx + dy * dy)));
        expect(Math.hypot(x[row] - x[a] - along * dx, y[row] - y[a] - along * dy)).toBeLessThanOrEqual(4);
      }
    }
  });
});

describe("rmsError", () => {
  it("is met in every channel", () => {
    fc.assert(
      fc.property(tables({ maxRows: 200, gaps: true, clocks: CLOCKS }), limits, (table, three) => {
        const rmsError = three.slice(0, table.channels.length);
        const { channels } = simplify(createSeries(table), { rmsError });
        expect(channels.filter((channel, c) => !(channel.rmsError <= rmsError[c]))).toEqual([]);
      }),
    );
  });

  it.each([40, 150])("finds within 3%% of the %i segments that the optimum needs", (segments) => {
    const series = createSeries({ channels: generate("walk", 3000, 1, segments) });
    const [{ rmsError }] = fullSearch(series, { segments }).channels;
    expect(simplify(series, { rmsError }).indices.length - 1).toBeLessThanOrEqual(1.03 * segments);
  });
});

it.each([{ segments: 5 }, { ratio: 0.1 }, { maxError: 100 }, { rmsError: 100 }])("keep pins rows with %j", (target) => {
  const { indices } = simplify(createSeries({ channels: generate("walk", 300) }), { ...target, keep: [201, 17] });
  expect([...indices]).toEqual(expect.arrayContaining([17, 201]));
});
