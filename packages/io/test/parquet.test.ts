import { readRecording, writeRecording } from "@mrpyca/io";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { expect, it } from "vitest";
import { bytesOf, channelsOf, fixture, readCase, timesOf, written } from "./recordings.js";

/** By the library's own reader of whole files, with times and bytes as they are stored. */
async function contentsOf(bytes) {
  const file = Uint8Array.from(bytes).buffer;
  const { schema, key_value_metadata } = parquetMetadata(file);
  const parsers = { timestampFromMicroseconds: String, timestampFromNanoseconds: String };
  // A type of whole numbers has two names, which mean the same.
  const types = schema.map((element) =>
    element.logical_type?.type === "INTEGER" ? { ...element, logical_type: undefined } : element,
  );
  return { types, key_value_metadata, rows: await parquetReadObjects({ file, compressors, parsers, utf8: false }) };
}

it.each(["files/types.parquet", "arrow-pages.parquet", "arrow-zstd.parquet", "arrow-int96.parquet"])(
  "%s keeps its schema, values and metadata",
  async (name) => {
    const { rows, ...described } = await contentsOf(fixture(name));
    const recording = await readRecording(fixture(name));
    for (const kept of [[0, 1, 17, 49, 50, 61, 89], [...rows.keys()]]) {
      const copy = await contentsOf(await bytesOf(writeRecording(recording, kept)));
      expect(copy).toEqual({ ...described, rows: kept.map((row) => rows[row]) });
    }
  },
);

it("writes sorted rows in their new order, and adds a column of rows", async () => {
  const parquet = (recording, rows, options) =>
    bytesOf(writeRecording(recording, rows, { format: "parquet", ...options }));
  const unsorted = await parquet(await readRecording("t,a\n0,5\n2,6\n1,7\n3,8\n"), [0, 1, 2, 3]);
  const sorted = await parquet(await readRecording(unsorted, { sort: true }), [1, 2, 3], { rowColumn: true });
  expect((await contentsOf(sorted)).rows).toEqual([
    { t: 1, a: 7, row: 1n },
    { t: 2, a: 6, row: 2n },
    { t: 3, a: 8, row: 3n },
  ]);
});

it("has the members of a struct as channels", async () => {
  const channels = channelsOf(await readCase("struct.parquet"));
  expect([Object.keys(channels), channels["accel.x"][1]]).toEqual([
    ["accel.x", "accel.y"],
    expect.closeTo(Math.cos(1 / 9), 12),
  ]);
});

it("makes one time of a date and a time of day", async () => {
  const recording = await readCase("date-and-time.parquet");
  expect([timesOf(recording)[1], recording.series.names]).toEqual(["2024-03-01T12:00:01Z", ["temp"]]);
});

it.each(["arrow-pages.parquet", "arrow-zstd.parquet", "arrow-int96.parquet"])(
  "reads every page of %s, with its nulls",
  async (name) => {
    const recording = await readRecording(fixture(name));
    const rows = [...Array(90).keys()];
    expect(channelsOf(recording)).toMatchObject({
      "s.x": rows.map((row) => (row % 5 && row % 7 ? row / 2 : NaN)),
      u: rows.map((row) => 2 ** 32 - 1 - row),
    });
    expect(timesOf(recording)[89]).toBe("2023-11-14T22:13:20.089000089Z");
    expect(JSON.parse(await written(writeRecording(recording, [61], { format: "jsonl" })))).toMatchObject({
      cat: "b",
      dec: "-12345678901234567829.123",
      m: { k: 61 },
      ll: [[61, null], []],
      "s.l": [1, 61],
      t32: "00:00:00.061",
      fb: "\\xff00",
    });
  },
);

it("reads a decimal as it was written", async () => {
  expect(channelsOf(await readCase("types.parquet")).dec[1]).toBe(20.07);
});
