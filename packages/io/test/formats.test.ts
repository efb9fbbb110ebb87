import { formatTime, readLabelled, readRecording, writeRecording } from "@mrpyca/io";
import { describe, expect, it } from "vitest";
import { bytesOf, valuesOf, written } from "./recordings.js";
import { workbook } from "./workbook.js";

const CSV =
  'time,note,a,b\n2024-03-13T09:00:00Z,"x, y",1.5,7\n2024-03-13T10:00:00Z,z,,8\n2024-03-13T11:00:00Z,w,-2,9.25\n';

async function expectTheTable(recording) {
  const { series } = recording;
  expect([series.names, valuesOf(series)]).toEqual([
    ["a", "b"],
    [
      [1.5, NaN, -2],
      [7, 8, 9.25],
    ],
  ]);
  expect(formatTime(series, 2)).toBe("2024-03-13T11:00:00Z");
  expect((await recording.select([0])).rows[0][1]).toBe("x, y");
}

it.each(["tsv", "json", "jsonl", "parquet"])(
  "a table comes back whole from %s, and again from its own output",
  async (format) => {
    const once = await readRecording(await bytesOf(writeRecording(await readRecording(CSV), [0, 1, 2], { format })));
    await expectTheTable(once);
    await expectTheTable(await readRecording(await bytesOf(writeRecording(once, [0, 1, 2]))));
    await expectTheTable(await readRecording(await bytesOf(writeRecording(once, [0, 1, 2], { format: "csv" }))));
  },
);

it("reads a workbook with a title and dates", async () => {
  const day = (hour) => ({ serial: 45364 + hour / 24 });
  const rows = [
    ["Roof"],
    [],
    ["time", "note", "a", "b"],
    [day(9), "x, y", 1.5, 7],
    [day(10), "z", null, 8],
    [day(11), "w", -2, 9.25],
  ];
  await expectTheTable(await readRecording(workbook(rows)));
  await expect(readRecording(workbook(rows), { sheet: "Other" })).rejects.toThrow(/the sheets of input are "Data"/);
});

describe("JSON", () => {
  it.each([
    '[{"t":0,"a":5},{"t":1,"a":NaN},{"t":2,"a":6}]',
    '{"t":[0,1,2],"a":[5,null,6]}',
    '{"unit":"V","rows":[{"t":0,"a":5},{"t":1},{"t":2,"a":"6"}]}',
    '{"columns":["t","a"],"index":[0,1,2],"data":[[0,5],[1,null],[2,6]]}',
    '[["t","a"],[0,5],[1,null],[2,6]]',
  ])("is read from %s, and written in the same shape", async (text) => {
    const recording = await readRecording(text);
    expect([recording.series.names, valuesOf(recording.series)]).toEqual([["a"], [[5, NaN, 6]]]);
    const out = await written(writeRecording(recording, [0, 2]));
    expect([out[0], valuesOf((await readRecording(out)).series)]).toEqual([text[0], [[5, 6]]]);
  });

  it.each(["json", "parquet"])("keeps nanoseconds through %s", async (format) => {
    const recording = await readRecording('[{"time":1700000000000000001,"a":1},{"time":1700000000000000102,"a":2}]');
    const { series } = await readRecording(await bytesOf(writeRecording(recording, [0, 1], { format })));
    expect(formatTime(series, 1)).toBe("2023-11-14T22:13:20.000000102Z");
  });

  it("names the line that is not JSON", async () => {
    await expect(readRecording('{"a":1}\n{"a":2}\n{"a":\n', { name: "log.jsonl" })).rejects.toThrow(
      /log.jsonl line 3 is not valid JSON/,
    );
  });
});

describe("labelled sets", () => {
  it("reads UCR's .tsv, without its padding", async () => {
    const { labels, series } = await readLabelled("1.0000000e+00\t0.5\t2\tNaN\n2\t3\t4\t5\n");
    expect([labels, series.map(valuesOf)]).toEqual([
      ["1", "2"],
      [[[0.5, 2]], [[3, 4, 5]]],
    ]);
  });

  it("reads sktime's .ts, with several channels and with time stamps", async () => {
    const plain = await readLabelled("# a set\n@classLabel true up\n@data\n1,?,3:4,5,6:up\n");
    expect([plain.labels, valuesOf(plain.series[0])]).toEqual([
      ["up"],
      [
        [1, NaN, 3],
        [4, 5, 6],
      ],
    ]);
    const stamped = await readLabelled(
      "@timeStamps true\n@classLabel true a\n@data\n(2007-01-01 00:00:00,2),(2007-01-01 00:01:00,3):a\n",
    );
    expect(valuesOf(stamped.series[0])).toEqual([[2, 3]]);
  });

  it("names the line of a bad value", async () => {
    await expect(readLabelled("1\t2\n1\tx\n", { name: "a.tsv" })).rejects.toThrow(/a.tsv line 2: "x" is not a number/);
  });
});
