import { createSeries, measure, reconstruct } from "@mrpyca/series";
import { distances, stdFactors, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

describe("measure", () => {
  it("gives each channel's errors in its own units, and weighs the total", () => {
    const series = createSeries({ channels: { a: [0, 3, 0], b: [0, -4, 0] } });
    expect(measure(series, [0, 2], { scale: "none" })).toMatchObject({
      error: 5,
      channels: [
        { name: "a", maxError: 3, rmsError: Math.sqrt(3) },
        { name: "b", maxError: 4, rmsError: Math.sqrt(16 / 3) },
      ],
    });
    expect(measure(series, [0, 2], { scale: "none", weights: { a: 4, b: 0 } }).error).toBe(6);
  });

  it("equals the definition on any rows of any table", () => {
    const table = tables({ maxRows: 60, gaps: true, clocks: ["none", "uneven", "repeated", "steppingBack"] });
    fc.assert(
      fc.property(table, fc.integer({ min: 1, max: 9 }), (given, step) => {
        const series = createSeries(given);
        const indices = [...given.channels[0].keys()].filter((row) => row % step === 0 || row === series.rows - 1);
        fc.pre(given.channels.every((values) => indices.some((row) => !Number.isNaN(values[row]))));
        const factors = stdFactors(given);
        const scaled = distances(given, indices).flatMap((own, c) => own.map((distance) => distance * factors[c]));
        expect(measure(series, indices).error).toBeCloseTo(Math.hypot(...scaled), 8);
      }),
    );
  });

  it.each([
    [[1, 2], /start at row 0/],
    [[0, 1, 1, 2], /must increase/],
    [[0, 5], /indices\[1\] must be a row number from 0 to 2/],
  ])("refuses the indices %j", (indices, message) => {
    expect(() => measure(createSeries({ channels: [[1, 2, 3]] }), indices)).toThrow(message);
  });
});

describe("reconstruct", () => {
  const series = createSeries({ channels: [[0, 9, 8]], time: [10, 11, 14] });

  it("follows time, not the row number", () => {
    expect([...reconstruct(series, [0, 2])[0]]).toEqual([0, 2, 8]);
  });

  it("answers at any time, with NaN outside the recording", () => {
    expect([...reconstruct(series, [0, 2], [9, 12.5, 14, 15])[0]]).toEqual([NaN, 5, 8, NaN]);
  });

  it("goes by row number between two equal times", () => {
    expect([...reconstruct(createSeries({ channels: [[0, 7, 4]], time: [1, 1, 1] }), [0, 2])[0]]).toEqual([0, 2, 4]);
  });

  it("shows a gap only if a kept row lies in it", () => {
    const gappy = createSeries({ channels: [[0, 1, NaN, 3, 4]] });
    expect([...reconstruct(gappy, [0, 1, 2, 3, 4])[0]]).toEqual([0, 1, NaN, 3, 4]);
    expect([...reconstruct(gappy, [0, 4])[0]]).toEqual([0, 1, 2, 3, 4]);
  });
});
