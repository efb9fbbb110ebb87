import { expect, it } from "vitest";
import { figuresInWords, numberLabels } from "../src/charts/number-labels.js";

it.each([
  ["sets thousands apart", [0, 25_000, 50_000], "0 25,000 50,000"],
  ["drops the rounding of sums", [0.1 + 0.2 - 0.3, 0.1, 0.2, 0.1 + 0.2], "0 0.1 0.2 0.3"],
  ["rounds no tick", [20.15, 20.175, 20.2], "20.15 20.175 20.2"],
  ["keeps the decimals of large numbers", [1013, 1013.5], "1,013 1,013.5"],
  [
    "keeps every digit of a counter",
    [-12_349_000_000_001, -12_349_000_000_000],
    "-12,349,000,000,001 -12,349,000,000,000",
  ],
  ["gives tiny numbers an exponent, and the digits that differ", [1.003e-6, 1.00305e-6], "1.003e-6 1.00305e-6"],
  ["of logarithms keeps its least ticks", [1e-9, 10 ** -4.5, 1, 10 ** 4.5], "1e-9 3.16e-5 1 31,600"],
])("an axis %s", (_, ticks, labels) => {
  expect(numberLabels(ticks).join(" ")).toBe(labels);
});

it("gives stored values as they are, and a mean to a thousandth of their range", () => {
  expect(figuresInWords({ min: 1015.4, mean: 1017.221_234, max: 1019.5 })).toEqual(["1,015.4", "1,017.221", "1,019.5"]);
  expect(figuresInWords({ min: -Math.PI, mean: Number.NaN, max: Math.E })).toEqual(["-3.142", "–", "2.718"]);
});
