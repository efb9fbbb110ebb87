import { createSeries, InputError, OptionError } from "@mrpyca/series";
import { downsample, simplify } from "@mrpyca/solvers";
import { generate } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const ROWS = 3000;
const [open, close] = generate("walk", ROWS, 2).map((values) => [...values]);
const START = Date.UTC(2024, 2, 1);
const times = open.map((_, i) => START + 3_600_000 * i + 60_000 * (i % 7));
const points = open.map((y, i) => ({ x: times[i], y }));
const best = (input, options = { segments: 49 }) => [...simplify(createSeries(input), options).indices];
const ONE = best({ channels: [open], time: times });
const BOTH = best({ channels: [open, close], time: times });

/** Where the kept items stood. An item that is only a copy is not found. */
function keptOf(data, ...options) {
  const places = new Map(data.map((item, i) => [item, i]));
  return downsample(data, ...options).map((item) => places.get(item));
}

describe("keeps the best items in the caller's own shape", () => {
  it("of numbers and typed arrays", () => {
    expect(keptOf(open, 50)).toEqual(best({ channels: [open] }));
    const floats = Float32Array.from(open);
    expect(downsample(floats, 50)).toEqual(Float32Array.from(best({ channels: [floats] }), (row) => floats[row]));
  });

  it("of points, and leaves the input alone", () => {
    expect(keptOf(Object.freeze(points.map(Object.freeze)), 50)).toEqual(ONE);
  });

  it("of tuples, by all their numbers or by those named", () => {
    const tuples = times.map((x, i) => [x, open[i], "a label", close[i]]);
    expect([keptOf(tuples, 50), keptOf(tuples, { points: 50, y: 1 })]).toEqual([BOTH, ONE]);
  });

  it("of objects, by keys or functions", () => {
    const rows = times.map((time, i) => ({ date: new Date(time), open: open[i], quote: { close: close[i] } }));
    expect(keptOf(rows, 50, { x: "date", y: ["open", (row) => row.quote.close] })).toEqual(BOTH);
    expect(keptOf(rows, 50, { y: "open" })).toEqual(best({ channels: [open] }));
  });

  it("of columns, each of its own kind", () => {
    const data = [Float64Array.from(times), open, close];
    const at = (rows) => [
      Float64Array.from(rows, (i) => times[i]),
      rows.map((i) => open[i]),
      rows.map((i) => close[i]),
    ];
    expect(downsample(data, 50, { columns: true })).toStrictEqual(at(BOTH));
    expect(downsample(data, { points: 50, columns: true, y: 1 })).toStrictEqual(at(ONE));
  });
});

describe("takes what charts hold", () => {
  const iso = (time) => new Date(time).toISOString();
  it.each([
    ["Dates", (time) => new Date(time)],
    ["the dates of other libraries", (time) => ({ valueOf: () => time })],
    ["ISO text", iso],
    ["ISO text with no zone, across a change to summer time", (time) => iso(time).slice(0, 16).replace("T", " ")],
    ["ISO text in changing zones", (time, i) => (i % 2 ? iso(time + 19_800_000).replace("Z", "+0530") : iso(time))],
    ["bigints", BigInt],
    ["numbers as text", String],
  ])("%s for x", (_, write) => {
    expect(
      keptOf(
        points.map(({ x, y }, i) => ({ x: write(x, i), y: String(y) })),
        50,
      ),
    ).toEqual(ONE);
  });

  it("percentages and booleans for y", () => {
    expect(
      keptOf(
        points.map(({ x, y }) => ({ x, y: `${y}%` })),
        50,
      ),
    ).toEqual(ONE);
    expect(
      keptOf(
        times.map((x, i) => ({ x, y: i >= 700 })),
        4,
      ),
    ).toEqual([0, 699, 700, ROWS - 1]);
  });

  it("a column of labels, with the index for x", () => {
    const [labels] = downsample([open.map((_, i) => `row ${i}`), open], 50, { columns: true, x: (_, i) => i });
    expect(labels).toEqual(best({ channels: [open] }).map((i) => `row ${i}`));
  });

  it("data that runs newest first, or repeats an x", () => {
    expect(keptOf(points.toReversed(), 50)).toEqual(best({ channels: [open.toReversed()], time: times.toReversed() }));
    expect(
      downsample(
        open.map((y, i) => [i >> 1, y]),
        50,
      ),
    ).toHaveLength(50);
  });

  describe.each([{ points: 50 }, { maxError: "5%" }, { width: 40 }])("under %o", (target) => {
    it.each([
      ["null", ({ x }) => ({ x, y: null })],
      ["undefined", ({ x }) => ({ x })],
      ["NaN", ({ x }) => ({ x, y: NaN })],
      ["a dash", ({ x }) => ({ x, y: "-" })],
      ["a point of nulls", () => ({ x: null, y: null })],
    ])("a gap of %s, which keeps its edges and its break", (_, blank) => {
      const inGap = (i) => i < 3 || (i >= 1000 && i < 1010) || (i >= 2000 && i < 2400);
      const kept = keptOf(
        points.map((point, i) => (inGap(i) ? blank(point) : point)),
        target,
      );
      expect(kept).toEqual(expect.arrayContaining([0, 3, 999, 1000, 1010, 1999, 2000, 2400, ROWS - 1]));
    });

    it("items that are null, or nothing else", () => {
      const kept = downsample(points.with(1000, null), target);
      expect(kept.slice(kept.indexOf(null) - 1).slice(0, 3)).toEqual([points[999], null, points[1001]]);
      expect(
        new Set(
          downsample(
            open.map(() => null),
            target,
          ),
        ),
      ).toEqual(new Set([null]));
      expect(
        downsample(
          times.map((x) => [x, null]),
          target,
        )[0],
      ).toEqual([START, null]);
    });

    it("an empty or short array, which comes back as it is", () => {
      for (const data of [[], [3], points.slice(0, 2), new Float64Array(2)])
        expect(downsample(data, target)).toBe(data);
      for (const data of [[], [[], []], [[1], [2]]]) expect(downsample(data, { ...target, columns: true })).toBe(data);
    });
  });

  it("a size with a fraction, or one that it does not reach", () => {
    expect(downsample(points, 50.9)).toHaveLength(50);
    expect(downsample(points, ROWS)).toBe(points);
  });

  it("a maxError for each field", () => {
    const rows = times.map((x, i) => ({ x, open: open[i], close: close[i] }));
    const maxError = { open: "5%", close: 2 };
    expect(keptOf(rows, { maxError, y: ["open", "close"] })).toEqual(
      best({ channels: { open, close }, time: times }, { maxError }),
    );
  });
});

it("never keeps more points than asked, whatever is missing", () => {
  const value = fc.option(fc.integer({ min: -9, max: 9 }), { freq: 3 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(value, value), { maxLength: 80, size: "max" }),
      fc.integer({ min: 2, max: 30 }),
      (pairs, size) => {
        const kept = keptOf(
          pairs.map((pair, i) => [i, ...pair]),
          size,
        );
        expect(kept).toHaveLength(Math.min(size, pairs.length));
        expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      },
    ),
  );
});

describe("width", () => {
  function extents(tuples, first, last, width) {
    const found = {};
    for (const [x, ...values] of tuples) {
      const column = Math.min(width - 1, Math.floor(((x - first) / (last - first)) * width));
      for (const [line, y] of values.entries()) {
        const [least, greatest] = found[[column, line]] ?? [y, y];
        if (y !== null) found[[column, line]] = [Math.min(least, y), Math.max(greatest, y)];
      }
    }
    return found;
  }

  it("keeps each column's least and greatest value of each line, in either order", () => {
    const value = fc.option(fc.integer({ min: 1, max: 999 }), { freq: 8 });
    const steps = fc.array(fc.tuple(fc.constantFrom(0, 1, 1, 1, 2, 60), value, value), {
      minLength: 50,
      maxLength: 400,
    });
    fc.assert(
      fc.property(steps, fc.integer({ min: 1, max: 20 }), fc.boolean(), (rows, width, reversed) => {
        let x = 0;
        const tuples = rows.map(([step, ...values], i) => {
          x += i === 1 ? 1 : step;
          return [x, ...values];
        });
        const range = [tuples[0][0], x, width];
        const data = reversed ? tuples.toReversed() : tuples;
        expect(extents(downsample(data, { width }), ...range)).toEqual(extents(data, ...range));
      }),
    );
  });

  it("keeps every spike where least error drops some, in two points a column", () => {
    const spiky = Array.from({ length: 40_000 }, (_, i) => (i % 100 === 50 ? 10 + Math.sin(i) : 0));
    const spikesIn = (values) => values.filter((value) => value > 0).length;
    const envelope = downsample(spiky, { width: 400 });
    expect([spikesIn(envelope), envelope.length <= 802]).toEqual([400, true]);
    expect(spikesIn(downsample(spiky, envelope.length))).toBeLessThan(400);
  });

  it("draws the line across an outage from the right two points", () => {
    const data = open.map((y, i) => [i < 1500 ? i : i + 3000, y]);
    expect(keptOf(data, { width: 30 })).toEqual(expect.arrayContaining([1499, 1500]));
  });
});

describe("refuses", () => {
  const changed = (index, change) => points.with(index, { ...points[index], ...change });
  it.each([
    [
      "unsorted x",
      changed(7, { x: new Date(START) }),
      50,
      /not sorted by x: item 7 has 2024-03-01T00:00:00.000Z, after \d+ in item 6/,
    ],
    ["an x that is no date", changed(9, { x: "3/1/2024" }), 50, /Item 9: x is "3\/1\/2024". It must be/],
    ["an impossible date", changed(9, { x: "2024-13-01" }), 50, /Item 9: x is "2024-13-01"/],
    ["an invalid Date", changed(9, { x: new Date(NaN) }), 50, /Item 9: x is an invalid Date/],
    ["a y with no x", changed(9, { x: null }), 50, /Item 9: x is null/],
    ["a y that is no number", changed(4, { y: "12 kg" }), 50, /Item 4: field "y" is "12 kg"/],
    ["an infinite y", changed(4, { y: Infinity }), { width: 9 }, /Item 4: field "y" is Infinity/],
    ["tuples with only labels", times.map((x) => [x, "label"]), 50, /has no y values/],
    ["columns that are not declared", [times, open], 50, /2 arrays of 3,000 values. Pass \{ columns: true \}/],
    ["columns of unequal length", [times, open.slice(1)], { points: 50, columns: true }, /Column 1 has 2,999 values/],
    ["what is no array", { x: times }, 50, /must be an array, but is an object/],
  ])("%s", (_, data, target, message) => {
    expect(() => downsample(data, target)).toThrow(message);
    expect(() => downsample(data, target)).toThrow(InputError);
  });

  it.each([
    [
      "a misspelt field",
      points,
      { points: 50, y: "Y" },
      /y is "Y", but no item has that field; the first has "x", "y"/,
    ],
    ["objects with no y", times.map((at) => ({ at })), 50, /have no y. Name the field.*the first has "at"/],
    [
      "a column that is not there",
      [times, open],
      { points: 50, columns: true, y: 2 },
      /y must be a column from 0 to 1/,
    ],
    ["one point", [], 1, /points must be a number, 2 or more, but is 1/],
    ["no width", [], { width: 0 }, /width must be a number above 0/],
    ["two targets", [], { width: 5, points: 5 }, /exactly one of points, maxError, width/],
    ["an unknown option", [], { size: 5 }, /Unknown option "size"/],
    ["a bare percentage", [], "5%", /say what "5%" is of, as in \{ maxError/],
    ["no target", [], undefined, /Options must be an object such as \{ points/],
  ])("%s", (_, data, target, message) => {
    expect(() => downsample(data, target)).toThrow(message);
    expect(() => downsample(data, target)).toThrow(OptionError);
  });
});

it.each([200, { maxError: "5%" }, { width: 100 }])("keeps a null in each gap of joined columns, under %o", (target) => {
  const GAPS = [
    [501, 700],
    [1201, 1204],
    [2000, 2400],
  ];
  const inGap = (row) => GAPS.some(([first, last]) => row >= first && row <= last);
  const lineOf = (values, own) => values.map((y, row) => (row % 3 === own ? (inGap(row) ? null : y) : undefined));
  const [x, ...lines] = downsample([times, lineOf(open, 0), lineOf(close, 1)], target, { columns: true });
  for (const line of lines) {
    const nulls = x.filter((_, i) => line[i] === null);
    expect(GAPS.filter(([first, last]) => nulls.some((time) => time >= times[first] && time <= times[last]))).toEqual(
      GAPS,
    );
  }
  expect(x.length).toBeLessThanOrEqual(typeof target === "number" ? target : ROWS / 4);
});
