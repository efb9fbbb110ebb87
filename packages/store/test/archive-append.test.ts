import { spawn } from "node:child_process";
import { appendFileSync, chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { openArchiveFile, openArchiveWriter } from "@mrpyca/store/node";
import { seededRandom, stop, waitForText } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { append, largestError, newPath, plain, readAll, walks } from "./archives.mjs";

const [values] = walks(400_000);
const times = values.map((_, row) => 10 * row);
const part = (first, end, isTimed = true) =>
  createSeries({ channels: [values.subarray(first, end)], time: isTimed ? times.subarray(first, end) : undefined });

it("holds every row once and within its bound, after any appends that overlap", async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 5000), fc.constantFrom(0, 1, 40, 3000, 9000, 66_000)), {
    maxLength: 6,
  });
  await fc.assert(
    fc.asyncProperty(steps, fc.constantFrom(undefined, 0.7), async (appends, maxError) => {
      const path = newPath();
      let rows = 100;
      await append(path, part(0, rows), { maxError });
      for (const [repeated, added] of appends.filter(([a, b]) => a + b > 0)) {
        expect(await append(path, part(Math.max(0, rows - repeated), rows + added))).toEqual([]);
        rows += added;
      }
      const archive = await openArchive(readFileSync(path));
      const stored = await archive.read();
      expect(largestError(times.subarray(0, rows), stored.time)).toBe(0);
      expect(largestError(values.subarray(0, rows), stored.channels[0])).toBeLessThanOrEqual(maxError ?? 0);
      expect(
        largestError(values.subarray(0, rows), (await archive.read({ maxError: 30 })).channels[0]),
      ).toBeLessThanOrEqual(30);
      const [{ max }] = (await archive.view({ width: 3 })).lines;
      expect(Math.max(...max)).toBeGreaterThanOrEqual(stored.channels[0].reduce((a, b) => Math.max(a, b)));
    }),
    { numRuns: 40 },
  );
});

it("goes on across the end of a page, and through the copies that tidy the file", async () => {
  const path = newPath();
  const wave = new Float64Array(4_300_000).map((_, row) => Math.round(40 * Math.sin(row / 3000)) + 0);
  const cuts = [0, 4_100_000, 4_150_000, 4_194_303, 4_194_305, 4_250_000, 4_300_000];
  for (const [i, end] of cuts.slice(1).entries()) {
    const time = new Float64Array(end - cuts[i]).map((_, row) => cuts[i] + row);
    await append(path, createSeries({ channels: [wave.subarray(cuts[i], end)], time }));
  }
  const archive = await openArchive(readFileSync(path));
  expect(largestError(wave, (await archive.read()).channels[0])).toBe(0);
  expect(largestError(wave, (await archive.read({ maxError: 3 })).channels[0])).toBeLessThanOrEqual(3);
  expect(statSync(path).size).toBeLessThan(1.15 * pack(await archive.read()).length);
});

it("stays near the size of one pack after many small appends", async () => {
  const path = newPath();
  const writer = await openArchiveWriter(path);
  for (let row = 0; row < 15_000; row += 50) {
    await writer.write(part(row, row + 50));
    await writer.flush();
  }
  await writer.close();
  expect(statSync(path).size).toBeLessThan(1.15 * pack(part(0, 15_000)).length);
});

it("fixes a percentage at the first pack, for each group", async () => {
  const path = newPath();
  const rowsOf = (first, by, channel) =>
    createSeries({ channels: [channel], by: { by }, time: by.map((_, i) => first + i) });
  await append(path, rowsOf(0, ["a", "a", "b", "b"], [0, 10, 0, 1000]), { maxError: "10%" });
  const later = [50_000.3, 70_000.6, 50_000.3];
  await append(path, rowsOf(4, ["a", "a", "b"], later), { maxError: "10%" });
  expect((await openArchive(readFileSync(path))).channels[0].maxError).toBe(100);
  expect(largestError(later.slice(0, 2), (await readAll(path)).channels[0].subarray(4, 6))).toBeLessThanOrEqual(1);
  await expect(append(path, rowsOf(9, ["a"], [1]), { maxError: "1%" })).rejects.toThrow(
    /within 10%, which its first pack fixed/,
  );
});

it("keeps rows that repeat within one input, and both of two that differ at one time", async () => {
  const path = newPath();
  await append(path, createSeries({ channels: [[1, 2]], time: [0, 1] }));
  await append(path, createSeries({ channels: [[2, 2, 3]], time: [1, 1, 2] }));
  const warnings = await append(path, createSeries({ channels: [[4]], time: [2] }));
  expect([...(await readAll(path)).channels[0]]).toEqual([1, 2, 2, 3, 4]);
  expect(warnings).toEqual([expect.stringMatching(/1 new row had the time of a row/)]);
});

it("knows rows without times by their place: a file that has grown, or the last rows again", async () => {
  const path = newPath();
  for (const [first, end] of [
    [0, 500],
    [0, 800],
    [800, 900],
    [800, 900],
    [0, 900],
  ])
    await append(path, part(first, end, false));
  expect(largestError(values.subarray(0, 900), (await readAll(path)).channels[0])).toBe(0);
});

it("takes nanoseconds into an archive of milliseconds", async () => {
  const path = newPath();
  await append(path, createSeries({ channels: [[1]], time: [new Date(5)] }));
  await append(path, createSeries({ channels: [[2]], time: [6_000_001n], epochUnit: "ns" }));
  expect(plain(await readAll(path)).times).toEqual([5_000_000n, 6_000_001n]);
});

it("shows a reader the state that it opened, and nothing that is not committed", async () => {
  const path = newPath();
  await append(path, part(0, 1000));
  const early = await openArchiveFile(path);
  onTestFinished(early.close);
  const writer = await openArchiveWriter(path, { append: true });
  await writer.write(part(1000, 400_000));
  expect((await readAll(path)).rows).toBe(1000);
  await writer.close();
  expect([(await early.read()).rows, (await readAll(path)).rows]).toEqual([1000, 400_000]);
});

it("makes a second writer wait for the first", async () => {
  const path = newPath();
  const first = await openArchiveWriter(path);
  const second = append(path, part(10, 20));
  await pause(300);
  await first.write(part(0, 10));
  await first.close();
  await second;
  expect(largestError(values.subarray(0, 20), (await readAll(path)).channels[0])).toBe(0);
  expect(readdirSync(join(path, ".."))).toEqual(["a.mrp"]);
});

it("follows a link, keeps permissions, and drops what a dead writer left after the root", async () => {
  const path = newPath();
  await append(path, part(0, 10));
  chmodSync(path, 0o640);
  appendFileSync(path, "half of a block");
  symlinkSync(path, `${path}.link`);
  await append(`${path}.link`, part(10, 20));
  expect([(await readAll(path)).rows, statSync(path).mode & 0o777]).toEqual([20, 0o640]);
  expect(readFileSync(path).includes("half of a block")).toBe(false);
});

it("keeps all that was committed when a writer is killed at any moment, and shows readers whole states meanwhile", {
  tags: ["long"],
}, async () => {
  const path = newPath();
  const random = seededRandom(fc.sample(fc.nat(), 1)[0]);
  const rowsThatHold = async () => {
    const archive = await openArchiveFile(path);
    const { time, channels, rows } = await archive.read().finally(archive.close);
    expect(channels[0].every((value, row) => time[row] === row && value === (row * row) % 1009)).toBe(true);
    return rows;
  };
  for (let kills = 0, rows = 0; kills < 15; kills++) {
    const child = spawn(process.execPath, [
      fileURLToPath(new URL("appender.mjs", import.meta.url)),
      path,
      String(rows),
    ]);
    onTestFinished(() => stop(child));
    let printed = "";
    child.stdout.on("data", (text) => {
      printed += text;
    });
    await waitForText(child.stdout, /\d+\n/);
    expect(await rowsThatHold()).toBeGreaterThan(rows);
    await pause(random.below(80));
    await stop(child);
    rows = await rowsThatHold();
    expect(rows).toBeGreaterThanOrEqual(Number(printed.trim().split("\n").at(-1)));
  }
});
