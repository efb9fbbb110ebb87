import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries, LimitError, OptionError } from "@mrpyca/series";
import { fullSearch, mrPyca, pyca, simplify } from "@mrpyca/solvers";
import {
  generate,
  leastError,
  pathError,
  perpendicularError,
  SHAPE_NAMES,
  squaredError,
  stdFactors,
  tables,
} from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const SOLVERS = { simplify, fullSearch, pyca, mrPyca: (series, options) => mrPyca(series, options).levels[0] };
const counts = fc.integer({ min: 1, max: 70 });

describe.each(Object.entries(SOLVERS))("%s", (_name, solve) => {
  it("keeps exactly the count, in order, with both ends, and reports its true error", () => {
    const table = tables({ maxRows: 250, clocks: ["none", "uneven", "repeated", "steppingBack", "newestFirst"] });
    fc.assert(
      fc.property(table, counts, (given, segments) => {
        const series = createSeries(given);
        const { indices, error } = solve(series, { segments });
        expect(indices).toHaveLength(Math.min(segments + 1, series.rows));
        expect([...indices]).toEqual([...new Set([0, ...indices, series.rows - 1])].sort((a, b) => a - b));
        expect(error).toBeCloseTo(pathError(squaredError(given, stdFactors(given)), indices), 6);
      }),
    );
  });

  it("keeps the count and the pinned rows through gaps, with no NaN", () => {
    fc.assert(
      fc.property(tables({ minRows: 30, maxRows: 200, gaps: true }), counts, fc.nat(29), (table, count, row) => {
        const series = createSeries(table);
        const { indices, error, channels } = solve(series, { segments: count + 1, keep: [row] });
        expect(new Set(indices).size).toBe(Math.min(count + 2, series.rows));
        expect(indices).toContain(row);
        expect([error, ...channels.flatMap((each) => [each.rmsError, each.maxError])].every(Number.isFinite)).toBe(
          true,
        );
      }),
    );
  });

  it("gives the same rows in SIMD and in JavaScript", () => {
    const series = createSeries({ channels: generate("walk", 3000, 3) });
    expect(withScalarKernel(() => solve(series, { segments: 40 }))).toEqual(solve(series, { segments: 40 }));
  });

  it("minimises a cost of the user's own", () => {
    const cost = { rows: 21, error: (start, end) => (end - start) ** 2 };
    const { indices, error } = solve(createSeries({ channels: generate("noise", 21) }), { segments: 10, cost });
    expect([[...indices], error]).toEqual([[0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20], Math.sqrt(40)]);
  });
});

describe("fullSearch", () => {
  it("is exactly optimal", () => {
    fc.assert(
      fc.property(tables({ minRows: 2, maxRows: 45 }), fc.integer({ min: 1, max: 20 }), (table, segments) => {
        const least = leastError(squaredError(table, stdFactors(table)), table.channels[0].length, segments);
        expect(fullSearch(createSeries(table), { segments }).error).toBeCloseTo(least, 5);
      }),
    );
  });

  it("is exactly optimal for the perpendicular cost", () => {
    for (let seed = 0; seed < 20; seed++) {
      const table = { channels: generate("walk", 50, 2 + (seed % 3), seed) };
      const { indices } = fullSearch(createSeries(table), { segments: 1 + seed, cost: "perpendicular", scale: "none" });
      const toLine = perpendicularError(table);
      const squares = Array.from(indices.slice(1), (end, k) => toLine(indices[k], end)).reduce((a, b) => a + b);
      expect(Math.sqrt(squares)).toBeCloseTo(leastError(toLine, 50, 1 + seed), 6);
    }
  });

  it("refuses work past its limit, and points to simplify", () => {
    const search = () => fullSearch(createSeries({ channels: [new Float64Array(1e6)] }), { segments: 1000 });
    expect(search).toThrow(LimitError);
    expect(search).toThrow(/Use simplify/);
  });
});

describe("the paper's methods", () => {
  const alphas = fc.double({ min: 0.01, max: 12, noNaN: true });

  it("pyca is the best path inside the corridor", () => {
    const table = tables({ minRows: 12, maxRows: 40, clocks: ["none", "uneven"] });
    fc.assert(
      fc.property(table, fc.integer({ min: 2, max: 10 }), alphas, (given, segments, alpha) => {
        const n = given.channels[0].length - 1;
        const band = Math.max(Math.round((alpha * n) / segments), Math.ceil(n / segments));
        const error = squaredError(given, stdFactors(given));
        let best = [0];
        for (let k = 1; k <= segments; k++) {
          const into = (end) =>
            best.map((total, start) => (start < end && end - start <= band ? total + error(start, end) : Infinity));
          const inside = (end) => end >= (k * n) / segments - band && end <= (k * n) / segments + band;
          best = Array.from({ length: n + 1 }, (_, end) => (inside(end) ? Math.min(...into(end)) : Infinity));
        }
        expect(pyca(createSeries(given), { segments, alpha }).error).toBeCloseTo(Math.sqrt(best[n]), 5);
      }),
    );
  });

  it("mrPyca halves the segments level by level, and ends with a residual step", () => {
    const { levels } = mrPyca(createSeries({ channels: generate("walk", 401) }), { segments: 30, rho: 0.5 });
    expect(levels.map(({ indices }) => indices.length - 1)).toEqual([30, 50, 100, 200, 400]);
  });

  it("mrPyca gives nested levels, with errors against the original, for any parameters", () => {
    const rhos = fc.double({ min: 0.001, max: 0.999, noNaN: true });
    fc.assert(
      fc.property(tables({ maxRows: 150 }), counts, alphas, rhos, (table, segments, alpha, rho) => {
        const { levels } = mrPyca(createSeries(table), { segments, alpha, rho });
        expect(levels.at(-1).indices).toHaveLength(table.channels[0].length);
        for (const [i, { indices, error }] of levels.entries()) {
          expect(levels[i - 1]?.indices.every((row) => indices.includes(row)) ?? true).toBe(true);
          expect(error).toBeCloseTo(pathError(squaredError(table, stdFactors(table)), indices), 6);
        }
      }),
    );
  });
});

describe("simplify", () => {
  it("gives up the cheapest step where the size is one short of drawing them all", () => {
    const series = createSeries({ channels: generate("square", 8000, 1, 4101) });
    const { error } = fullSearch(series, { segments: 300 });
    expect(error / simplify(series, { segments: 300 }).error).toBeGreaterThan(0.995);
  });

  it("has mean fidelity of 99 and none under 97 on bursts, steps, spikes and other shapes", { tags: ["long"] }, () => {
    const fidelities = SHAPE_NAMES.flatMap((shape, i) =>
      [10, 33, 100, 300].map((segments) => {
        const series = createSeries({ channels: generate(shape, 4000, 1 + (i % 3), 7000 + segments) });
        const fidelity = (100 * fullSearch(series, { segments }).error) / simplify(series, { segments }).error;
        expect(fidelity, `${shape} at ${segments}`).toBeGreaterThanOrEqual(97);
        return fidelity;
      }),
    );
    expect(fidelities.reduce((sum, fidelity) => sum + fidelity) / fidelities.length).toBeGreaterThanOrEqual(99);
  });

  it("keeps a one-row spike among a million quiet rows", () => {
    const [values] = generate("noise", 1e6);
    values[654_321] = 4000;
    expect([...simplify(createSeries({ channels: [values] }), { segments: 20 }).indices]).toEqual(
      expect.arrayContaining([654_320, 654_321, 654_322]),
    );
  });

  it("does no worse with more effort", () => {
    const series = createSeries({ channels: generate("walk", 50_000, 2) });
    const errors = ["high", "medium", "low"].map((effort) => simplify(series, { segments: 500, effort }).error);
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  });

  it("keeps a share of the rows", () => {
    expect(simplify(createSeries({ channels: generate("walk", 1000) }), { ratio: 0.05 }).indices).toHaveLength(50);
  });

  it("favours the channel that is weighted", () => {
    const series = createSeries({ channels: generate("walk", 2000, 2) });
    const [even, first] = [
      [1, 1],
      [100, 1],
    ].map((weights) => simplify(series, { segments: 30, weights }).channels);
    expect(first[0].rmsError).toBeLessThan(even[0].rmsError);
    expect(first[1].rmsError).toBeGreaterThan(even[1].rmsError);
  });

  it.each([
    [{}, /exactly one of segments, ratio, maxError, rmsError/],
    [{ segments: 2, maxError: 1 }, /segments and maxError are set/],
    [{ segmnets: 2 }, /Unknown option "segmnets"/],
    [{ ratio: 2 }, /ratio must be above 0 and at most 1/],
    [{ maxError: -1 }, /maxError must be/],
    [{ maxError: [1, 2] }, /2 entries, but the series has 1/],
    [{ maxError: { b: 1 } }, /names "b", but the channels are "a"/],
    [{ segments: 1, keep: [1] }, /at least 2 segments/],
    [{ segments: 2, effort: "max" }, /effort must be one of/],
    [{ segments: 2, cost: { rows: 5, error: () => NaN } }, /cost.error\(\d, \d\) must be a finite number/],
  ])("refuses the options %j", (options, message) => {
    const run = () => simplify(createSeries({ channels: { a: [0, 1, 0, 2, 0] } }), options);
    expect(run).toThrow(message);
    expect(run).toThrow(OptionError);
  });
});
