import { readFileSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { openArchiveWriter } from "@mrpyca/store/node";
import { scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { inspect, MrpycaError, motifs, open, pack, search, simplify, unpack } from "mrpyca";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { csvOfRows, readings } from "./readings.mjs";

const ROWS = readings(3000);
const ARCHIVE = (await pack(ROWS)).data;
const folder = scratchFolder(afterAll, {
  "a.csv": csvOfRows(ROWS),
  "a.mrp": ARCHIVE,
  "empty.csv": "t,v\n",
  "damaged.mrp": ARCHIVE.map((byte, i) => (i > 1000 && i < 4000 ? 0 : byte)),
});
const at = (name) => `${folder}/${name}`;

it.each([
  ["a missing file", () => inspect(at("none.csv")), { code: "NOT_FOUND", file: at("none.csv") }],
  ["an unknown option", () => simplify(ROWS, { segmnets: 9 }), { code: "INVALID_OPTION", option: "segmnets" }],
  ["a bad amount", () => simplify(ROWS, { maxError: "much" }), { code: "INVALID_OPTION", option: "maxError" }],
  ["a bad duration", () => unpack(ARCHIVE, { step: "soon" }), { code: "INVALID_OPTION", option: "step" }],
  ["a bad time", () => unpack(ARCHIVE, { from: "yesterday" }), { code: "INVALID_OPTION", option: "from" }],
  ["a bad count", () => motifs(ROWS, { k: 0 }), { code: "INVALID_OPTION", option: "k" }],
  ["a group that is not there", () => motifs(ROWS, { group: "x" }), { code: "INVALID_OPTION", option: "group" }],
  ["a column that a table lacks", () => simplify(at("a.csv"), { columns: "rpm" }), { code: "UNKNOWN_COLUMN" }],
  ["a column that an archive lacks", () => unpack(ARCHIVE, { columns: ["rpm"] }), { code: "UNKNOWN_COLUMN" }],
  ["a table with no rows", () => simplify(at("empty.csv")), { code: "NO_ROWS", file: at("empty.csv") }],
  ["a table to unpack", () => unpack(at("a.csv")), { code: "NOT_AN_ARCHIVE", file: at("a.csv") }],
  ["a damaged archive", () => unpack(at("damaged.mrp")), { code: "DAMAGED", file: at("damaged.mrp") }],
  ["a folder for a file", () => pack(ROWS, { output: at("a.csv/a.mrp") }), { code: "FILE_ERROR" }],
  [
    "an append to a table",
    () => pack(ROWS, { output: `${scratchFolder(onTestFinished, { "a.mrp": "t,v\n1,2\n" })}/a.mrp`, append: true }),
    { code: "NOT_AN_ARCHIVE" },
  ],
  [
    "rows that share no channel with the archive",
    () => pack([{ time: "2025-01-01T00:00:00Z", rpm: 1 }], { output: at("a.mrp"), append: true }),
    { code: "SCHEMA_MISMATCH" },
  ],
  ["a stream of objects", () => pack(Readable.from(ROWS)), { code: "INVALID_INPUT" }],
  ["what is no input", () => open(42), { code: "INVALID_INPUT" }],
])("%s has its code, and its message names no flag", async (_, call, expected) => {
  const error = await call().catch((reason) => reason);
  expect(error).toBeInstanceOf(MrpycaError);
  expect({ code: error.code, option: error.option, file: error.file }).toMatchObject(expected);
  expect(error.message).not.toMatch(/(^| )--?[a-z]/);
});

it("a row at fault is named by its line", async () => {
  const file = at("bad.csv");
  writeFileSync(file, `${csvOfRows(ROWS.slice(0, 200))}soon,1,2\n${csvOfRows(ROWS.slice(200)).replace(/.*\n/, "")}`);
  await expect(pack(file, { time: "time" })).rejects.toMatchObject({ code: "BAD_ROW", file, line: 202 });
});

it("an archive that another writer holds is LOCKED", async () => {
  const output = `${scratchFolder(onTestFinished, { "a.mrp": ARCHIVE })}/a.mrp`;
  const writer = await openArchiveWriter(output);
  onTestFinished(() => writer.close());
  await expect(pack(ROWS, { output, append: true })).rejects.toMatchObject({ code: "LOCKED", file: output });
});

it("a host tells of a file that is not there, and of one that has changed", async () => {
  const host = await startStaticHost({ "/a.mrp": (await pack(readings(100_000))).data });
  onTestFinished(() => host.close());
  await expect(search(`${host.url}/b.mrp`, { rows: "0:9" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  const recording = await open(`${host.url}/a.mrp`);
  host.etag = '"2"';
  await expect(recording.read()).rejects.toMatchObject({ code: "FILE_CHANGED" });
});

it("a file that fails in a folder has its code in the result", async () => {
  const cwd = scratchFolder(onTestFinished, { "in/a.csv": readFileSync(at("a.csv")), "in/b.csv": "t,v\n" });
  const { done, files } = await pack(`${cwd}/in`, { output: `${cwd}/out`, jobs: 1 });
  expect([done, files.map(({ code }) => code)]).toEqual([1, [undefined, "NO_ROWS"]]);
});
