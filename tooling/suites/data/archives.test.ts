import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import {
  EXAMPLE_FILES,
  mrpyca,
  mrpycaJson,
  referencePath,
  SENSOR_FILES,
  scratchFolder,
  skipWithout,
} from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { largestError, plain } from "../../../packages/store/test/archives.mjs";

const HIKE = "sensors/hike.gpx";
const seriesIn = async (path, options) => (await readRecording(await openFile(path), options)).series;

it.for([...SENSOR_FILES, ...EXAMPLE_FILES])(
  "%s comes back from an archive, exactly or within a bound",
  async (file, test) => {
    skipWithout(test, [file]);
    const cwd = scratchFolder(onTestFinished);
    const original = await seriesIn(referencePath(file));
    // The reader lends a time to the points of a track that have none, which `pack` does only on request.
    const pack = ["pack", referencePath(file), ...(file === HIKE ? ["--time", "time"] : [])];
    mrpycaJson([...pack, "-o", "exact.mrp"], { cwd });
    const stored = await seriesIn(join(cwd, "exact.mrp"));
    expect({ ...plain(stored), channels: [] }).toEqual({ ...plain(original), channels: [] });
    for (const [c, values] of original.channels.entries()) expect(largestError(values, stored.channels[c])).toBe(0);

    const report = mrpycaJson([...pack, "-o", "near.mrp", "--max-error", "1%"], { cwd });
    expect(report.bytes).toBeLessThan(readFileSync(join(cwd, "exact.mrp")).length * 1.02);
    expect(mrpyca(["unpack", "near.mrp", "-o", "near.csv"], { cwd }).status).toBe(0);
    const near = await seriesIn(join(cwd, "near.csv"), { columns: original.names, by: "none" });
    expect(plain(near).times).toEqual(plain(original).times);
    for (const [c, values] of original.channels.entries()) {
      expect(largestError(values, near.channels[c])).toBeLessThanOrEqual(report.channels[c].maxError);
    }
  },
);

it("an archive of a hike has no time for the points that had none", (test) => {
  skipWithout(test, [HIKE]);
  const cwd = scratchFolder(onTestFinished);
  mrpycaJson(["pack", referencePath(HIKE), "-o", "hike.mrp"], { cwd });
  const rows = mrpyca(["unpack", "hike.mrp"], { cwd }).stdout.trimEnd().split("\n").slice(1);
  expect([rows.length, rows.filter((row) => row.startsWith(",")).length]).toEqual([871, 358]);
});
