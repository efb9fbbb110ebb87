// Columns that come and go, rows that come twice or late, and versions.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { createSeries, splitGroups } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { ArchiveFile } from "@mrpyca/store/archive/internal";
import { openArchiveWriter } from "@mrpyca/store/node";
import { seededRandom } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { frameOf, POINTER_AT, pointerTo, valueOfFrame } from "../src/archive/container.js";
import { append, largestError, newPath, plain, readAll, walks } from "./archives.mjs";

const [a, b] = walks(400_000, 2);
const numbers = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
const missing = (rows) => new Array(rows).fill(Number.NaN);

/** Row i is at second i. Each of `channels` has values for all rows. */
function rowsAt(rows, channels = { a }, more = {}) {
  return createSeries({
    channels: Object.fromEntries(Object.entries(channels).map(([name, all]) => [name, rows.map((row) => all[row])])),
    time: rows.map((row) => 1.7e12 + 1000 * row),
    epochUnit: "ms",
    ...more,
  });
}

describe("columns", () => {
  it("are added and left empty, and the old blocks stay as they are", async () => {
    const path = newPath();
    await append(path, rowsAt(numbers(0, 300_000)));
    const before = readFileSync(path);
    const added = await append(path, rowsAt(numbers(300_000, 300_010), { b, a }));
    const lacked = await append(path, rowsAt(numbers(300_010, 300_020), { b }));
    expect([added, lacked]).toEqual([[expect.stringMatching(/adds .*"b"/)], [expect.stringMatching(/lacks .*"a"/)]]);
    expect(readFileSync(path).subarray(18, before.length).equals(before.subarray(18))).toBe(true);
    const { names, channels } = await readAll(path);
    expect(names).toEqual(["a", "b"]);
    expect(largestError([...a.subarray(0, 300_010), ...missing(10)], channels[0])).toBe(0);
    expect(largestError([...missing(300_000), ...b.subarray(300_000, 300_020)], channels[1])).toBe(0);
  });

  it("that began late have no values before that in a view or at a coarse level", async () => {
    const path = newPath();
    await append(path, rowsAt(numbers(0, 200_000)));
    await append(path, rowsAt(numbers(200_000, 400_000), { a, b }));
    const archive = await openArchive(readFileSync(path));
    const [, { start, max }] = (await archive.view({ width: 20 })).lines;
    const drawn = [...max.keys()].filter((i) => !Number.isNaN(max[i]));
    expect(start[drawn[0]]).toBeGreaterThan(1.7e12 + 1000 * 170_000);
    expect(Math.max(...drawn.map((i) => max[i]))).toBeGreaterThanOrEqual(
      b.subarray(200_000).reduce((x, y) => Math.max(x, y)),
    );
    const { channels } = await archive.read({ maxError: 30 });
    expect(largestError([...missing(200_000), ...b.subarray(200_000)], channels[1])).toBeLessThanOrEqual(30);
  });

  it("must include one channel of the archive", async () => {
    const path = newPath();
    await append(path, rowsAt([0, 1]));
    const before = readFileSync(path);
    await expect(append(path, rowsAt([2, 3], { b }))).rejects.toThrow(/no channel/);
    expect(readFileSync(path)).toEqual(before);
  });
});

it.each([
  ["committed", true],
  ["still waiting", false],
])("stores a row once whose twin came to the same writer and is %s", async (_, flushes) => {
  const path = newPath();
  const writer = await openArchiveWriter(path);
  for (const rows of [numbers(0, 70_000), [5, 69_999], numbers(69_990, 70_010), numbers(69_990, 70_010)]) {
    await writer.write(rowsAt(rows));
    if (flushes) await writer.flush();
  }
  await writer.close();
  expect(largestError(a.subarray(0, 70_010), (await readAll(path)).channels[0])).toBe(0);
  expect(writer.warnings).toEqual([]);
});

describe("late rows", () => {
  /** Every row once, in parts: some rows are held back, singly or as a stretch, and come in later parts. */
  function partsOf(count, random) {
    const parts = Array.from({ length: 2 + random.below(3) }, () => []);
    const [start, length, oneIn] = [random.below(count), random.below(count / 2), [3, 1000, 1e5][random.below(3)]];
    for (let row = 0; row < count; row++) {
      const isHeld = (row >= start && row < start + length) || random.below(oneIn) === 0;
      parts[isHeld && row > 0 ? 1 + random.below(parts.length - 1) : 0].push(row);
    }
    return parts.filter(({ length }) => length > 0);
  }

  it("are merged into the order of their group, whether they are new or were stored late", {
    tags: ["long"],
  }, async () => {
    const settings = fc.record({
      count: fc.constantFrom(40, 9000, 150_000),
      maxError: fc.constantFrom(undefined, 0.7),
      isGrouped: fc.boolean(),
      seed: fc.nat(),
    });
    const holds = async ({ count, maxError, isGrouped, seed }) => {
      const random = seededRandom(seed);
      const seriesOf = (rows) =>
        rowsAt(rows, { a }, isGrouped ? { by: { unit: rows.map((row) => "xyz"[row % 3]) } } : {});
      const path = newPath();
      const parts = partsOf(count, random);
      for (const rows of parts) {
        await append(path, seriesOf(rows), { maxError, sort: rows === parts.at(-1) || random.below(2) === 0 });
      }
      const archive = await openArchive(readFileSync(path));
      const stored = await archive.read();
      const coarse = await archive.read({ maxError: 30 });
      const groupOf = (series, unit) => splitGroups(series).find(({ name }) => !isGrouped || name === unit).series;
      for (const unit of isGrouped ? "xyz" : [undefined]) {
        const [given, exact, near] = [seriesOf(numbers(0, count)), stored, coarse].map((all) => groupOf(all, unit));
        expect(largestError(plain(given).times, plain(exact).times)).toBe(0);
        expect(largestError(given.channels[0], exact.channels[0])).toBeLessThanOrEqual(maxError ?? 0);
        expect(largestError(given.channels[0], near.channels[0])).toBeLessThanOrEqual(30);
      }
      expect(archive.warnings).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(settings, holds), { numRuns: 30 });
  });

  it("cost the block that they fall in", async () => {
    const path = newPath();
    const long = walks(2_000_000)[0];
    const rows = numbers(0, long.length).filter((row) => row !== 100_000);
    await append(path, rowsAt(rows, { long }));
    const before = readFileSync(path);
    await append(path, rowsAt([100_000], { long }), { sort: true });
    expect(readFileSync(path).subarray(18, before.length).equals(before.subarray(18))).toBe(true);
    expect(statSync(path).size).toBeLessThan(1.05 * before.length);
    expect(largestError(long, (await readAll(path)).channels[0])).toBe(0);
  });

  it("are told of by the writer that does not sort them", async () => {
    const path = newPath();
    await append(path, rowsAt([0, 1, 4]));
    expect(await append(path, rowsAt([2, 3, 5]))).toEqual([expect.stringMatching(/^2 rows came late/)]);
  });
});

describe("a feature bit of a later mrpyca", () => {
  /** The root gets the schema with these bits. */
  async function withFeatures(reading, writing) {
    const bytes = pack(rowsAt(numbers(0, 20_000)));
    const { offset, length } = (await ArchiveFile.open(bytes)).place;
    const root = valueOfFrame(bytes.subarray(offset, offset + length));
    const [columns, time] = root[7];
    const frame = frameOf(root.with(7, [columns, time, 0, 0, reading, writing]));
    const file = Buffer.concat([bytes.subarray(0, offset), frame]);
    file.set(pointerTo({ offset, length: frame.length }), POINTER_AT);
    return file;
  }

  it("that is needed to read is not taken for damage", async () => {
    await expect(openArchive(await withFeatures(2 ** 20, 0))).rejects.toThrow(/cannot read\. Upgrade mrpyca/);
  });

  it("that is needed to write lets the archive be read, and not changed", async () => {
    const [path, file] = [newPath(), await withFeatures(0, 2 ** 20)];
    writeFileSync(path, file);
    expect((await readAll(path)).rows).toBe(20_000);
    await expect(append(path, rowsAt([20_000]))).rejects.toThrow(/Upgrade mrpyca/);
    expect(readFileSync(path).equals(file)).toBe(true);
  });
});
