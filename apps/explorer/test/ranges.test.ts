import fc from "fast-check";
import { expect, it } from "vitest";
import { rangeFinderOf } from "../src/charts/ranges.js";

/** Runs of one value, so that whole blocks are missing too. */
const runs = fc.array(fc.tuple(fc.oneof(fc.constant(Number.NaN), fc.integer()), fc.integer({ min: 1, max: 80 })));

it("finds the least and the greatest of any stretch, past missing values", () => {
  fc.assert(
    fc.property(runs, fc.nat(), fc.nat(), (list, a, b) => {
      const values = list.flatMap(([value, length]) => Array(length).fill(value));
      const [from, to] = [a, b].map((end) => end % (values.length + 1)).sort((x, y) => x - y);
      const present = values.slice(from, to).filter((value) => !Number.isNaN(value));
      const expected = present.length > 0 ? [Math.min(...present), Math.max(...present)] : [Number.NaN, Number.NaN];
      expect(rangeFinderOf(Float64Array.from(values))(from, to)).toEqual(expected);
    }),
  );
});

it("finds a spike of one row wherever it lies, and only within the stretch", () => {
  for (let row = 0; row < 200; row++) {
    const values = new Float64Array(200);
    values[row] = 7;
    expect(rangeFinderOf(values)(5, 190), `row ${row}`).toEqual([0, row >= 5 && row < 190 ? 7 : 0]);
  }
});
