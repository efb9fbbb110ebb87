import { withScalarKernel } from "@mrpyca/runtime";
import { generate, SHAPE_NAMES } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { attempt, Malformed } from "../src/codec/bytes.js";
import { decodeNumbers } from "../src/codec/decode-numbers.js";
import { encodeNumbers } from "../src/codec/encode-numbers.js";
import { encodeWithin, snapWithin } from "../src/codec/encode-within.js";
import { encodePacked } from "../src/codec/packed.js";
import { encodeRice } from "../src/codec/rice.js";
import { Cursor, formsSeen } from "./plain-reader/sequences.mjs";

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

const wholes = fc
  .tuple(fc.constantFrom(...SHAPE_NAMES), fc.integer({ min: 1, max: 700 }), fc.nat(), fc.integer({ min: 0, max: 24 }))
  .map(([shape, rows, seed, bits]) =>
    generate(shape, rows, 1, seed)[0].map(
      (value) => Math.round(Math.max(-(2 ** 22), Math.min(2 ** 22, value * 2 ** bits))) + 0,
    ),
  );
const weights = fc
  .constantFrom(0, 4, 8, 32)
  .chain((order) => fc.array(fc.integer({ min: -(2 ** 15), max: 2 ** 15 }), { minLength: order, maxLength: order }));

it("gives back whole numbers from the quick codes, with any weights, in each kernel and in the plain reader", () => {
  fc.assert(
    fc.property(wholes, weights, (values, own) => {
      const encode = () => {
        const { bytes, range } = encodeRice(values, [{ order: own.length, weights: own }]);
        return [bytes, encodePacked(values, range, Number.POSITIVE_INFINITY)];
      };
      expect(withScalarKernel(encode)).toEqual(encode());
      for (const bytes of encode()) {
        expect(decodeNumbers(bytes, values.length)).toEqual(values);
        expect(withScalarKernel(() => decodeNumbers(bytes, values.length))).toEqual(values);
        expect(new Cursor(bytes).sequence(values.length)).toEqual([...values]);
      }
    }),
  );
});

it("refuses a changed Rice code, or gives as many values, alike in each kernel", () => {
  let refused = 0;
  fc.assert(
    fc.property(wholes, fc.nat(), fc.integer({ min: 1, max: 255 }), (values, at, change) => {
      const { bytes } = encodeRice(values, [{ order: 4, weights: [0, 0, -50, 200] }]);
      bytes[1 + (at % (bytes.length - 1))] ^= change;
      const decode = () => attempt(() => decodeNumbers(bytes, values.length));
      expect(withScalarKernel(decode)).toEqual(decode());
      refused += Number(decode() instanceof Malformed);
    }),
    { numRuns: 500 },
  );
  expect(refused).toBeGreaterThan(50);
});

it.each([
  ["a walk", (value) => Math.round(10 * value), 15],
  ["a signal that seldom moves", (value) => Math.round(value / 3), 3],
])("takes the quick code for %s only if that is not much longer", (_, spell, form) => {
  const values = generate("walk", 4096)[0].map((value) => spell(value) + 0);
  formsSeen.clear();
  new Cursor(encodeNumbers(values)).sequence(values.length);
  expect([3, 15].filter((each) => formsSeen.has(each))).toEqual([form]);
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
