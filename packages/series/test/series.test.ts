import { createSeries, findGaps, InputError, OptionError, timeAt } from "@mrpyca/series";
import { describe, expect, it } from "vitest";

describe("createSeries", () => {
  it("takes channels in a list or by name, and null as missing", () => {
    expect(createSeries({ channels: [[1], [2]] }).names).toEqual(["0", "1"]);
    const series = createSeries({ channels: { temp: [1, null, 3] } });
    expect(series.names).toEqual(["temp"]);
    expect([...series.channels[0]]).toEqual([1, NaN, 3]);
    expect(series.stats).toEqual([{ missing: 1, mean: 2, deviation: 1 }]);
  });

  it("does not copy a Float64Array", () => {
    const values = new Float64Array(4);
    expect(createSeries({ channels: [values] }).channels[0]).toBe(values);
  });

  it("finds the deviation of a small signal on a large offset", () => {
    expect(createSeries({ channels: [[1e9, 1e9 + 2, 1e9, 1e9 + 2]] }).stats[0].deviation).toBe(1);
    expect(createSeries({ channels: [[0.1, 0.1, 0.1]] }).stats[0].deviation).toBe(0);
  });

  it.each([
    [{ channels: [] }, /at least one channel/],
    [{ channels: [[]] }, /no rows/],
    [{ channels: [1, 2] }, /For one channel, write \[values\]/],
    [{ channels: { a: [1, 2], b: [1] } }, /"b" has 1 rows, but "a" has 2/],
    [{ channels: { a: [1, "2"] } }, /"a", row 1: "2" is not a number/],
    [{ channels: { a: [1, 2, Infinity] } }, /"a", row 2: Infinity/],
    [{ channels: [[1], [2]], names: ["a", "a"] }, /Two channels are named "a"/],
    [{ channels: [[1, 2]], time: [0] }, /time has 1 rows/],
    [{ channels: [[1, 2]], time: [0, NaN] }, /time, row 1/],
    [{ channels: [[1, 2]], time: [0, 1n] }, /all numbers, all bigints or all Dates/],
  ])("names the place and the cause of bad input %#", (input, message) => {
    expect(() => createSeries(input)).toThrow(message);
    expect(() => createSeries(input)).toThrow(InputError);
  });

  it("refuses a misspelt option", () => {
    expect(() => createSeries({ channels: [[1]], times: [0] })).toThrow(OptionError);
  });
});

describe("time", () => {
  const clock = (time) => createSeries({ channels: [time.map(() => 0)], time });

  it("gives nanoseconds back digit for digit, even years apart", () => {
    const time = [1700000000000000001n, 1700000000000000102n, 1800000000000000003n];
    expect(time.map((_, row) => timeAt(clock(time), row))).toEqual(time);
  });

  it("takes Dates as milliseconds since 1970", () => {
    const series = clock([new Date(5000), new Date(6000)]);
    expect([series.epochUnit, timeAt(series, 1)]).toEqual(["ms", 6000]);
  });

  it("starts a new run where the clock steps back, but not where it repeats", () => {
    expect([...clock([0, 2, 1, 3, 3]).breaks]).toEqual([2]);
  });

  it("takes a newest-first recording as one run", () => {
    const { direction, breaks } = clock([9, 7, 4, 1]);
    expect([direction, breaks.length]).toEqual([-1, 0]);
  });
});

describe("findGaps", () => {
  it("lists runs of missing cells, and none for an empty channel", () => {
    const channels = [
      [1, NaN, NaN, 4],
      [NaN, NaN, NaN, NaN],
    ];
    expect(findGaps(createSeries({ channels }))).toEqual([{ channel: 0, start: 1, end: 2 }]);
  });

  it("tells a slow channel's usual skips from a real gap", () => {
    const slow = Array.from({ length: 101 }, (_, row) => (row % 10 === 0 && row !== 50 ? row : NaN));
    expect(findGaps(createSeries({ channels: [slow] }))).toEqual([{ channel: 0, start: 41, end: 59 }]);
  });
});
