import * as baselines from "@mrpyca/baselines";
import { createSeries } from "@mrpyca/series";
import {
  generate,
  largestDistances,
  pathError,
  residual,
  squaredError,
  stdFactors,
  tables,
} from "@mrpyca-tooling/testkit";
import { LTTB } from "downsample";
import fc from "fast-check";
import simplifyJs from "simplify-js";
import { describe, expect, it } from "vitest";

const { douglasPeucker, lttb, m4, mergeL2, minMaxLttb, swingingDoor, visvalingam } = baselines;
const CLOCKS = ["none", "uneven", "repeated", "steppingBack", "newestFirst"];
const seeds = fc.nat(1e6);
const kept = (method, table, options) => [...method(createSeries(table), options).indices];

describe.each(Object.entries(baselines))("%s", (name, method) => {
  it("keeps the size asked for, with both ends, and reports its true error", () => {
    fc.assert(
      fc.property(tables({ maxRows: 200, clocks: CLOCKS }), fc.integer({ min: 1, max: 60 }), (table, segments) => {
        const rows = table.channels[0].length;
        const { indices, error } = method(createSeries(table), { segments });
        if (name === "m4" || name === "swingingDoor") expect(indices.length).toBeLessThanOrEqual(segments + 1);
        else expect(indices).toHaveLength(Math.min(rows, segments + 1));
        expect([...indices]).toEqual([...new Set([0, ...indices, rows - 1])].sort((a, b) => a - b));
        expect(error).toBeCloseTo(pathError(squaredError(table, stdFactors(table)), indices), 6);
      }),
    );
  });

  it("keeps pinned rows through gaps, with no NaN", () => {
    fc.assert(
      fc.property(tables({ minRows: 20, maxRows: 200, gaps: true }), fc.nat(19), (table, row) => {
        const { indices, error } = method(createSeries(table), { segments: 12, keep: [row] });
        expect([indices.includes(row), indices.length <= 13, Number.isFinite(error)]).toEqual([true, true, true]);
      }),
    );
  });

  it("finishes on the corners of a rectangle, repeated 5,000 times", () => {
    const corner = (order) => Array.from({ length: 20_000 }, (_, row) => order[row % 4]);
    const table = { channels: [corner([0, 2, 2, 0]), corner([0, 0, 1, 1])] };
    expect(kept(method, table, { segments: 15_000 }).at(-1)).toBe(19_999);
    if (method !== douglasPeucker) return;
    for (const cost of ["synchronous", "perpendicular"]) {
      expect(kept(method, table, { maxError: 0.1, cost })).toHaveLength(20_000);
    }
  });
});

it.each([douglasPeucker, swingingDoor])("$name holds a tolerance on every row", (method) => {
  fc.assert(
    fc.property(tables({ maxRows: 300, gaps: true, clocks: CLOCKS }), fc.constantFrom(0, 0.2, 3), (table, maxError) => {
      expect(Math.max(...largestDistances(table, kept(method, table, { maxError })))).toBeLessThanOrEqual(maxError);
    }),
  );
});

describe("against other packages", () => {
  it("perpendicular Douglas-Peucker keeps the points that simplify-js does", () => {
    fc.assert(
      fc.property(seeds, fc.constantFrom(0.5, 2, 9), (seed, maxError) => {
        const [x, y] = generate("walk", 600, 2, seed);
        const theirs = simplifyJs(
          Array.from(x, (_, row) => ({ x: x[row], y: y[row], row })),
          maxError,
          true,
        );
        expect(kept(douglasPeucker, { channels: [x, y] }, { maxError, cost: "perpendicular" })).toEqual(
          theirs.map(({ row }) => row),
        );
      }),
    );
  });

  it("LTTB keeps the points that downsample does", () => {
    // Buckets of 10 rows, so that the two cannot round their edges differently.
    const [values] = generate("walk", 1002);
    const theirs = LTTB(
      Array.from(values, (value, row) => [row, value]),
      102,
    );
    expect(kept(lttb, { channels: [values] }, { segments: 101 })).toEqual(Array.from(theirs, ([row]) => row));
  });
});

describe("against the definitions", () => {
  function dropOneByOne(rows, count, costOf) {
    const left = [...Array(rows).keys()];
    while (left.length > count) {
      const costs = left.slice(1, -1).map((row, i) => costOf(left[i], row, left[i + 2]));
      left.splice(1 + costs.indexOf(Math.min(...costs)), 1);
    }
    return left;
  }
  const forWalks = (width, check) =>
    fc.assert(fc.property(seeds, (seed) => check({ channels: generate("walk", 60, width, seed) })));

  it("Merge-L2 drops the vertex that adds least error", () => {
    forWalks(2, (table) => {
      const error = squaredError(table);
      const expected = dropOneByOne(60, 9, (a, row, b) => error(a, b) - error(a, row) - error(row, b));
      expect(kept(mergeL2, table, { segments: 8, scale: "none" })).toEqual(expected);
    });
  });

  it("Visvalingam-Whyatt drops the smallest triangle", () => {
    forWalks(2, (table) => {
      const [x, y] = table.channels;
      const area = (a, row, b) => Math.abs(x[a] * (y[row] - y[b]) + x[row] * (y[b] - y[a]) + x[b] * (y[a] - y[row]));
      expect(kept(visvalingam, table, { segments: 8, cost: "perpendicular", scale: "none" })).toEqual(
        dropOneByOne(60, 9, area),
      );
    });
  });

  it("Douglas-Peucker by count adds the furthest row first", () => {
    forWalks(1, (table) => {
      const rows = [0, 59];
      while (rows.length < 9) {
        const away = (row) =>
          Math.abs(
            residual(
              table,
              0,
              rows.findLast((a) => a <= row),
              rows.find((b) => b > row),
              row,
            ),
          );
        const distances = Array.from({ length: 59 }, (_, row) => away(row));
        rows.push(distances.indexOf(Math.max(...distances)));
        rows.sort((a, b) => a - b);
      }
      expect(kept(douglasPeucker, table, { segments: 8 })).toEqual(rows);
    });
  });

  it("M4 keeps the first, last, least and greatest of each span", () => {
    const values = [5, 9, 4, 1, 6, 5, 3, 2, 0, 4, 8, 3];
    expect(kept(m4, { channels: [values] }, { segments: 7 })).toEqual([0, 1, 3, 5, 6, 8, 10, 11]);
  });

  it("MinMaxLTTB keeps only rows that are extreme in their bin", () => {
    const [values] = generate("walk", 2002);
    for (const row of kept(minMaxLttb, { channels: [values] }, { segments: 9 }).slice(1, -1)) {
      const first = 1 + 100 * Math.floor((row - 1) / 100);
      const bin = values.subarray(first, first + 100);
      expect([Math.min(...bin), Math.max(...bin)]).toContain(values[row]);
    }
  });

  it("the swinging door keeps the row before the one that leaves the doors", () => {
    expect(kept(swingingDoor, { channels: [[0, 0.1, 0, 0.1, 3, 6, 9, 9, 9]] }, { maxError: 0.5 })).toEqual([
      0, 3, 6, 8,
    ]);
  });
});

it("no chord turns by exactly half a period, which has no short way round", () => {
  const series = createSeries({ channels: { a: [0, 90, 180], b: [180, 90, 0] }, angles: ["a", "b"] });
  for (const maxError of [{ a: 1 }, { b: 1 }])
    expect([...douglasPeucker(series, { maxError }).indices]).toEqual([0, 1, 2]);
});
