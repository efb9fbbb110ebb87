import { formatTime, parseTime, readRecording } from "@mrpyca/io";
import { timeAt } from "@mrpyca/series";
import fc from "fast-check";
import { expect, it } from "vitest";

const read = (name, cells, options) =>
  readRecording(`${name};a\n${cells.map((cell, i) => `${cell};${(i * 7) % 5}\n`).join("")}`, options);
const timesOf = ({ series }) => Array.from(series.time, (_, row) => formatTime(series, row));

it.each([
  ["time", "2024-03-13T09:30:00Z", "2024-03-14T15:00:00Z"],
  ["time", "2024-03-13 09:30", "2024-03-14 15:00"],
  ["time", "2024-03-13T11:30:00+02:00", "2024-03-14T10:00:00-0500"],
  ["time", "13/03/2024 09:30", "14/03/2024 15:00"],
  ["time", "13.03.24 09:30:00", "14.03.24 15:00:00"],
  ["time", "3/13/2024 9:30 AM", "3/14/2024 3:00 PM"],
  ["time", "13-Mar-2024 09:30", "14-Mar-2024 15:00"],
  ["time", "March 13, 2024 9:30 am", "March 14, 2024 3:00 pm"],
  ["time", "Wed, 13 Mar 2024 09:30:00 GMT", "Thu, 14 Mar 2024 15:00:00 GMT"],
  ["Date;Time", "13/03/2024;09.30.00", "14/03/2024;15.00.00"],
  ["Date Time, GMT-04:00", "03/13/24 05:30:00 AM", "03/14/24 11:00:00 AM"],
  ["date", "20240313093000", "20240314150000"],
  ["time", "1710322200", "1710428400"],
  ["time", "1710322200000", "1710428400000"],
  ["time", "1710322200000000", "1710428400000000"],
  ["time", "1710322200000000000", "1710428400000000000"],
  ["Date", "45364.395833333336", "45365.625"],
])("reads %s as in %s", async (name, ...cells) => {
  expect(timesOf(await read(name, cells))).toEqual(["2024-03-13T09:30:00Z", "2024-03-14T15:00:00Z"]);
});

it("reads any ISO date as Date does", async () => {
  const dates = fc.date({ min: new Date("1700-01-01"), max: new Date("2300-01-01"), noInvalidDate: true });
  await fc.assert(
    fc.asyncProperty(dates, async (date) => {
      const { series } = await read("time", [date.toISOString()]);
      expect([timeAt(series, 0), parseTime(series, formatTime(series, 0))]).toEqual([date.getTime(), date.getTime()]);
    }),
  );
});

it("loses no nanosecond, as digits or as a date", async () => {
  const expected = ["2023-11-14T22:13:20.000000001Z", "2023-11-14T22:13:20.000000102Z"];
  expect(timesOf(await read("time", ["1700000000000000001", "1700000000000000102"]))).toEqual(expected);
  expect(timesOf(await read("time", expected))).toEqual(expected);
});

it("takes elapsed seconds as they are, and a clock past midnight", async () => {
  expect(timesOf(await read("Time (s)", ["0.5", "1.25"]))).toEqual(["0.5", "1.25"]);
  expect(timesOf(await read("time", ["23:59:59", "00:00:01"]))).toEqual(["86399", "86401"]);
});

it("decides between day and month from the whole column", async () => {
  const days = Array.from({ length: 20_000 }, (_, i) => (i < 19_999 ? "02/01/2024" : "02/13/2024"));
  const times = timesOf(await read("date", days));
  expect([times[0], times.at(-1)]).toEqual(["2024-02-01T00:00:00Z", "2024-02-13T00:00:00Z"]);
});

it("names the flag when no date settles the order", async () => {
  const cells = ["01/02/2024", "01/03/2024", "01/04/2024"];
  await expect(read("date", cells)).rejects.toThrow(
    /line 2: "01\/02\/2024" may be day first or month first.*--date-order/,
  );
  expect(timesOf(await read("date", cells, { dateOrder: "dmy" }))[2]).toBe("2024-04-01T00:00:00Z");
});

it("names the line of an impossible date", async () => {
  await expect(read("time", ["2023-02-27", "2023-02-28", "2023-02-29", "2023-03-01"])).rejects.toThrow(
    /line 4 has "2023-02-29"/,
  );
});

it("does not take a temperature called T for the time", async () => {
  expect((await read("T", ["20.5", "20.1", "20.9"])).series.names).toEqual(["T", "a"]);
});
