import { createSeries, InputError, measure, OptionError, reconstruct } from "@mrpyca/series";
import { buildPyramid, mrPyca, pyca, simplify } from "@mrpyca/solvers";
import { generate, largestDistances } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const kept = (table, options) => [...simplify(createSeries(table), options).indices];

describe("small and degenerate series", () => {
  it("keeps 2, 100 and 100 of 100 rows for 1, 99 and 100 segments, and refuses 0, 2.5 and NaN", () => {
    const table = { channels: generate("walk", 100) };
    expect([1, 99, 100].map((segments) => kept(table, { segments }).length)).toEqual([2, 100, 100]);
    for (const segments of [0, 2.5, NaN]) expect(() => kept(table, { segments })).toThrow(OptionError);
  });

  it("refuses no rows", () => {
    expect(() => kept({ channels: [[]] }, { segments: 1 })).toThrow(InputError);
  });

  it.each([[[5]], [[5, 6]], [[3, 3, 3, 3, 3, 3]]])("gives error 0 on %j", (values) => {
    for (const target of [{ segments: 2 }, { ratio: 0.5 }, { maxError: 0 }, { rmsError: 1 }]) {
      const { error, channels } = simplify(createSeries({ channels: [values] }), target);
      expect([error, channels]).toEqual([0, [{ name: "0", rmsError: 0, maxError: 0 }]]);
    }
  });

  it("finishes on the corners of a rectangle, repeated 5,000 times", () => {
    const corner = (order) => Array.from({ length: 20_000 }, (_, row) => order[row % 4]);
    const series = createSeries({ channels: [corner([0, 2, 2, 0]), corner([0, 0, 1, 1])] });
    for (const cost of ["synchronous", "perpendicular"]) {
      expect(simplify(series, { segments: 100, cost }).indices).toHaveLength(101);
      expect(simplify(series, { maxError: 0.1, cost }).indices).toHaveLength(20_000);
    }
    expect(pyca(series, { segments: 1000 }).indices).toHaveLength(1001);
    expect(mrPyca(series, { segments: 100 }).levels[0].indices).toHaveLength(101);
    expect(buildPyramid(series).levels.at(-1).error).toBe(0);
  });
});

describe("features that crude methods lose", () => {
  it("keeps a stop in a track", () => {
    const channels = { x: [0, 0, 0, 1], y: [0, 1, 1, 0] };
    expect(kept({ channels, time: [0, 1, 2, 3] }, { maxError: 0.25 })).toEqual([0, 1, 2, 3]);
  });

  it("holds the tolerance where a track turns aside, whether x is a channel or the time", () => {
    const [x, y] = [
      [0, 5, 5, 10],
      [0, 0.9, 1.8, 0],
    ];
    for (const table of [{ channels: [x, y] }, { channels: [y], time: x }]) {
      expect(Math.max(...largestDistances(table, kept(table, { maxError: 1 })))).toBeLessThanOrEqual(1);
    }
  });

  it("keeps a step at a repeated time", () => {
    expect(kept({ channels: [[0, 0, 5, 5]], time: [0, 1, 1, 2] }, { maxError: 0.1 })).toEqual([0, 1, 2, 3]);
  });

  it("keeps a spike that is 1000 times smaller than another channel's", () => {
    const spike = (at, size) => Array.from({ length: 100 }, (_, row) => (row === at ? size : 0));
    expect(kept({ channels: [spike(20, 1000), spike(70, 1)] }, { segments: 7 })).toEqual([
      0, 19, 20, 21, 69, 70, 71, 99,
    ]);
  });

  it("holds tolerances of 0.1, 100 and 0 together", () => {
    const [a, b] = generate("smooth", 500, 2);
    const table = { channels: [a.map((value) => value / 1000), b, a.map((_, row) => Math.floor(row / 50))] };
    const indices = kept(table, { maxError: [0.1, 100, 0] });
    const [first, second, third] = largestDistances(table, indices);
    expect([first <= 0.1, second <= 100, third, indices.length < 50]).toEqual([true, true, 0, true]);
  });

  it("adds only the pinned row to a straight line", () => {
    expect(kept({ channels: [[0, 1, 2, 3, 4, 5, 6]] }, { maxError: 0.1, keep: [3] })).toEqual([0, 3, 6]);
  });

  it.each([{ maxError: 2 }, { segments: 1 }])("leaves a closed ring with an area for %j", (target) => {
    const channels = { x: [0, 1, 1, 0, 0], y: [0, 0, 1, 1, 0] };
    expect(kept({ channels }, { ...target, cost: "perpendicular", scale: "none" })).toHaveLength(4);
  });

  it.each([
    ["plus 1e9", (value) => value + 1e9],
    ["times 1e-9", (value) => value * 1e-9],
  ])("is as good on a series %s", (_name, change) => {
    const channels = generate("walk", 20_000, 2);
    const series = createSeries({ channels });
    const indices = kept({ channels: channels.map((values) => values.map(change)) }, { segments: 100 });
    expect(measure(series, indices).error / simplify(series, { segments: 100 }).error).toBeCloseTo(1, 3);
  });
});

describe("gaps", () => {
  const zeros = { channels: [[0, 0, NaN, 0, 0]] };

  it("stay visible, unless bridged", () => {
    expect(reconstruct(createSeries(zeros), kept(zeros, { maxError: 1 }))[0][2]).toBeNaN();
    expect(kept(zeros, { maxError: 1, gaps: "bridge" })).toEqual([0, 4]);
  });

  it("are kept longest first when the budget is short, with a warning", () => {
    const [values] = generate("walk", 200);
    values.fill(NaN, 20, 22).fill(NaN, 100, 130);
    const { indices, warnings } = simplify(createSeries({ channels: [values] }), { segments: 5 });
    expect([...indices]).toEqual(expect.arrayContaining([99, 100, 130]));
    expect(warnings).toEqual([expect.stringMatching(/1 of 2 gaps; the longest are kept/)]);
  });

  it("are not found in a channel that is logged more slowly, or in an empty one", () => {
    const [fast, slow] = generate("walk", 5001, 2);
    const table = { channels: [fast, slow.map((value, row) => (row % 10 === 0 ? value : NaN)), fast.map(() => NaN)] };
    const { indices, warnings } = simplify(createSeries(table), { maxError: 12 });
    expect(indices.length).toBeLessThan(100);
    expect(warnings).toEqual([]);
    expect(Math.max(...largestDistances(table, indices))).toBeLessThanOrEqual(12);
  });
});

describe("clocks", () => {
  it("warns of the row where time steps back, and draws no segment across it", () => {
    const { indices, warnings } = simplify(createSeries({ channels: [[1, 1, 1, 1]], time: [0, 2, 1, 3] }), {
      maxError: 1,
    });
    expect([...indices]).toEqual([0, 1, 2, 3]);
    expect(warnings).toEqual([expect.stringMatching(/steps back at row 2/)]);
  });

  it("keeps the same rows for epoch nanoseconds as for times from 0", () => {
    const channels = generate("walk", 500);
    const offsets = Array.from({ length: 500 }, (_, row) => 100 * row);
    const time = offsets.map((offset) => 1700000000000000000n + BigInt(offset));
    expect(kept({ channels, time }, { segments: 20 })).toEqual(kept({ channels, time: offsets }, { segments: 20 }));
  });

  it("keeps the same rows when time runs newest first", () => {
    const channels = generate("walk", 500);
    const time = channels[0].map((_, row) => row);
    expect(kept({ channels, time: time.map((now) => -now) }, { segments: 20 })).toEqual(
      kept({ channels, time }, { segments: 20 }),
    );
  });
});
