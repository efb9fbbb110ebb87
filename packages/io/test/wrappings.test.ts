import { gzipSync } from "node:zlib";
import { readLabelled, readRecording } from "@mrpyca/io";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { channelsOf } from "./recordings.js";

const CSV = "t,a\n0,5\n1,7\n";
const zip = (files, level) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level });

describe("code pages", () => {
  const fileWith = (hex) => Buffer.concat([Buffer.from("t,"), Buffer.from(hex, "hex"), Buffer.from("\n0,1\n1,5\n")]);

  it.each([
    ["shift_jis", "温度", "89b79378"],
    ["shift_jis", "気圧", "8b4388b3"],
    ["gb18030", "电压", "b5e7d1b9"],
    ["gb18030", "相对湿度", "cfe0b6d4caaab6c8"],
    ["windows-1253", "Θερμοκρασία", "c8e5f1ecefeaf1e1f3dfe1"],
    ["windows-1253", "Πίεση", "d0dfe5f3e7"],
    ["windows-1251", "Давление", "c4e0e2ebe5ede8e5"],
    ["koi8-r", "Давление", "e4c1d7ccc5cec9c5"],
    ["windows-1252", "Größe", "4772f6df65"],
  ])("%s is told from the name %s", async (encoding, name, hex) => {
    const { series, decisions, warnings } = await readRecording(fileWith(hex));
    expect([decisions.encoding, series.names, warnings]).toEqual([
      encoding,
      [name],
      [expect.stringContaining("`encoding")],
    ]);
  });

  it("that cannot be told apart are both shown", async () => {
    const { warnings } = await readRecording(fileWith("bfc2b5b5"));
    expect(warnings).toEqual([expect.stringContaining('`encoding: "euc-kr"` gives "온도"')]);
  });
});

describe("a zip file", () => {
  it("is read if it holds one table", async () => {
    const recording = await readRecording(zip({ "README.txt": "Hello", "__MACOSX/._a.csv": "x", "data/a.csv": CSV }), {
      name: "logs.zip",
    });
    expect([recording.name, channelsOf(recording)]).toEqual(["logs.zip/data/a.csv", { a: [5, 7] }]);
  });

  it("has several listed, and chosen by name or number", async () => {
    const file = zip({ "a.csv": CSV, "b.json": '{"b":[1,3]}' });
    await expect(readRecording(file)).rejects.toThrow(
      /zip file with 2 tables: 1, "a.csv"; 2, "b.json". Choose one with `table`/,
    );
    for (const table of ["b.json", 2]) expect(channelsOf(await readRecording(file, { table }))).toEqual({ b: [1, 3] });
  });

  it("hands table none on to its one table, of any format", async () => {
    for (const files of [{ "a.csv": CSV }, { "a.json": '{"t":[0,1],"a":[5,7]}' }]) {
      expect(channelsOf(await readRecording(zip(files), { table: "none" }))).toEqual({ a: [5, 7] });
    }
  });

  it("is refused if a digit in it has changed", async () => {
    const file = Buffer.from(zip({ "a.csv": CSV }, 0));
    file.write("9", file.indexOf("0,5") + 2);
    await expect(readRecording(file)).rejects.toThrow(/not a readable zip file: the checksum/);
  });
});

it("reads a gzipped labelled set", async () => {
  expect((await readLabelled(gzipSync("@classLabel true up\n@data\n1,2,3:up\n"), { name: "a.ts.gz" })).labels).toEqual([
    "up",
  ]);
});

it.each([
  ["an EDF recording", `0${" ".repeat(7)}${"patient".padEnd(160)}01.03.2412.00.00512     `],
  ["an HDF5 or NetCDF-4 file", "\x89HDF\r\n\x1a\n\0\0"],
  ["a binary Campbell table", '"TOB1","Roof","CR1000"'],
  ["a TDMS file", "TDSm\x0e\0\0\0"],
  ["a MATLAB file", "MATLAB 5.0 MAT-file, Platform: GLNXA64"],
  ["a FIT activity", "\x0e\x10\x43\x08\x78\x06\0\0.FIT"],
  ["compressed with xz", "\xfd7zXZ\0\0"],
  [
    "an OpenDocument file",
    Buffer.from(zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }, 0)).toString("latin1"),
  ],
])("says that a file is %s", async (what, start) => {
  await expect(readRecording(Buffer.from(start, "latin1"), { name: "a.dat" })).rejects.toThrow(
    `a.dat is ${what}, which mrpyca does not read.`,
  );
});

it("reads a table whose first name only starts like a signature", async () => {
  expect((await readRecording('"TOBS","TMAX"\n5,9\n2,7\n')).series.names).toEqual(["TOBS", "TMAX"]);
});
