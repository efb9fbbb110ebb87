import { formatTime, parseTime, readRecording, writeRecording } from "@mrpyca/io";
import { timeAt } from "@mrpyca/series";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesOf, channelsOf, readCase, ruleFor, timesOf } from "./recordings.js";

const read = (name, cells, options) =>
  readRecording(`${name};a\n${cells.map((cell, i) => `${cell};${(i * 7) % 5}\n`).join("")}`, options);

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
  ["time", "20240313:0930", "20240314:1500"],
  ["MESS_DATUM", "202403130930", "202403141500"],
  ["Date;Time", "13.3.2024;9:30:0", "14.3.2024;15:0:0"],
  ["date;time", "20240313;09:30", "20240314;15:00"],
  ["Year;Month;Day;Hour;Minute", "2024;3;13;9;30", "2024;3;14;15;0"],
  ["minute;hour;day;month;year", "30;9;13;3;2024", "0;15;14;3;2024"],
  ["YEAR;DOY;HHMM", "2024;73;930", "2024;74;1500"],
  ["period", "13.03.2024 09:30 - 13.03.2024 09:45", "14.03.2024 15:00 - 14.03.2024 15:15"],
  ["period", "2024-03-13T09:30Z/2024-03-13T09:45Z", "2024-03-14T15:00Z/2024-03-14T15:15Z"],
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
    /line 2: "01\/02\/2024" may be day first or month first.*`dateOrder/,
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

it.each([
  ["date-then-timestamp.csv", "finer than the date", "2024-03-01T10:00:00Z", "2024-03-02T10:10:10Z"],
  ["unpadded-time.csv", "date and clock", "2025-08-13T13:58:58.898Z", "2025-08-13T14:00:04.911Z"],
  ["compact-hours.txt", "digits", "2018-09-15T22:00:00Z", "2018-09-16T01:00:00Z"],
  ["compact-days.txt", "digits", "2000-01-30T00:00:00Z", "2000-02-02T00:00:00Z"],
  ["compact-colon.csv", "dates", "2016-01-01T00:10:00Z", "2016-01-01T02:10:00Z"],
  ["split-time.txt", "parts by name", "2019-08-01T23:40:00Z", "2019-08-02T00:30:00Z"],
  ["x-value.lvm", "axis", "0", "4.533401"],
  ["settings-beside-data.csv", "rising", "0", "0.012"],
])("finds the time of %s by the rule %s, and again in its output", async (name, rule, ...ends) => {
  const recording = await readCase(name);
  const times = timesOf(recording);
  expect([ruleFor(recording, "time"), times[0], times.at(-1)]).toEqual([rule, ...ends]);
  const kept = [0, 1, times.length - 1];
  const again = await readRecording(await bytesOf(writeRecording(recording, kept)));
  expect([timesOf(again), again.series.names]).toEqual([kept.map((row) => times[row]), recording.series.names]);
});

describe("rows that share a date", () => {
  it.each([
    ["date;hour", ["2024-03-13;23", "2024-03-13;24", "2024-03-14;1"]],
    ["YYYYMMDD;HH", ["20240313;23", "20240313;24", "20240314;1"]],
    ["date;time", ["2024-03-13;2300", "2024-03-14;0", "2024-03-14;100"]],
    ["date;site;clock", ["2024-03-13;x;23:00", "2024-03-14;x;00:00", "2024-03-14;x;01:00"]],
    ["date;epoch", ["2024-03-13;1710370800", "2024-03-14;1710374400", "2024-03-14;1710378000"]],
  ])("are told apart by %s", async (names, cells) => {
    const recording = await read(names, cells);
    expect([timesOf(recording), recording.series.names]).toEqual([
      ["2024-03-13T23:00:00Z", "2024-03-14T00:00:00Z", "2024-03-14T01:00:00Z"],
      ["a"],
    ]);
  });

  it("keep it beside a time of another day, with a warning that names that column", async () => {
    const recording = await read("date;updated", [
      "2024-03-13;2025-01-01 09:00",
      "2024-03-13;2025-01-01 09:01",
      "2024-03-14;2025-01-01 09:02",
    ]);
    expect([recording.series.timeName, recording.warnings]).toEqual([
      "date",
      [expect.stringMatching(/`time: "updated"`/)],
    ]);
  });

  it("get an error for a time of day in an unknown form, whose advice works", async () => {
    const cells = ["13.03.2024;9h30", "13.03.2024;15h00"];
    await expect(read("Date;Time", cells)).rejects.toThrow(/line 2: "9h30" is not a known form.*`timeFormat`/);
    expect(timesOf(await read("Date;Time", cells, { timeFormat: "%d.%m.%Y %Hh%M" }))[1]).toBe("2024-03-13T15:00:00Z");
  });
});

describe("where two readings are plausible", () => {
  it("ten digits under a time's name are a date, and the advice gives the seconds", async () => {
    const cells = ["2018091522", "2018091523"];
    expect((await read("time", cells)).warnings).toEqual([expect.stringMatching(/`timeUnit: "s"`\./)]);
    expect(timesOf(await read("time", cells, { timeUnit: "s" }))[0]).toMatch(/^2033/);
  });

  it("a first column that rises evenly under another name stays a channel", async () => {
    const recording = await read("wavelength", ["400.5", "401", "401.5", "402", "402.5"]);
    expect([timesOf(recording), recording.warnings]).toEqual([
      undefined,
      [expect.stringMatching(/`time: "wavelength"`/)],
    ]);
  });

  it("milliseconds that no row needs stay a channel", async () => {
    const cells = ["2024-03-13;09:00:00;250", "2024-03-13;09:00:01;500"];
    expect((await read("Date;Time;ms", cells)).warnings).toEqual([expect.stringMatching(/`time: "Date,Time,ms"`/)]);
    expect(timesOf(await read("Date;Time;ms", cells, { time: "Date,Time,ms" }))[1]).toBe("2024-03-13T09:00:01.500Z");
  });

  it("unnamed parts are a date", async () => {
    const recording = await readRecording("2024 3 13 22 5\n2024 3 13 23 7\n2024 3 14 0 6\n");
    expect([timesOf(recording)[2], channelsOf(recording), recording.warnings]).toEqual([
      "2024-03-14T00:00:00Z",
      { "column 5": [5, 7, 6] },
      [expect.stringMatching(/first 4 columns.*`time: "none"`/)],
    ]);
  });
});

describe("dates with no year", () => {
  it("run through 24:00, with a warning", async () => {
    const recording = await readCase("no-year.csv");
    expect(timesOf(recording)).toEqual(["2001-01-01T23:00:00Z", "2001-01-02T00:00:00Z", "2001-01-02T01:00:00Z"]);
    expect(recording.warnings[0]).toMatch(/no year.*`year`/);
  });

  it.each([
    [["12/31 23:00", "01/01 00:00"]],
    [["Dec 31 23:00:00", "Jan  1 00:00:00"]],
    [["31 Dec 23:00", "1 Jan 00:00"]],
  ])("pass New Year, as in %s", async (cells) => {
    const recording = await read("time", cells, { year: 2023 });
    expect([timesOf(recording), recording.warnings]).toEqual([["2023-12-31T23:00:00Z", "2024-01-01T00:00:00Z"], []]);
  });

  it("are in a leap year only if they show it", async () => {
    const hoursBetween = async (...cells) => {
      const { time } = (await read("time", cells)).series;
      return (time.at(-1) - time[0]) / 36e5;
    };
    expect(await hoursBetween("02/28 12:00", "03/01 12:00")).toBe(24);
    expect(await hoursBetween("02/28 12:00", "02/29 12:00", "03/01 12:00")).toBe(48);
  });
});

describe("a stated format", () => {
  it.each([
    ["%Y年%m月%d日 %H時%M分", "2024年3月13日 21時30分"],
    ["%y%j-%H%M", "24073-2130"],
    ["%a %d %b '%y, %I.%M %p", "Mi 13 Mar '24, 9.30 PM"],
    ["[%F|%T.%f%z]", "[2024-03-13|22:30:00.000+01:00]"],
  ])("%s reads %s", async (timeFormat, cell) => {
    expect(timesOf(await read("when", [cell], { timeFormat, delimiter: ";" }))).toEqual(["2024-03-13T21:30:00Z"]);
  });

  it("is refused for a directive that is not known, or if no column has it", async () => {
    await expect(read("t", ["1", "2"], { timeFormat: "%Q" })).rejects.toThrow(/"%Q", which is not known/);
    await expect(read("t", ["1", "2"], { timeFormat: "%Y-%m" })).rejects.toThrow(/no column whose first row/);
  });
});

it("takes the order of day and month from the column's name", async () => {
  expect(timesOf(await read("Date (MM/DD/YYYY)", ["01/02/2024", "01/03/2024"]))[1]).toBe("2024-01-03T00:00:00Z");
  expect(timesOf(await read("Date (MM/DD/YYYY)", ["12/02/2024", "13/02/2024"]))[0]).toBe("2024-02-12T00:00:00Z");
});

it("converts a time in parts to one column", async () => {
  expect(await (await readCase("split-time.txt")).select([1])).toEqual({
    names: ["time", "WSPD", "WVHT"],
    rows: [["2019-08-01T23:50:00Z", 1.7, 1.07]],
  });
});

it.each([
  ["Year;Month;Day;Hour", (hour) => `2024;3;13;${hour}`, "Total;60;260;190"],
  ["MESS_DATUM", (hour) => `20240313${String(hour).padStart(2, "0")}.0`, "Total"],
])(
  "finds the time in %s above a row of totals, and names the line of an impossible one",
  async (names, cellOf, total) => {
    const cells = Array.from({ length: 20 }, (_, hour) => cellOf(hour));
    expect(timesOf(await read(names, [...cells.slice(0, 3), total]))[2]).toBe("2024-03-13T02:00:00Z");
    await expect(read(names, cells.with(7, cellOf(77)))).rejects.toThrow(/line 9 has .* not a time/);
  },
);

it.each([
  ["day;h;mm", ["1;2;5", "2;3;9", "3;1;4"], ["h", "mm", "a"]],
  ["date;h", ["2024-03-01;5", "2024-03-01;7", "2024-03-02;2"], ["h", "a"]],
  ["date;site;duration", ["2024-03-01;x;01:20", "2024-03-01;y;00:15", "2024-03-02;x;00:45"], ["a"]],
])("takes only the first of %s for the time", async (names, cells, channels) => {
  const { series } = await read(names, cells);
  expect([series.timeName, series.names]).toEqual([names.split(";")[0], channels]);
});
