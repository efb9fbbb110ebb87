import { activeKernel, createCost } from "@mrpyca/cost";
import { copyRows, synchronousCost, toSamples, withFlatMemory } from "@mrpyca/cost/internal";
import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries } from "@mrpyca/series";
import { channelFactors } from "@mrpyca/series/internal";
import { generate, perpendicularError, squaredError, stdFactors, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const CLOCKS = ["none", "uneven", "repeated", "steppingBack", "newestFirst"];

function expectNear(found, expected, floor = 1e-7) {
  expect(Math.abs(found - expected)).toBeLessThanOrEqual(1e-7 * expected + floor);
}

describe("createCost", () => {
  const span = fc.tuple(fc.nat(), fc.nat());
  const ends = (picks, rows) => picks.map((pick) => pick % rows).sort((a, b) => a - b);

  it("equals the summed squared residuals of any segment", () => {
    fc.assert(
      fc.property(tables({ maxRows: 700, clocks: CLOCKS }), span, (table, picks) => {
        const [start, end] = ends(picks, table.channels[0].length);
        expectNear(
          createCost(createSeries(table)).error(start, end),
          squaredError(table, stdFactors(table))(start, end),
        );
      }),
    );
  });

  it("equals the summed squared distances to the chord when perpendicular", () => {
    fc.assert(
      fc.property(tables({ maxRows: 300, maxChannels: 4 }), span, (table, picks) => {
        fc.pre(table.channels.length > 1);
        const [start, end] = ends(picks, table.channels[0].length);
        const cost = createCost(createSeries(table), { cost: "perpendicular", scale: "none" });
        expectNear(cost.error(start, end), perpendicularError(table)(start, end), 1e-5);
      }),
    );
  });

  it("multiplies a channel's squares by its weight", () => {
    const series = createSeries({ channels: { a: [0, 1, 0], b: [0, 2, 0] } });
    expect(createCost(series, { scale: "none", weights: { b: 4 } }).error(0, 2)).toBe(17);
  });

  it("stays accurate at the far end of 10 million rows, with 1e9 added and epoch times", () => {
    const rows = 1e7;
    const [values] = generate("walk", rows);
    const table = { channels: [values.map((value) => value + 1e9)], time: values.map((_, row) => 1.7e12 + 10 * row) };
    const cost = createCost(createSeries(table), { scale: "none" });
    for (const length of [3, 70, 5000, 3e6]) {
      expectNear(cost.error(rows - 1 - length, rows - 1), squaredError(table)(rows - 1 - length, rows - 1));
    }
  });

  it("names a missing cell, and a row outside the series", () => {
    expect(() => createCost(createSeries({ channels: { a: [0, NaN, 1] } }))).toThrow(/"a", row 1 is missing/);
    expect(() => createCost(createSeries({ channels: [[0, 1]] })).error(0, 2)).toThrow(
      /end must be a row number up to 1/,
    );
  });
});

describe("the kernels", () => {
  const everyStep = (table, step) => Uint32Array.from(table.channels[0].keys()).filter((row) => row % step === 0);

  function withCandidates(table, rows, work) {
    const series = createSeries(table);
    const cost = synchronousCost(toSamples(series, channelFactors(series, {})));
    return withFlatMemory((memory) => work(cost.candidatesIn(memory).among(copyRows(memory, rows)), memory));
  }

  function bandOf(table, step) {
    const rows = everyStep(table, step);
    const widths = rows.slice(1).map((_, e) => Math.min(e + 1, 1 + ((7 * e) % 6)));
    const segments = [...widths].flatMap((width, e) =>
      Array.from({ length: width }, (_, i) => [rows[e + 1 - width + i], rows[e + 1]]),
    );
    return withCandidates(table, rows, (candidates, memory) => {
      const errors = memory.floats(segments.length);
      candidates.band(1, copyRows(memory, widths), errors);
      return { errors: errors.slice(), segments };
    });
  }

  /** Each candidate near an inner vertex: the error that `detours` gives it, and the three rows of its two segments. */
  function detoursOf(table, step) {
    const rows = everyStep(table, step);
    const path = [...rows.keys()].filter((i) => i % 11 === 0 || i % 7 === 3 || i === rows.length - 1);
    const nearest = (i) => path.reduce((best, at, k) => (Math.abs(at - i) < Math.abs(path[best] - i) ? k : best), 0);
    const inner = [...rows.keys()].filter((i) => nearest(i) > 0 && nearest(i) < path.length - 1);
    return withCandidates(table, rows, (candidates, memory) => {
      const errors = candidates.detours(copyRows(memory, path));
      return inner.map((i) => [errors[i], rows[path[nearest(i) - 1]], rows[i], rows[path[nearest(i) + 1]]]);
    });
  }

  const cases = [
    tables({ minRows: 40, maxRows: 500, clocks: CLOCKS, offsets: [0, 1e4] }),
    fc.integer({ min: 1, max: 19 }),
  ];

  it("run in SIMD by default", () => {
    expect([activeKernel(), withScalarKernel(activeKernel)]).toEqual(["simd", "scalar"]);
  });

  it("give every error of a band as brute force does", () => {
    fc.assert(
      fc.property(...cases, (table, step) => {
        const { errors, segments } = bandOf(table, step);
        const oracle = squaredError(table, stdFactors(table));
        for (const [i, [start, end]] of segments.entries()) expectNear(errors[i], oracle(start, end));
      }),
    );
  });

  it("give the error of moving a vertex to each candidate as brute force does", () => {
    const untied = tables({ minRows: 40, maxRows: 500, clocks: ["none", "uneven", "newestFirst"], offsets: [0, 1e4] });
    fc.assert(
      fc.property(untied, cases[1], (table, step) => {
        const oracle = squaredError(table, stdFactors(table));
        for (const [error, before, row, after] of detoursOf(table, step)) {
          expectNear(error, oracle(before, row) + oracle(row, after));
        }
      }),
    );
  });

  it("are equal bit for bit in SIMD and in JavaScript", () => {
    fc.assert(
      fc.property(...cases, (table, step) => {
        expect(bandOf(table, step)).toEqual(withScalarKernel(() => bandOf(table, step)));
        expect(detoursOf(table, step)).toEqual(withScalarKernel(() => detoursOf(table, step)));
      }),
    );
  });
});
