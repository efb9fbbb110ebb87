// The files are NumPy's own.
import { readRecording, writeRecording } from "@mrpyca/io";
import { expect, it } from "vitest";
import { channelsOf, fixture, timesOf, valuesOf, written } from "./recordings.js";

const read = (name, options) => readRecording(fixture(`npy/${name}`), { name, ...options });
const MATRIX = [
  [1.5, 0.25, Number.NaN, 4],
  [-2, 7, 3, 1],
];

it.each(["matrix.npy", "column-major.npy", "half.npy"])("reads a column of %s as a channel", async (name) => {
  const { series, decisions, warnings } = await read(name);
  expect([valuesOf(series), series.time, decisions.format, warnings]).toEqual([MATRIX, undefined, "npy", []]);
});

it("writes the kept rows of a vector as CSV, with every digit", async () => {
  expect(await written(writeRecording(await read("vector.npy"), [1, 2]))).toBe("column 1\n-3\n9007199254740993\n");
});

it.each(["wide.npy", "wide-column-major.npy"])("reads a row of %s as a channel, and says so", async (name) => {
  const { series, warnings } = await read(name);
  const rowFrom = (first) => Array.from({ length: 100 }, (_, i) => ((first + i) * 7) % 11);
  expect([valuesOf(series), warnings]).toEqual([[rowFrom(0), rowFrom(100)], [expect.stringContaining("2 x 100")]]);
});

it("reads the fields of records, with their names and types", async () => {
  const recording = await read("records.npy");
  expect(timesOf(recording)).toEqual(["2024-03-01T00:00:00.000000001Z", "2024-03-01T00:00:01Z"]);
  expect(channelsOf(recording)).toEqual({
    température: [20.5, 21],
    "accel.0": [1, 3],
    "accel.1": [-2, -4],
    流量: [1.5, Number.NaN],
  });
  expect((await recording.select([1])).rows[0].slice(4, 6)).toEqual([false, "süd"]);
  expect([...recording.columnTypes.values()].slice(0, 3)).toEqual(["timestamp[ns]", "float32", "int16"]);
});

it("reads one array of several in a zip file", async () => {
  await expect(read("two.npz")).rejects.toThrow(/2 tables: 1, "a.npy"; 2, "b.npy"/);
  expect(valuesOf((await read("two.npz", { table: "a.npy" })).series)).toEqual(MATRIX);
});

it.each([
  ["objects.npy", /holds Python objects/],
  ["cube.npy", /its shape is 2 x 2 x 2/],
  ["complex.npy", /its type "<c16"/],
])("refuses %s with the cause", (name, cause) => expect(read(name)).rejects.toThrow(cause));

it("refuses a file that is cut anywhere, or has a second array", async () => {
  const whole = fixture("npy/records.npy");
  for (let length = 6; length < whole.length; length++) {
    await expect(readRecording(whole.subarray(0, length))).rejects.toThrow(/not a readable NumPy array/);
  }
  await expect(readRecording(Buffer.concat([whole, whole]))).rejects.toThrow(/more follows its array/);
});
