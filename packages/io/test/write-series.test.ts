import { writeSeries } from "@mrpyca/io";
import { createSeries } from "@mrpyca/series";
import fc from "fast-check";
import { expect, it } from "vitest";

async function linesOf(input) {
  let text = "";
  for await (const chunk of writeSeries(createSeries(input))) text += new TextDecoder().decode(chunk);
  return text.split("\n").slice(1, -1);
}

it("spells each number as JavaScript does", async () => {
  const decimals = fc.tuple(fc.bigInt(-(10n ** 17n), 10n ** 17n), fc.nat(17), fc.nat(12));
  const numbers = fc.oneof(
    decimals.map(([digits, dropped, places]) => Number(`${digits / 10n ** BigInt(dropped)}e-${places}`)),
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
    fc.constantFrom(0, 1e-6, 9.99e-7, 1e9, 999_999_999.999, 1e15 - 1, 0.1 + 0.2),
  );
  const withinIntegers = numbers.filter((value) => Math.abs(value) <= Number.MAX_SAFE_INTEGER);
  await fc.assert(
    fc.asyncProperty(fc.array(withinIntegers, { minLength: 1, maxLength: 200, size: "max" }), async (values) => {
      expect(await linesOf({ channels: [values] })).toEqual(
        values.map((value) => (Object.is(value, -0) ? "-0" : String(value))),
      );
    }),
  );
});

it("spells each date as JavaScript does, but for the zeros that end a second", async () => {
  const dates = fc.array(fc.date({ min: new Date(-8e15), max: new Date(8e15), noInvalidDate: true }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(dates, async (time) => {
      const expected = time.map((date) => `${date.toISOString().replace(/\.?0*Z$/, "Z")},1`);
      expect(await linesOf({ channels: [time.map(() => 1)], time })).toEqual(expected);
    }),
  );
});
