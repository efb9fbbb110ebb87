// Times that no one column states: in parts under odd names, above the table, or in each series of a document.
import { readRecording, writeRecording } from "@mrpyca/io";
import { splitGroups } from "@mrpyca/series";
import { describe, expect, it } from "vitest";
import { adviceIn, channelsOf, fixture, readCase, ruleFor, timesOf, written } from "./recordings.js";

const HALF_HOUR = 1_800_000;
const isoOf = (ms) => new Date(ms).toISOString().replace(".000", "");
const every = (start, step, count) => Array.from({ length: count }, (_, row) => isoOf(Date.parse(start) + row * step));
const table = (names, count, lineOf) =>
  `${names}\n${Array.from({ length: count }, (_, row) => lineOf(row)).join("\n")}\n`;
const noise = (row) => ((row * 37) % 11) + 0.5;

describe("rows that share their time", () => {
  const halfHours = every("2021-03-16T00:00Z", HALF_HOUR, 48);

  it("take a column of hours and minutes under any name", async () => {
    const recording = await readCase("doy-hhmm.csv");
    expect([timesOf(recording), recording.series.names, recording.warnings]).toEqual([halfHours, ["irradiance"], []]);
    expect(ruleFor(recording, "time")).toBe("even steps");
  });

  it.each([{ time: "Year,DOY,MST" }, { time: "MST,Year,DOY" }, { timeFormat: "%Y %j %H%M" }])(
    "take it with %o",
    async (options) => expect(timesOf(await readCase("doy-hhmm.csv", options))).toEqual(halfHours),
  );

  it.each([
    ["hours that pass midnight", "date,HE,v", (row) => `2024-03-1${3 + Math.floor(row / 24)},${row % 24}`, 3_600_000],
    [
      "minutes that pass the hour",
      "year,month,day,hour,m,v",
      (row) => `2024,3,13,${Math.floor(row / 6)},${10 * (row % 6)}`,
      600_000,
    ],
    [
      "a clock in six digits",
      "date,UTC,v",
      (row) => `2024-03-13,${10_000 * Math.floor(row / 4) + 1500 * (row % 4)}`,
      900_000,
    ],
    [
      "seconds beside a clock",
      "date,time,sek,v",
      (row) => `2024-03-13,00:0${Math.floor(row / 4)},${15 * (row % 4)}`,
      15_000,
    ],
  ])("take %s", async (_, names, timeOf, step) => {
    const recording = await readRecording(table(names, 40, (row) => `${timeOf(row)},${noise(row)}`));
    expect([timesOf(recording), recording.series.names]).toEqual([every("2024-03-13T00:00Z", step, 40), ["v"]]);
  });

  it("get advice that works, where a column may only count", async () => {
    const text = table("date,HE,v", 20, (row) => `2024-03-13,${row},${noise(row)}`);
    const first = await readRecording(text);
    expect(first.series.names).toEqual(["HE", "v"]);
    const second = await readRecording(text, adviceIn(first.warnings));
    expect([timesOf(second), second.warnings]).toEqual([every("2024-03-13T00:00Z", 3_600_000, 20), []]);
  });

  it.each([
    ["one day", [0, 2, 42, 47]],
    ["several days", [0, 5, 6, 21, 40, 50, 53, 71, 90, 99, 101, 130]],
  ])("tell of a clock in the few rows that were kept of %s, with advice that reads it", async (_, kept) => {
    const lineOf = (step) => `2021,${75 + Math.floor(step / 48)},${100 * ((step % 48) >> 1) + 30 * (step % 2)}`;
    const text = table("Year,DOY,MST,v", kept.length, (row) => `${lineOf(kept[row])},${noise(row)}`);
    const recording = await readRecording(text, adviceIn((await readRecording(text)).warnings));
    const all = every("2021-03-16T00:00Z", 1_800_000, 144);
    expect([timesOf(recording), recording.warnings]).toEqual([kept.map((step) => all[step]), []]);
  });

  it.each([
    ["stations", "station", 24],
    ["depths", "depth", 3],
  ])("leave the numbers of %s alone", async (_, name, count) => {
    const lineOf = (row) => `2024-03-${13 + Math.floor(row / count)},${row % count},${noise(row)}`;
    const recording = await readRecording(table(`date,${name},v`, 48, lineOf));
    expect([timesOf(recording).every((time) => time.endsWith("T00:00:00Z")), recording.warnings]).toEqual([true, []]);
  });

  it("take a clock with a spreadsheet's grouping, and tell of one in a form that is not known", async () => {
    const text = fixture("files/doy-hhmm.csv").toString().replaceAll(",", ";");
    const grouped = (mark) => text.replace(/;(\d)(\d{3});/g, `;$1${mark}$2;`);
    expect(timesOf(await readRecording(grouped(" ")))).toEqual(halfHours);
    const minutes = table("date,since midnight,v", 48, (row) => `2024-03-13,${30 * row},${noise(row)}`);
    expect((await readRecording(minutes)).warnings).toEqual([expect.stringMatching(/"since midnight" steps evenly/)]);
  });

  it("leave a column alone that is asked for as a channel", async () => {
    expect(new Set(timesOf(await readCase("doy-hhmm.csv", { columns: ["MST"] }))).size).toBe(1);
  });
});

describe("unnamed parts of a date", () => {
  it.each([undefined, "1,2,3,4,5,6", "1,3,4,5,6"])("may have the day twice, with time %s", async (time) => {
    const recording = await readCase("year-doy-month.dat", { time });
    expect(timesOf(recording)).toEqual(every("2021-01-01T00:00Z", HALF_HOUR, 48));
  });

  it.each([
    ["a day of the year", (row) => `2021 75 ${row}`, "2021-03-16T00:00Z", 3_600_000],
    [
      "a day of the year and a clock",
      (row) => `2021 75 ${100 * (row >> 1) + 30 * (row % 2)}`,
      "2021-03-16T00:00Z",
      HALF_HOUR,
    ],
    ["the day twice, and no hour", (row) => `2021 ${60 + row} 3 ${1 + row}`, "2021-03-01T00:00Z", 86_400_000],
    ["a first of January", (row) => `2021 1 1 ${row}`, "2021-01-01T00:00Z", 3_600_000],
  ])("may have %s", async (_, timeOf, start, step) => {
    const recording = await readRecording(table("", 20, (row) => `${timeOf(row)} ${noise(row)}`));
    expect([timesOf(recording), recording.series.names.length]).toEqual([every(start, step, 20), 1]);
  });
});

describe("a column that is named as a time", () => {
  it("may have its unit behind a slash, and then counts seconds", async () => {
    const { series } = await readCase("time-slash-unit.csv", { maxGap: "10s" });
    expect([series.timeName, [...series.time], [...series.outages]]).toEqual([
      "time/s",
      [0.5, 1.1, 1.4, 9.8, 10.3, 30.2],
      [5],
    ]);
  });

  it("is not one of tons an hour", async () => {
    expect((await readRecording(table("t/h,v", 9, (row) => `${noise(row)},${row % 2}`))).series.names).toEqual([
      "t/h",
      "v",
    ]);
  });

  it("is advised, if only a word of its name says so", async () => {
    const text = table("v,Test_Time(s)", 9, (row) => `${noise(row)},${row * row}`);
    const { series } = await readRecording(text, adviceIn((await readRecording(text)).warnings));
    expect([series.timeName, series.time.at(-1)]).toEqual(["Test_Time(s)", 64]);
  });

  it("is not dropped in silence beside a time of day", async () => {
    const text = table("Date,Time,v", 9, (row) => `2024_073,10:0${row}:00,${noise(row)}`);
    const advice = adviceIn((await readRecording(text)).warnings);
    const recording = await readRecording(text, { ...advice, timeFormat: "%Y_%j %T" });
    expect(timesOf(recording)).toEqual(every("2024-03-13T10:00Z", 60_000, 9));
  });

  it("may have a camera's colons in its dates", async () => {
    const recording = await readRecording(table("when,v", 3, (row) => `2024:03:13 10:0${row}:00,${noise(row)}`));
    expect(timesOf(recording)).toEqual(every("2024-03-13T10:00Z", 60_000, 3));
  });

  it("can be given up by the advice of the error, where some rows have none", async () => {
    const text = table("time,v", 9, (row) => `${row < 2 ? "" : isoOf(row * 1000)},${noise(row)}`);
    const { message } = await readRecording(text).catch((error) => error);
    expect((await readRecording(text, adviceIn([message]))).series.rows).toBe(9);
  });
});

describe("settings above a table with no time", () => {
  it.each([
    ["delta-x.lvm", 0.002, ["V", "A"]],
    ["scope-increment.csv", 2e-6, ["Volt"]],
  ])("give %s its units, and advice of a rate that gives its step", async (name, step, units) => {
    const { series, warnings } = await readCase(name, adviceIn((await readCase(name)).warnings));
    expect([series.time[1], series.units, warnings]).toEqual([step, units, []]);
  });

  const adviceUnder = async (line, delimiter = ",") => {
    const text = `Model${delimiter}X1\n${line}\n${table(`a${delimiter}b`, 9, (row) => [row % 3, (row * 7) % 5].join(delimiter))}`;
    return adviceIn((await readRecording(text)).warnings).rate;
  };

  it.each([
    ["Sample Rate (kHz),2.5", 2500],
    ["# fs = 256", 256],
    ["Sampling frequency: 1 MSa/s", 1e6],
    ["Sampling Interval,200ms", 5],
    ["Logging interval,00:01:00", 1 / 60],
    ["HResolution,4e-6", 250_000],
    ["Delta_X;0,25", 4, ";"],
    ["Baud rate,9600", undefined],
    ["Filter frequency,50 Hz", undefined],
    ["Step,0.5 mm", undefined],
    ["Interval,0", undefined],
  ])("are understood in %s", async (line, rate, delimiter) => expect(await adviceUnder(line, delimiter)).toBe(rate));
});

it.each(["site-table-above.csv", "site-table-same-width.csv"])("passes over the small table in %s", async (name) => {
  const recording = await readCase(name);
  expect([recording.decisions.header, timesOf(recording)]).toEqual([7, every("2015-03-01T00:00Z", 86_400_000, 28)]);
  expect(channelsOf(recording).Level.slice(0, 3)).toEqual([47, 43, 50]);
});

it("keeps the names over their columns where a total is wider than the rows", async () => {
  const { series } = await readRecording(
    `${table("date,a,b", 9, (row) => `2024-03-1${row},${noise(row)},${row % 2},`)}Total,,,5\n`,
  );
  expect([series.timeName, series.names.slice(0, 2)]).toEqual(["date", ["a", "b"]]);
});

describe("several series in one document", () => {
  const groupsOf = ({ series }) => splitGroups(series).map(({ name, series: own }) => [name, [...own.channels[0]]]);
  const GROUPS = [
    ["a", [0, 2, 4, 1, 3, 0]],
    ["b", [1, 3, 0, 2, 4, 1, 3]],
    ["c", [2, 4, 1, 3, 0, 2, 4, 1]],
  ];

  it("are groups, by the labels that differ", async () => {
    const recording = await readCase("several-series.json");
    expect([groupsOf(recording), recording.warnings]).toEqual([GROUPS, []]);
    expect([0, 6, 20].map((row) => timesOf(recording)[row])).toEqual(
      [0, 0, 140].map((s) => isoOf(1000 * (1714521600 + s))),
    );
    expect((await recording.select([0])).names).toEqual(["column 1", "column 2", "__name__", "host"]);
  });

  it("are written back each in its place", async () => {
    const [a, b, c] = JSON.parse(fixture("files/several-series.json"));
    const text = await written(writeRecording(await readCase("several-series.json"), [0, 5, 13, 14, 20]));
    const only = (item, rows) => ({ ...item, values: rows.map((row) => item.values[row]) });
    expect(JSON.parse(text)).toEqual([only(a, [0, 5]), only(b, []), only(c, [0, 1, 7])]);
  });

  it("can still be read one at a time", async () => {
    expect(groupsOf(await readCase("several-series.json", { table: 2 }))).toEqual([["", GROUPS[1][1]]]);
  });

  it("are numbered where they have no labels, and may be of objects or of one row", async () => {
    const item = (values) => ({ points: values.map((v, t) => ({ t: isoOf(t * 1000), v })) });
    expect(groupsOf(await readRecording(JSON.stringify({ data: [item([1, 2]), item([3]), item([4, 5])] })))).toEqual([
      ["series 1", [1, 2]],
      ["series 2", [3]],
      ["series 3", [4, 5]],
    ]);
  });
});
