import { readFileSync } from "node:fs";
import { readRecording, writeRecording, writeSeries } from "@mrpyca/io";
import { fromArrow, toArrow } from "@mrpyca/io/arrow";
import { createSeries, MrpycaError, timeAt } from "@mrpyca/series";
import { Table, tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import { describe, expect, it } from "vitest";

/** These were written by pyarrow. */
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

describe("an Arrow file", () => {
  it.each(["lz4.feather", "zstd.feather"])("is read from %s, whose buffers span several blocks", async (name) => {
    const { series, columnTypes, warnings } = await readRecording(fixture(name));
    expect([series.rows, series.names, warnings]).toEqual([20_000, ["level"], []]);
    expect(series.channels[0].findIndex((value, row) => value !== (row % 700) / 4)).toBe(-1);
    expect(series.states[0].words).toEqual(["idle", "run"]);
    expect([...columnTypes.values()]).toEqual(["float64", "string"]);
  });

  it("gives a struct's members as columns, lists as cells, and times and decimals exactly", async () => {
    const recording = await readRecording(fixture("nested.arrows"));
    expect(timeAt(recording.series, 2)).toBe(1_700_000_000_000_000_003n);
    expect(Object.fromEntries(recording.columnTypes)).toEqual({
      time: "timestamp[ns,Europe/Berlin]",
      "accel.x": "float64",
      "accel.y": "int16",
      price: "decimal[9,2]",
      day: "date",
      list: "string",
    });
    const { rows } = await recording.select([0, 1, 2]);
    expect(rows.map((row) => row.slice(1))).toEqual([
      [1.5, 2, -1.25, new Date("2020-01-02"), [1, 2]],
      [null, null, null, new Date("2020-01-02"), []],
      [null, 4, 20.07, null, null],
    ]);
    const { schema } = tableFromIPC(await bytesOf(writeRecording(recording, [0, 2])));
    expect(String(schema.fields[0].type)).toBe("Timestamp<NANOSECOND, Europe/Berlin>");
  });

  it("is refused or warned of, wherever it is cut", async () => {
    const table = tableFromArrays({ v: Float64Array.of(1.5, 2, 7) });
    for (const layout of ["file", "stream"]) {
      const whole = tableToIPC(new Table([...table.batches, ...table.batches]), layout);
      expect((await readRecording(whole)).warnings).toEqual([]);
      for (let length = 8; length < whole.length; length++) {
        const outcome = await readRecording(whole.slice(0, length), { name: "a.arrow" }).catch((error) => error);
        expect(outcome.warnings?.join() ?? outcome.message, `${length}`).toMatch(
          /^a\.arrow (is not a readable|has no rows|lacks the mark)/,
        );
      }
    }
  });

  it.each(["file", "stream"])("is read or refused, whichever byte of a %s is wrong", async (layout) => {
    const whole = tableToIPC(tableFromArrays({ v: Float64Array.of(1.5, 2, 7), state: ["on", "off", "on"] }), layout);
    const outcomes = new Set();
    for (let at = 8; at < whole.length; at++) {
      for (const byte of [0, 0x7f]) {
        const damaged = whole.with(at, byte);
        const outcome = await readRecording(damaged, { name: "a.arrow" }).catch((error) => error);
        outcomes.add(outcome.series ? "read" : outcome instanceof MrpycaError);
      }
    }
    expect(outcomes).toEqual(new Set(["read", true]));
  });

  it("is refused where a second stream follows the first", async () => {
    const stream = tableToIPC(tableFromArrays({ v: Float64Array.of(1.5, 2, 7) }), "stream");
    await expect(readRecording(Buffer.concat([stream, stream]))).rejects.toThrow("more follows the end of its stream");
  });
});

describe("the adapters", () => {
  const series = createSeries({
    channels: { temp: [20.5, null, 22, 23], flow: [1, 2, 3, 5] },
    time: [1n, 2n, 3n, 4n].map((step) => 1_700_000_000_000_000_000n + step),
    epochUnit: "ns",
    by: { site: ["north", "south", "north", "south"] },
    states: { running: [true, true, false, false] },
  });

  it("give a table with the series' types, and nulls for what is missing", () => {
    const table = toArrow(series);
    expect(table.schema.fields.join("; ")).toBe(
      "time: Timestamp<NANOSECOND, UTC>; site: Utf8; temp: Float64; flow: Float64; running: Bool",
    );
    expect([...table.getChild("temp")]).toEqual([20.5, null, 22, 23]);
    expect([...table.getChild("running")]).toEqual([true, true, false, false]);
  });

  it("give the series back, also from the stream that writeSeries makes", async () => {
    for (const table of [toArrow(series), tableFromIPC(await bytesOf(writeSeries(series, { format: "arrow" })))]) {
      expect(fromArrow(table, { by: "site", states: "running" })).toEqual(series);
    }
  });

  it("take a slice of a table, and rows that are all null", () => {
    const table = toArrow(createSeries({ channels: { a: [9, null, 2.5, null, 4, null] } }));
    expect([...fromArrow(table.slice(1)).channels[0]]).toEqual([Number.NaN, 2.5, Number.NaN, 4, Number.NaN]);
  });

  it("name what is no table", () => {
    expect(() => fromArrow([[1, 2]])).toThrow("Expected an Arrow Table");
  });
});
