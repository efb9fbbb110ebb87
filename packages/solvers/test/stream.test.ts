import { createStreamSimplifier } from "@mrpyca/solvers";
import { generate, largestDistances, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

function streamed({ channels, time }, options) {
  const stream = createStreamSimplifier(options);
  const rows = [...channels[0].keys()].flatMap((row) =>
    stream.push(
      channels.map((values) => values[row]),
      time?.[row],
    ),
  );
  return [...rows, ...stream.flush()].map(({ index }) => index);
}

it("holds the guarantee through to the last row, whatever the gaps, clock and offset", () => {
  const clocks = ["none", "uneven", "repeated", "steppingBack", "newestFirst"];
  const table = tables({ maxRows: 3000, gaps: true, clocks, offsets: [0, 1e9] });
  fc.assert(
    fc.property(table, fc.constantFrom(0, 0.05, 1, 30), fc.constantFrom("keep", "bridge"), (given, maxError, gaps) => {
      const indices = streamed(given, { maxError, gaps });
      expect(indices).toEqual([...new Set([0, ...indices, given.channels[0].length - 1])].sort((a, b) => a - b));
      expect(Math.max(...largestDistances(given, indices))).toBeLessThanOrEqual(maxError);
    }),
  );
});

it("draws a long straight line with one segment", () => {
  expect(streamed({ channels: [Float64Array.from({ length: 50_000 }, (_, row) => row / 2)] }, { maxError: 0 })).toEqual(
    [0, 49_999],
  );
});

it("keeps a row at least every maxInterval", () => {
  const table = { channels: [new Float64Array(11)], time: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((step) => 10 * step) };
  expect(streamed(table, { maxError: 1, maxInterval: 35 })).toEqual([0, 3, 6, 9, 10]);
});

it("shows a gap, and keeps pinned rows", () => {
  expect(streamed({ channels: [[0, 0, 0, NaN, NaN, 0, 0, 0, 0, 0]] }, { maxError: 1, keep: [7] })).toEqual([
    0, 2, 3, 5, 7, 9,
  ]);
});

it("hands rows back while the input goes on, with their times and tags", () => {
  const stream = createStreamSimplifier({ maxError: { a: 2 }, names: ["a"] });
  const [values] = generate("walk", 5000);
  const early = [...values].flatMap((value, row) =>
    stream.push([value], 1700000000000000000n + BigInt(row), `line ${row}`),
  );
  const { index, ...last } = early.at(-1);
  expect(index).toBeGreaterThan(4800);
  expect(last).toEqual({ time: 1700000000000000000n + BigInt(index), values: [values[index]], tag: `line ${index}` });
});

it("warns when the clock steps back", () => {
  const warnings = [];
  streamed({ channels: [[0, 0, 0, 0]], time: [0, 2, 1, 3] }, { maxError: 1, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/steps back at row 2/)]);
});

it("names a bad row, and goes on after it", () => {
  const stream = createStreamSimplifier({ maxError: 1 });
  stream.push([1, 2]);
  expect(() => stream.push([1])).toThrow(/Row 1 has 1 values, but the stream has 2/);
  expect(() => stream.push([1, Infinity])).toThrow(/Row 1, channel 1/);
  stream.push([1, 2]);
  expect(stream.flush().map(({ index }) => index)).toEqual([1]);
});
