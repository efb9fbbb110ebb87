import { expect, it } from "vitest";
import { numberLabels } from "../src/charts/number-labels.js";

it.each([
  ["sets thousands apart", [0, 25_000, 50_000], "0 25,000 50,000"],
  ["drops the rounding of sums", [0.1, 0.2, 0.1 + 0.2], "0.1 0.2 0.3"],
  ["rounds no tick", [20.15, 20.175, 20.2], "20.15 20.175 20.2"],
  ["keeps the decimals of large numbers", [1013, 1013.5], "1013 1013.5"],
  ["gives tiny numbers an exponent", [0, 2.5e-6], "0 2.50e-6"],
])("an axis %s", (_, ticks, labels) => {
  expect(numberLabels(ticks).join(" ")).toBe(labels);
});
