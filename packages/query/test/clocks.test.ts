import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { describe, expect, it } from "vitest";
import { stats, when } from "../src/index.js";

const counting = (rows, valueAt = (row) => row) => Float64Array.from({ length: rows }, (_, row) => valueAt(row));
const hoursFrom = (start, rows) =>
  createSeries({
    channels: { x: counting(rows) },
    time: counting(rows, (row) => Date.parse(start) + 3_600_000 * row),
    epochUnit: "ms",
  });
const bucketsOf = async (series, options) =>
  (await stats(series, options)).stats.map(({ startTime, rows }) => `${startTime} ${rows}`);

describe("a calendar", () => {
  it.each([
    ["Europe/Berlin", "2024-03-30T23:00Z", 24, "1d", ["2024-03-31T00:00:00+01:00 23", "2024-04-01T00:00:00+02:00 1"]],
    ["Europe/Berlin", "2024-10-26T22:00Z", 26, "1d", ["2024-10-27T00:00:00+02:00 25", "2024-10-28T00:00:00+01:00 1"]],
    ["Europe/Berlin", "2024-10-27T00:00Z", 2, "1h", ["2024-10-27T02:00:00+02:00 1", "2024-10-27T02:00:00+01:00 1"]],
    ["America/Santiago", "2024-09-08T03:00Z", 3, "1d", ["2024-09-07T00:00:00-04:00 1", "2024-09-08T01:00:00-03:00 2"]],
    ["America/Havana", "2024-11-03T04:00Z", 26, "1d", ["2024-11-03T00:00:00-04:00 25", "2024-11-04T00:00:00-05:00 1"]],
    ["Pacific/Apia", "2011-12-30T09:00Z", 2, "1d", ["2011-12-29T00:00:00-10:00 1", "2011-12-31T00:00:00+14:00 1"]],
    ["+05:45", "2024-01-01T00:00Z", 1, "1h", ["2024-01-01T05:00:00+05:45 1"]],
    ["UTC", "2024-03-03T23:00Z", 2, "1w", ["2024-02-26T00:00:00Z 1", "2024-03-04T00:00:00Z 1"]],
    [
      undefined,
      "2024-01-31T23:00Z",
      698,
      "1mo",
      ["2024-01-01T00:00:00Z 1", "2024-02-01T00:00:00Z 696", "2024-03-01T00:00:00Z 1"],
    ],
    [undefined, "1969-12-31T23:00Z", 2, "3mo", ["1969-10-01T00:00:00Z 1", "1970-01-01T00:00:00Z 1"]],
    ["Asia/Tokyo", "2023-12-31T14:00Z", 2, "1y", ["2023-01-01T00:00:00+09:00 1", "2024-01-01T00:00:00+09:00 1"]],
  ])("in %s from %s, of %i hours, every %s", async (zone, start, rows, every, expected) => {
    expect(await bucketsOf(hoursFrom(start, rows), { every, zone })).toEqual(expected);
  });

  it("reads typed times on its clock, and takes an hour that comes twice both times", async () => {
    const options = { zone: "Europe/Berlin", from: "2024-10-27 02:00", until: "2024-10-27T02:00" };
    expect(await bucketsOf(hoursFrom("2024-10-26T22:00Z", 9), options)).toEqual(["2024-10-27T02:00:00+02:00 2"]);
  });

  it.each([
    { zone: "Mars/Olympus" },
    { every: "fortnight" },
    { every: "0mo" },
    { from: "2024-02-30" },
    { until: "soon" },
    { measures: ["avg"] },
    { measures: ["p101"] },
    { group: "a" },
    { during: [{ startTime: "2024-01-02", endTime: "2024-01-01" }] },
  ])("refuses %j", async (options) => {
    await expect(stats(hoursFrom("2024-01-01T00:00Z", 3), options)).rejects.toMatchObject({
      option: Object.keys(options)[0],
    });
  });
});

describe("times that are no dates", () => {
  it("are rows where there are none", async () => {
    const series = createSeries({ channels: { x: counting(7) } });
    const { stats: rows } = await stats(series, { every: 3, measures: ["sum", "integral"] });
    expect(rows.map(({ start, end, startTime, channels }) => [start, end, startTime, channels.x])).toEqual([
      [0, 2, null, { sum: 3, integral: 4.5 }],
      [3, 5, null, { sum: 12, integral: 13.5 }],
      [6, 6, null, { sum: 6, integral: 0 }],
    ]);
    const { periods } = await when(series, { where: "x > 1 and x < 5", for: 3 });
    expect(periods).toEqual([{ start: 2, end: 4, startTime: null, endTime: null, seconds: 3 }]);
    await expect(stats(series, { every: "1h" })).rejects.toThrow("bare number");
  });

  it("keep their decimals clean", async () => {
    const series = createSeries({ channels: { x: counting(12) }, time: counting(12, (row) => row / 10) });
    expect(await bucketsOf(series, { every: 0.3 })).toEqual(["0 3", "0.3 3", "0.6 3", "0.9 3"]);
    expect((await when(series, { where: "x > 3 and x < 7", for: 0.3 })).periods).toMatchObject([
      { start: 4, seconds: 0.3 },
    ]);
    expect((await when(series, { where: "change(x, 0.3) = 3" })).periods).toMatchObject([{ start: 3, end: 11 }]);
  });

  it("end a period where they restart, and a period of one run takes no row of another", async () => {
    const series = createSeries({ channels: { x: [0, 1, 1, 1, 1, 0, 0, 0] }, time: [0, 1, 2, 0, 1, 2, 3, 4] });
    const { periods } = await when(series, { where: "x = 1" });
    expect(periods).toMatchObject([
      { start: 1, end: 2, seconds: 1 },
      { start: 3, end: 4, seconds: 2 },
    ]);
    expect((await stats(series, { during: periods })).stats).toMatchObject([{ rows: 2 }, { rows: 2 }]);
  });
});

it.each([undefined, "s"])("takes a recording that runs newest first in order of time, in %s", async (epochUnit) => {
  const series = createSeries({ channels: { x: [0, 5, 6, 0, 1] }, time: [50, 40, 30, 20, 10], epochUnit });
  expect((await when(series, { where: "x > 2" })).periods).toMatchObject([{ start: 1, end: 2, seconds: 20 }]);
  expect((await stats(series, { measures: ["first", "last", "integral"] })).stats[0].channels.x).toEqual({
    first: 1,
    last: 0,
    integral: 115,
  });
});

it("tells rows of one time apart by a period's rows, but only while those still have its times", async () => {
  const series = createSeries({ channels: { x: [0, 9, 9, 9, 0, 0] }, time: [1, 1, 1, 2, 2, 2], epochUnit: "s" });
  const { periods } = await when(series, { where: "x > 5" });
  const rowsDuring = async (change) => (await stats(series, { during: [{ ...periods[0], ...change }] })).stats[0].rows;
  expect([
    await rowsDuring({}),
    await rowsDuring({ series: "another" }),
    await rowsDuring({ start: 3, end: 5 }),
  ]).toEqual([3, 6, 6]);
});

it("keeps nanoseconds, in sums too", async () => {
  const rows = 140_000;
  const first = 1_700_000_040_000_000_000n - 1n;
  const time = BigInt64Array.from({ length: rows }, (_, row) => first + 10_000_000n * BigInt(row));
  const series = createSeries({ channels: { x: counting(rows, (row) => (row * 7919) % 1009) }, time, epochUnit: "ns" });
  const archive = await openArchive(pack(series));
  const { stats: minutes, explain } = await stats(archive, { every: "1min" });
  expect(minutes).toEqual((await stats(series, { every: "1min" })).stats);
  expect(minutes.slice(0, 2)).toMatchObject([
    { rows: 1, endTime: "2023-11-14T22:13:59.999999999Z" },
    { rows: 6000, startTime: "2023-11-14T22:14:00Z" },
  ]);
  expect(explain.bytesRead).toBeLessThan(0.3 * explain.bytesTotal);
  const { periods } = await when(archive, { where: "x = 0", until: "2023-11-14T22:14:10.089999999Z" });
  expect(periods.at(-1)).toEqual({
    start: 1009,
    end: 1009,
    startTime: "2023-11-14T22:14:10.089999999Z",
    endTime: "2023-11-14T22:14:10.089999999Z",
    seconds: 0.01,
  });
});

it("advises timeMean only where the times are uneven", async () => {
  const uneven = createSeries({
    channels: { x: [0, 0, 10, 10, 10] },
    time: [0, 100, 101, 103, 110],
    epochUnit: "s",
    hold: ["x"],
  });
  expect((await stats(uneven)).warnings).toEqual([expect.stringContaining("timeMean")]);
  expect(await stats(uneven, { measures: ["mean", "timeMean"] })).toMatchObject({
    stats: [{ channels: { x: { mean: 6, timeMean: 90 / 110 } } }],
    warnings: [],
  });
  expect((await stats(hoursFrom("2024-01-01T00:00Z", 9))).warnings).toEqual([]);
});
