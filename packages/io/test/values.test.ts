import { readRecording, writeRecording } from "@mrpyca/io";
import { pack } from "@mrpyca/store";
import { expect, it } from "vitest";
import { bytesOf, channelsOf, readCase, written } from "./recordings.js";

it("names both units where a column changes its own, and does not advise dropping the value", async () => {
  const { message } = await readCase("mixed-units.csv").catch((error) => error);
  expect(message).toMatch(/line 4: "1.02 GiB" is in "GiB", but column "RAM used" is in "MiB"/);
  expect(message).not.toMatch(/`missing/);
});

it.each([
  ["t,a,b\n0,1,9 B\n1,5,2 kB\n2,2,3 MB\n", /"b" mixes the units "B", "kB", "MB"/],
  ["t,a\n0,1.2 K\n1,900\n2,1.1 K\n", /"900" in column "a" has no unit/],
])("warns of other mixed units %#", async (text, warning) => {
  expect((await readRecording(text)).warnings).toEqual([expect.stringMatching(warning)]);
});

it("warns of whole numbers that it rounds, and writes every digit of them", async () => {
  const recording = await readCase("large-counter.csv");
  expect(recording.warnings).toEqual([expect.stringMatching(/1152921504606846977 in column "bytes".*under 256/)]);
  expect(await written(writeRecording(recording, [2], { format: "jsonl" }))).toBe(
    '{"time":2,"bytes":1152921504606847076}\n',
  );
  const parquet = await readRecording(await bytesOf(writeRecording(recording, [0, 2], { format: "parquet" })));
  expect(await written(writeRecording(parquet, [1], { format: "csv" }))).toBe("time,bytes\n2,1152921504606847076\n");
});

it("does not warn of large numbers that lose nothing", async () => {
  expect((await readRecording("t,a\n0,1e20\n1,1152921504606846976\n2,3e19\n")).warnings).toEqual([]);
});

it("keeps the zero in front of a station's number", async () => {
  expect((await (await readCase("format-row.txt")).select([0])).rows[0][1]).toBe("01234567");
});

it("warns of 99 only where it stands far apart", async () => {
  expect((await readCase("split-time.txt")).warnings).toEqual([
    expect.stringMatching(/^99 in column "WVHT".*`missing: \[99\]`\./),
  ]);
  expect((await readRecording("t,rh\n0,60\n1,99\n2,99\n3,99\n4,85\n")).warnings).toEqual([]);
});

it("takes a column's missing value in a .mrp file too, and warns of a name that is no column", async () => {
  const text = "t,dir,wave\n0,99,1.5\n1,20,99\n2,300,1.1\n";
  for (const input of [text, pack((await readRecording(text)).series)]) {
    const named = await readRecording(input, { missing: ["wave=99"] });
    expect([channelsOf(named), named.warnings]).toEqual([{ dir: [99, 20, 300], wave: [1.5, NaN, 1.1] }, []]);
    const { warnings } = await readRecording(input, { missing: ["wav=99", "a=b"] });
    expect(warnings.filter((warning) => warning.includes("no column"))).toEqual([expect.stringContaining('"wav"')]);
  }
});

it("advises a code for its own columns, where it is a reading in another", async () => {
  const text = "t,dir,wave height\n0,99,1.5\n1,20,99\n2,300,1.1\n";
  expect((await readRecording(text)).warnings).toEqual([expect.stringMatching(/`missing: \["3=99"\]`\./)]);
  for (const entry of ["3=99", "wave height=99", "Wave Height=99"]) {
    expect(channelsOf(await readRecording(text, { missing: [entry] }))).toEqual({
      dir: [99, 20, 300],
      "wave height": [1.5, NaN, 1.1],
    });
  }
});
