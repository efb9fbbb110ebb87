import { readRecording, writeRecording } from "@mrpyca/io";
import { describe, expect, it } from "vitest";
import { channelsOf, readCase, ruleFor, timesOf, written } from "./recordings.js";

const MS = [1709251200000, 1709251260000, 1709251320000];
const ISO = ["2024-03-01T00:00:00.000", "2024-03-01T00:01:00.000", "2024-03-01T00:02:00.000"];
const A = [1.5, null, 4];
const B = [5, 1, 7];

/** What pandas writes for each `orient`, with only these rows. */
function framesOf(labels, rows = [0, 1, 2]) {
  const at = (values) => rows.map((row) => values[row]);
  const keyed = (cellOf) => Object.fromEntries(rows.map((row) => [labels[row], cellOf(row)]));
  const fields = ["index", "a", "b"].map((name) => ({ name, type: "number" }));
  return {
    split: { columns: ["a", "b"], index: at(labels), data: rows.map((row) => [A[row], B[row]]) },
    index: keyed((row) => ({ a: A[row], b: B[row] })),
    columns: { a: keyed((row) => A[row]), b: keyed((row) => B[row]) },
    table: {
      schema: { fields, primaryKey: ["index"] },
      data: rows.map((row) => ({ index: labels[row], a: A[row], b: B[row] })),
    },
  };
}

describe.each(["split", "index", "columns", "table"])("pandas' orient %s", (orient) => {
  it.each([[MS], [ISO]])("has its index as the time, and is written in the same shape %#", async (labels) => {
    const recording = await readRecording(JSON.stringify(framesOf(labels)[orient]));
    expect([channelsOf(recording), timesOf(recording)[2], recording.warnings]).toEqual([
      { a: [1.5, NaN, 4], b: B },
      "2024-03-01T00:02:00Z",
      [],
    ]);
    expect(JSON.parse(await written(writeRecording(recording, [0, 2])))).toEqual(framesOf(labels, [0, 2])[orient]);
  });

  it("has no time if its index only counts, and takes a column of rows", async () => {
    const recording = await readRecording(JSON.stringify(framesOf([0, 1, 2])[orient]));
    expect([recording.series.names, timesOf(recording)]).toEqual([["a", "b"], undefined]);
    const again = await readRecording(await written(writeRecording(recording, [0, 2], { rowColumn: true })));
    expect([channelsOf(again), timesOf(again)]).toEqual([{ a: [1.5, 4], b: [5, 7] }, ["0", "2"]]);
  });
});

it.each([[{ name: "a", index: MS, data: B }], [Object.fromEntries(MS.map((ms, row) => [ms, B[row]]))]])(
  "reads pandas' Series %#",
  async (document) => {
    const recording = await readRecording(JSON.stringify(document));
    expect([[...recording.series.channels[0]], [...recording.series.time]]).toEqual([B, MS]);
  },
);

it("prefers a column to the index for the time", async () => {
  const recording = await readRecording(
    JSON.stringify({ columns: ["t", "b"], index: MS, data: B.map((b, row) => [row / 2, b]) }),
  );
  expect([timesOf(recording), recording.series.names]).toEqual([["0", "0.5", "1"], ["b"]]);
});

it.each([
  ["keyed-by-time.json", "index", 3, "2023-11-14T22:15:20Z"],
  ["split-index.json", "index", 5, "2024-01-01T01:01:00Z"],
  ["nested-pairs.json", "since 1970", 3, "2023-11-14T22:13:50Z"],
])("reads %s with its times", async (name, ...expected) => {
  const recording = await readCase(name);
  expect([ruleFor(recording, "time"), recording.series.rows, timesOf(recording).at(-1)]).toEqual(expected);
});

it("takes Infinity as missing, with a warning, and leaves the word in text alone", async () => {
  const recording = await readRecording(
    '[{"a":1,"n":"Infinity"},{"a":-Infinity,"n":"x"},{"a":NaN,"n":"y"},{"a":2,"n":"z"}]',
  );
  expect([channelsOf(recording).a, recording.warnings[0]]).toEqual([
    [1, NaN, NaN, 2],
    expect.stringMatching(/infinite/),
  ]);
  expect((await recording.select([0])).rows).toEqual([[1, "Infinity"]]);
});

it("names all of several tables, reads one by its path, and writes the others back whole", async () => {
  const series = (host, values) => ({
    metric: { host },
    values: values.map((value, i) => [1700000000 + i, String(value)]),
  });
  const document = { data: { hourly: series("x", [1, 5, 2]), result: [series("y", [7, 3])] } };
  const text = JSON.stringify(document);
  expect((await readRecording(text)).warnings).toEqual([
    expect.stringMatching(/1, data.hourly.values \(3 rows\); 2, data.result.0.values/),
  ]);
  const second = await readRecording(text, { table: "data.result.0.values" });
  expect(JSON.parse(await written(writeRecording(second, [0])))).toEqual({
    data: { hourly: series("x", [1, 5, 2]), result: [series("y", [7])] },
  });
});

it.each([
  ['[\n{"a":1},\n{"a":oops},\n{"a":3}\n]', 3],
  ['[\r\n{"a":NaN},\r\n{"a":2},\r\n]', 4],
  ['{"a":[1,\n2,\n3', 3],
  ['{"a":[1,2,]}', 1],
])("names the line of a fault in %j", async (text, line) => {
  await expect(readRecording(text, { name: "a.json" })).rejects.toThrow(`a.json line ${line} is not valid JSON`);
});
