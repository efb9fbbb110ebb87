import { createSeries, measure, pickLevel, viewRange } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { generate, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const series = createSeries({ channels: generate("walk", 20_001, 2) });
const pyramid = buildPyramid(series);
const sizeOf = ({ indices }) => indices.length - 1;

describe("buildPyramid", () => {
  it("grows fourfold from 8 segments to the original", () => {
    expect(pyramid.levels.map(sizeOf)).toEqual([8, 32, 128, 512, 2048, 8192, 20_000]);
  });

  it("nests its levels, each with its true error, for any table", () => {
    const table = tables({ maxRows: 300, gaps: true, clocks: ["none", "repeated", "steppingBack"] });
    const rhos = fc.double({ min: 0.05, max: 0.9, noNaN: true });
    fc.assert(
      fc.property(table, fc.integer({ min: 1, max: 20 }), rhos, (given, segments, rho) => {
        const own = createSeries(given);
        const { levels } = buildPyramid(own, { segments, rho });
        expect(levels.at(-1).indices).toHaveLength(own.rows);
        for (const [i, { indices, error }] of levels.entries()) {
          expect(levels[i - 1]?.indices.filter((row) => !indices.includes(row)).length ?? 0).toBe(0);
          expect(error).toBe(measure(own, indices).error);
        }
      }),
    );
  });
});

describe("pickLevel", () => {
  it("picks the finest level within a size, or else the coarsest", () => {
    expect([1, 127, 128].map((segments) => sizeOf(pickLevel(pyramid, { segments })))).toEqual([8, 32, 128]);
  });

  it("picks the coarsest level within an error", () => {
    const level = pyramid.levels[3];
    expect(pickLevel(pyramid, { error: level.error })).toBe(level);
    expect(pickLevel(pyramid, { maxError: level.channels.map(({ maxError }) => maxError) })).toBe(level);
    expect(pickLevel(pyramid, { rmsError: 0 })).toBe(pyramid.levels.at(-1));
  });
});

describe("viewRange", () => {
  it("spans the range, and fills the budget without passing it", () => {
    fc.assert(
      fc.property(fc.nat(15_000), fc.nat(5000), fc.integer({ min: 2, max: 900 }), (from, length, vertices) => {
        const rows = viewRange(series, pyramid, { from, to: from + length, vertices });
        expect(rows).toHaveLength(Math.min(vertices, length + 1));
        expect([rows[0] <= from, rows.at(-1) >= from + length]).toEqual([true, true]);
        expect([...rows]).toEqual([...new Set(rows)].sort((a, b) => a - b));
      }),
    );
  });

  it("draws better than the level that fits", () => {
    const rows = viewRange(series, pyramid, { vertices: 300 });
    expect(measure(series, rows).error).toBeLessThan(0.85 * pickLevel(pyramid, { segments: 299 }).error);
  });

  it("reads no more of the series than its answer needs", () => {
    let reads = 0;
    const counting = (values) => new Proxy(values, { get: (target, key) => ++reads && target[key] });
    viewRange({ ...series, channels: series.channels.map(counting) }, pyramid, { vertices: 50 });
    expect(reads).toBeLessThan(40 * 50);
  });

  describe("with Dates", () => {
    const START = Date.UTC(2024, 0, 1);
    const range = { from: new Date(START + 100_000), to: new Date(START + 103_000), vertices: 10 };
    const view = (timeAt, epochUnit, options = range) => {
      const time = Array.from({ length: series.rows }, (_, row) => timeAt(START + 1000 * row));
      return [...viewRange(createSeries({ channels: series.channels, time, epochUnit }), pyramid, options)];
    };
    const CLOCKS = [
      ["s", (ms) => ms / 1000],
      ["us", (ms) => ms * 1000],
      ["ns", (ms) => BigInt(ms) * 1_000_000n],
    ];

    it.each(CLOCKS)("converts them to a unit of %s, and refuses them where the unit is not given", (unit, timeAt) => {
      expect(view(timeAt, unit)).toEqual([100, 101, 102, 103]);
      expect(() => view(timeAt)).toThrow(new RegExp(`from is a Date.*epochUnit, such as "${unit}"`));
    });

    it("refuses them on elapsed time and on row numbers", () => {
      expect(() => view((ms) => (ms - START) / 1000)).toThrow(/does not say that its times are dates/);
      expect(() => viewRange(series, pyramid, range)).toThrow(/does not say that its times are dates/);
    });

    it("takes times with no unit as milliseconds where they may be", () => {
      expect(view((ms) => ms)).toEqual([100, 101, 102, 103]);
      const early = { from: new Date(1000), to: new Date(2000), vertices: 10 };
      expect(view((ms) => ms - START, undefined, early)).toEqual([1, 2]);
    });
  });

  it("is empty outside the recording", () => {
    expect(viewRange(series, pyramid, { from: 1e6, vertices: 10 })).toHaveLength(0);
  });
});
