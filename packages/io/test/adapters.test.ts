import { fromColumns, fromObjects, fromTuples, pickColumns, pickItems } from "@mrpyca/io";
import { fromDataFrame, selectRows, toDataFrame } from "@mrpyca/io/danfo";
import { createSeries } from "@mrpyca/series";
import danfo from "danfojs-node";
import { describe, expect, it } from "vitest";
import { valuesOf } from "./recordings.js";

describe("charting shapes", () => {
  const contents = (series) => [[...series.time], ...valuesOf(series)];
  const COLUMNS = [
    [0, 10, 20],
    [5, null, 7],
  ];
  const EXPECTED = [
    [0, 10, 20],
    [5, NaN, 7],
  ];

  it("objects go in by key or accessor, and the same objects come out", () => {
    const items = [{ at: new Date(0), v: 5 }, { at: new Date(10) }, { at: new Date(20), v: 7 }];
    expect(contents(fromObjects(items, { time: "at", channels: ["v"] }))).toEqual(EXPECTED);
    expect(contents(fromObjects(items, { time: (_, i) => 10 * i, channels: { own: (item) => item.v } }))).toEqual(
      EXPECTED,
    );
    expect(pickItems(items, [0, 2])[1]).toBe(items[2]);
    expect(() => fromObjects(items, { channels: ["value"] })).toThrow(
      /No item has a value for "value". The first has "at", "v"/,
    );
  });

  it("tuples and uPlot's columns go in and out", () => {
    expect(
      contents(
        fromTuples([
          [0, 5],
          [10, null],
          [20, 7],
        ]),
      ),
    ).toEqual(EXPECTED);
    expect(contents(fromColumns(COLUMNS))).toEqual(EXPECTED);
    expect(pickColumns(COLUMNS, [0, 2])).toEqual([
      [0, 20],
      [5, 7],
    ]);
    expect(() => fromTuples([[0, 1], [1]])).toThrow(/Tuple 1/);
  });
});

describe("danfo", () => {
  const frame = new danfo.DataFrame(
    { time: [0, 0.5, 2], note: ["x", "y", "z"], a: [1e9 + 0.1, "NaN", 3], b: [4, null, 6] },
    { index: [7, 8, 9] },
  );

  it("gives a series at full precision, with its NaN text as missing", () => {
    const series = fromDataFrame(frame);
    expect([series.names, [...series.time], valuesOf(series)]).toEqual([
      ["a", "b"],
      [0, 0.5, 2],
      [
        [1e9 + 0.1, NaN, 3],
        [4, NaN, 6],
      ],
    ]);
  });

  it("gives a square series back untransposed, with its dates", () => {
    const series = createSeries({
      channels: { a: [1e9 + 0.1, NaN, 3], b: [4, 9, 6] },
      time: [0, 1, 2].map((day) => new Date(day * 864e5)),
    });
    const made = toDataFrame(series);
    expect([made.columns, made.values[0]]).toEqual([
      ["time", "a", "b"],
      ["1970-01-01T00:00:00Z", 1e9 + 0.1, 4],
    ]);
    expect(fromDataFrame(made)).toEqual(series);
  });

  it("has a column for each state", () => {
    const states = { mode: ["run", "run", "stop"] };
    const { columns, values } = toDataFrame(createSeries({ channels: { a: [4, 9, 6] }, states }));
    expect([columns, values[2]]).toEqual([
      ["a", "mode"],
      [6, "stop"],
    ]);
  });

  it("has its index as the time if that holds one, and not if it only counts", () => {
    const timeWith = (index) => fromDataFrame(new danfo.DataFrame({ a: [5, 1, 7] }, { index })).time;
    expect([...timeWith(["1970-01-02", "1970-01-03", "1970-01-05"])]).toEqual([864e5, 2 * 864e5, 4 * 864e5]);
    expect([...timeWith([0, 0.5, 2])]).toEqual([0, 0.5, 2]);
    expect(timeWith([7, 8, 9])).toBeUndefined();
  });

  it("selects rows with every column and their labels", () => {
    const kept = selectRows(frame, Uint32Array.of(0, 2));
    expect([kept.index, kept.values[1]]).toEqual([
      [7, 9],
      [2, "z", 3, 6],
    ]);
  });
});
