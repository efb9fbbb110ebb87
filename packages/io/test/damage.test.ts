import { crc32, gzipSync } from "node:zlib";
import { readLabelled, readRecording, streamRows, writeRecording } from "@mrpyca/io";
import { decodeMrp, encodeMrp } from "@mrpyca/io/mrp";
import { MrpycaError } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { damaged } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { bytesOf, fixture } from "./recordings.js";
import { workbook } from "./workbook.js";

const lines = Array.from({ length: 12 }, (_, i) => `2024-03-${13 + i}T09:00:00Z,"a, ${i}",${(i * 7) % 5}.5,${i % 3}\n`);
const CSV = `time,note,lon,lat\n${lines.join("")}`;
const table = await readRecording(CSV);
const saved = (format) => bytesOf(writeRecording(table, [...lines.keys()], { format }));
const MRP = encodeMrp(table.series, buildPyramid(table.series, { segments: 2 }));

async function readAndWrite(bytes) {
  const recording = await readRecording(bytes);
  const rows = [...recording.series.channels[0].keys()];
  for (const format of [undefined, "json"]) await bytesOf(writeRecording(recording, rows, { format }));
}

async function readAsStream(bytes) {
  async function* chunks() {
    yield bytes;
  }
  const stream = await streamRows(chunks());
  for await (const _ of stream.read((row) => stream.written(row.text)));
}

/** Mends the checksums, so that the damage reaches the checks behind them. */
function decodeMended(bytes) {
  const view = new DataView(bytes.buffer);
  for (let at = 8; at + 8 <= bytes.length; at += 8 + view.getUint32(at, true)) {
    view.setUint32(at + 4, crc32(bytes.subarray(at + 8, at + 8 + view.getUint32(at, true))), true);
  }
  decodeMrp(bytes);
}

it.each([
  ["CSV", Buffer.from(CSV), readAndWrite],
  [
    "logger CSV",
    Buffer.from("Pump\n\nDate;Time;a\n;;°C\n13/03/24;9:00 AM;1,5\n13/03/24;9:01 AM;NA\n13/03/24;9:02 AM;2,5\nEnd\n"),
    readAndWrite,
  ],
  [
    "aligned text",
    Buffer.from("t                    a\n1700000000000000001  1\n1700000000000000102  5\n"),
    readAndWrite,
  ],
  ["streamed CSV", Buffer.from(CSV), readAsStream],
  ["gzip", gzipSync(CSV), readAndWrite],
  ["JSON", await saved("json"), readAndWrite],
  ["JSON Lines", await saved("jsonl"), readAndWrite],
  ["GeoJSON", await saved("geojson"), readAndWrite],
  ["GPX", await saved("gpx"), readAndWrite],
  ["Parquet", await saved("parquet"), readAndWrite],
  ["nested Parquet", fixture("arrow-pages.parquet"), readAndWrite],
  ["zip", zipSync({ "a.csv": Buffer.from(CSV) }, { mtime: "2024-01-01" }), readAndWrite],
  ...[
    "split-time.txt",
    "no-year.csv",
    "two-tables.csv",
    "keyed-by-time.json",
    "nested-pairs.json",
    "point-times.geojson",
  ].map((name) => [name, fixture(`files/${name}`), readAndWrite]),
  [
    "xlsx",
    workbook([
      ["t", "a"],
      [0, 1],
      [1, 5],
    ]),
    readAndWrite,
  ],
  [".mrp", MRP, readAndWrite],
  [".mrp behind its checksums", MRP, decodeMended],
  [".ts", Buffer.from("@classLabel true a b\n@data\n1,2,3:4,5,6:a\n1,?,3:4,5,6:b\n"), readLabelled],
])("damaged %s gives a result or a typed error", async (_format, file, read) => {
  await read(Uint8Array.from(file));
  await fc.assert(
    fc.asyncProperty(damaged(file), async (bytes) => {
      try {
        await read(bytes);
      } catch (error) {
        expect(error, error.stack).toBeInstanceOf(MrpycaError);
      }
    }),
  );
});
