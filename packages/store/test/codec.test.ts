import { withScalarKernel } from "@mrpyca/runtime";
import { generate, SHAPE_NAMES } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeNumbers } from "../src/codec/decode-numbers.js";
import { encodeNumbers } from "../src/codec/encode-numbers.js";
import { encodeWithin, snapWithin } from "../src/codec/encode-within.js";

const LINEAR = { hold: false, log: false, period: undefined };
const SPELLINGS = [
  (value) => value,
  Math.fround,
  Math.round,
  (value) => Number(value.toFixed(3)),
  (value) => Number(value.toPrecision(5)),
  (value) => Math.round(value * 7) * 0.005,
  (value) => 1.7e15 + Math.round(value * 1e6),
  (value) => value * 1e-200,
];
const odd = fc.oneof(fc.constantFrom(Number.NaN, -0, 5e-324, 2 ** 53), fc.double({ min: -1e100, max: 1e100 }));
const signals = fc
  .tuple(
    fc.constantFrom(...SHAPE_NAMES),
    fc.integer({ min: 1, max: 3000 }),
    fc.nat(),
    fc.constantFrom(...SPELLINGS),
    fc.array(fc.tuple(fc.nat(), odd), { maxLength: 3 }),
  )
  .map(([shape, rows, seed, spell, oddities]) => {
    const values = generate(shape, rows, 1, seed)[0].map(spell);
    for (const [row, value] of oddities) values[row % rows] = value;
    return values;
  });
const limits = fc.constantFrom(1e-12, 0.001, 0.03, 0.5, 1, 7, 1e9);

function worstError(values, rebuilt, errorOf = (a, b) => Math.abs(a - b)) {
  expect(rebuilt.map(Number.isNaN)).toEqual(values.map(Number.isNaN));
  return values.reduce((worst, value, row) => Math.max(worst, errorOf(value, rebuilt[row]) || 0), 0);
}

it("gives back any doubles exactly", () => {
  fc.assert(
    fc.property(signals, (values) => {
      const bytes = encodeNumbers(values);
      expect([...decodeNumbers(bytes, values.length)]).toEqual([...values]);
      expect([...withScalarKernel(() => decodeNumbers(bytes, values.length))]).toEqual([...values]);
    }),
  );
});

it("keeps every value within a limit, and every missing one missing", () => {
  fc.assert(
    fc.property(signals, limits, (values, limit) => {
      const rebuilt = decodeNumbers(encodeWithin(values, limit, LINEAR), values.length);
      expect(worstError(values, rebuilt)).toBeLessThanOrEqual(limit);
      expect(worstError(values, snapWithin(values, limit, LINEAR))).toBeLessThanOrEqual(limit);
    }),
  );
});

it("keeps a value on a log scale within a share of itself", () => {
  fc.assert(
    fc.property(signals, fc.constantFrom(1e-6, 0.01, 0.3), (signal, share) => {
      const values = signal.map((value) => Math.exp(Math.sin(value) * 20));
      const rebuilt = decodeNumbers(encodeWithin(values, share, { ...LINEAR, log: true }), values.length);
      expect(worstError(values, rebuilt, (a, b) => Math.abs(a - b) / a)).toBeLessThanOrEqual(share);
    }),
  );
});

it.each([
  ["a constant", () => 20.5],
  ["a counter", (row) => 1_700_000_000_000 + 10 * row],
  ["times at a rate", (row) => row / 360],
])("stores %s in a few bytes", (_, valueAt) => {
  expect(encodeNumbers(Float64Array.from({ length: 60_000 }, (_, row) => valueAt(row))).length).toBeLessThan(24);
});
