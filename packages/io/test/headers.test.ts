import { readRecording, writeRecording } from "@mrpyca/io";
import { describe, expect, it } from "vitest";
import { adviceIn, bytesOf, channelsOf, readCase, ruleFor, timesOf, written } from "./recordings.js";
import { workbook } from "./workbook.js";

it.each([
  ["marked-header.las", { GR: [45.2, 80.1, 60.7], RHOB: [2.31, 2.45, 2.38] }],
  ["format-row.txt", { flow: [191, 213, 409] }],
  ["unit-row.csv", { CH1: [3.28, 3.2, 3.36, 3.12], CH2: [0.96, 0.98, 0.94, 0.96] }, { rate: 2e9 }],
  ["short-rows.lvm", { Force: [0.91, 0.53, 0.61], Accel: [1.2, 1.21, 1.25] }, { rate: 1000 }],
  ["x-value.lvm", { Pressure: [1.83, 1.52, 1.68, 1.62] }],
  ["settings-beside-data.csv", { "column 5": [1.84, 1.52, 1.32, 1.6] }],
  ["unavailable.csv", { state: [0.3, NaN, 0.4, 0.6] }],
])("%s has its channels under their names, with no warning but of its rate", async (name, channels, advised = {}) => {
  const recording = await readCase(name, advised);
  expect([channelsOf(recording), recording.warnings]).toEqual([channels, []]);
  expect(adviceIn((await readCase(name)).warnings)).toEqual(advised);
});

it("takes units from the row under the names, but not formats", async () => {
  expect((await readCase("unit-row.csv")).series.units).toEqual(["Volt", "Volt"]);
  expect((await readCase("format-row.txt")).series.units).toEqual([""]);
  expect((await readRecording("t,a\nint,double\ns,bar\n0,1\n1,5\n")).series.units).toEqual(["bar"]);
});

it("takes a well log's names from its list of curves", async () => {
  const recording = await readRecording("~Curve\nDEPT.M : depth\nGR  .API : gamma\n~ASCII\n 100.0 45.2\n 100.5 80.1\n");
  expect([ruleFor(recording, "names"), channelsOf(recording), recording.series.units]).toEqual([
    "listed",
    { GR: [45.2, 80.1] },
    ["API"],
  ]);
});

it("warns where spaces cut the names into more than there are columns", async () => {
  const { warnings } = await readRecording("t air temp rh\n0 20 50\n1 21 55\n");
  expect(warnings).toEqual([expect.stringMatching(/line 1 has 4 names over 3 columns/)]);
});

describe("the first row", () => {
  it("is an error if it is a fault, whether or not the header is stated", async () => {
    for (const options of [{}, { header: 1 }]) {
      await expect(readCase("first-cell-word.csv", options)).rejects.toThrow(
        /line 2: "ERR" is not a number.*`missing`/,
      );
    }
    await expect(readRecording("a,b\nOVER,<0.1\n1,2\n3,1\n")).rejects.toThrow(/line 2: "OVER"/);
    expect(channelsOf(await readCase("first-cell-word.csv", { missing: ["ERR"] })).pressure).toEqual([
      NaN,
      1015.2,
      1016,
      1014.8,
      1015.5,
    ]);
  });

  it("is data, and not names, if it has a stray word beside columns of words", async () => {
    const text = "t,a,pump,mode\nsoon,20,off,RUN\n1,21,on,RUN\n2,20,on,RUN\n3,22,on,RUN\n";
    await expect(readRecording(text)).rejects.toThrow(/line 2 has "soon"/);
  });

  it("is not taken for settings when a line of words follows it", async () => {
    await expect(readRecording("t,a\n0,1\nsensor,reset\n1,2\n2,5\n")).rejects.toThrow(/line 3 has "sensor"/);
  });

  it("is missing if it is empty", async () => {
    expect(channelsOf(await readCase("first-cell-empty.csv")).pressure).toEqual([NaN, 1015.2, 1016, 1014.8, 1015.5]);
  });

  it("is missing if it is only a separator, but not if it is a rule under the name", async () => {
    expect(channelsOf(await readRecording("p,\n,\n1.5,\n2.5,\n")).p).toEqual([NaN, 1.5, 2.5]);
    expect(channelsOf(await readRecording("p\n-----\n1.5\n2.5\n")).p).toEqual([1.5, 2.5]);
  });

  it("gets a warning if it is any other word, and the advice reads it as a value", async () => {
    const text = "pressure\nwarming\n1015.2\n1016\n";
    expect((await readRecording(text)).warnings).toEqual([expect.stringMatching(/`header: 1`, .*`dataStart: 2`\./)]);
    const recording = await readRecording(text, { header: 1, dataStart: 2, missing: ["warming"] });
    expect(channelsOf(recording)).toEqual({ pressure: [NaN, 1015.2, 1016] });
  });

  it("gets a warning if it is a start time, and the advice skips it", async () => {
    expect((await readCase("start-and-rate.csv")).warnings).toEqual([
      expect.stringMatching(/line 1: .*`dataStart: 3` and `rate: 4`\./),
    ]);
    const recording = await readCase("start-and-rate.csv", { dataStart: 3, rate: 4 });
    expect([channelsOf(recording), timesOf(recording), recording.warnings]).toEqual([
      { "column 1": [0.21, 0.25, 0.31, 0.28] },
      ["0", "0.25", "0.5", "0.75"],
      [],
    ]);
  });

  it("may be stated far down", async () => {
    const text = `${"a line of the preamble, that goes on; and on\n".repeat(20_000)}t\ta\n0\t5\n1\t7\n`;
    expect(channelsOf(await readRecording(text, { dataStart: 20_002 }))).toEqual({ a: [5, 7] });
  });
});

describe("several tables", () => {
  const rows = (count, lineOf) => Array.from({ length: count }, (_, i) => `${lineOf(i)}\n`).join("");
  const LONG = `t,a\n${rows(50_000, (i) => `${i},${i % 7}`)}\nProbe 2\nt,b\n${rows(3, (i) => `${i},${10 + i * i}`)}`;

  it("are all named, and the longest is read", async () => {
    const recording = await readCase("two-tables.csv");
    expect(recording.series.names).toEqual(["Depth", "Sal"]);
    expect(recording.warnings).toEqual([
      expect.stringMatching(/lines 1-3 .*"Temp".*lines 5-8 .*"Sal".*Only table 2.*`table`/),
    ]);
  });

  it("are chosen by number, and written alone", async () => {
    const first = await readCase("two-tables.csv", { table: 1 });
    expect([channelsOf(first), first.warnings]).toEqual([{ Temp: [23.8, 24.9] }, []]);
    expect(await written(writeRecording(await readCase("two-tables.csv", { table: "2" }), [0]))).toBe(
      "\nDate,Time,Depth,Sal\n9/16/2016,00:30:00,0.39,0.31\n",
    );
    await expect(readCase("two-tables.csv", { table: 3 })).rejects.toThrow(
      /`table` names 3, but two-tables.csv has 2 tables/,
    );
  });

  it("are chosen by a stated header", async () => {
    expect((await readCase("two-tables.csv", { header: 1 })).series.names).toEqual(["Temp"]);
  });

  it("are an error where the second starts far down, and the advice reads either", async () => {
    await expect(readRecording(LONG)).rejects.toThrow(/2 tables: 1, lines 1-50001 .*2, lines 50004-50007 .*`table`/);
    expect((await readRecording(LONG, { table: 1 })).series.rows).toBe(50_000);
    const second = await readRecording(LONG, { table: 2 });
    expect(channelsOf(await readRecording(await bytesOf(writeRecording(second, [0, 2]))))).toEqual({ b: [10, 14] });
  });

  it("are not run together by skipping bad rows", async () => {
    const { series, warnings } = await readRecording(LONG, { skipBadRows: true });
    expect([series.rows, warnings]).toEqual([50_000, [expect.stringMatching(/has 2 tables/)]]);
  });

  it("include a last one of a single row", async () => {
    const recording = await readRecording("x,y\n1,2\n4,5\n\nmean,sd\n2,1\n");
    expect([channelsOf(recording), recording.warnings]).toEqual([
      { x: [1, 4], y: [2, 5] },
      [expect.stringMatching(/2 tables/)],
    ]);
  });

  it("are not made by a short note, nor by any if the user says so", async () => {
    const withNote = (note, more) =>
      `t,a${more}\n0,1${more}\n1,5${more}\n\n${note}\n2,2${more}\n3,7${more}\n`.replace("a,1,1", "a,b,c");
    expect(channelsOf(await readRecording(withNote("Note,moved", ",1,1"), { skipBadRows: true })).a).toEqual([
      1, 5, 2, 7,
    ]);
    expect(channelsOf(await readRecording(withNote("Note,moved", ""), { skipBadRows: true, table: "none" })).a).toEqual(
      [1, 5, 2, 7],
    );
  });

  it("get a warning where their rows start with a word", async () => {
    const { warnings } = await readRecording("id,t,a\nx,0,1\nx,1,5\n\nid,t,b\ny,0,2\ny,1,7\ny,2,3\n");
    expect(warnings).toEqual([expect.stringMatching(/lines 2-3 look like rows of another table/)]);
  });

  it("are told apart on a sheet too", async () => {
    const sheet = workbook([["t", "a"], [0, 1], [1, 5], [], ["t", "b"], [0, 7], [1, 2]]);
    expect((await readRecording(sheet)).warnings).toEqual([expect.stringMatching(/has 2 tables/)]);
    expect(channelsOf(await readRecording(sheet, { table: 2 }))).toEqual({ b: [7, 2] });
  });
});
