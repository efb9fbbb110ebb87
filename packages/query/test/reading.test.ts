// What an archive's sums and levels spare, and that they follow it as it grows.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { fileBehind } from "@mrpyca/store/archive/internal";
import { openArchiveWriter } from "@mrpyca/store/node";
import { scratchFolder, seededRandom } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { stats, when } from "../src/index.js";
import { inVersion2 } from "./plants.mjs";

const ROWS = 4 * 65_536;
const START = Date.parse("2024-05-01T00:00:00Z");
const SUMMED = ["count", "min", "max", "mean", "sum", "std"];

/** Noise about an offset, with a spike in every 20,000 rows, and one hot hour. */
function plantOf(rows, offset = 0) {
  const random = seededRandom(3);
  const valueAt = (row) => (row % 20_000 === 777 || (row >= 100_000 && row < 103_600) ? 90 : 70) + random.normal();
  const temp = Float64Array.from({ length: rows }, (_, row) => (100 * offset + Math.round(100 * valueAt(row))) / 100);
  return { temp, time: temp.map((_, row) => START + 1000 * row) };
}

const seriesOf = ({ time, ...channels }) => createSeries({ channels, time, epochUnit: "ms" });
const plant = plantOf(ROWS);
const bytes = pack(seriesOf(plant));
const shareOf = ({ explain }) => explain.bytesRead / explain.bytesTotal;

it("takes hours from the sums, with the very figures that version 2 gives from its rows", async () => {
  const options = { every: "1h", measures: SUMMED, zone: "Asia/Kathmandu" };
  const [summed, read] = [
    await stats(await openArchive(bytes), options),
    await stats(await openArchive(inVersion2(seriesOf(plant))), options),
  ];
  expect(summed.stats).toEqual(read.stats);
  expect([shareOf(summed) < 0.02, shareOf(read) > 0.7]).toEqual([true, true]);
});

it("decodes only the edges of a range", async () => {
  const range = { from: START + 12_345_000, until: START + 234_567_000 };
  const answer = await stats(await openArchive(bytes), range);
  expect(answer.stats).toEqual((await stats(seriesOf(plant), range)).stats);
  expect(shareOf(answer)).toBeLessThan(0.06);
});

it("loses no digits to an offset", async () => {
  const figuresAt = async (offset) =>
    (await stats(await openArchive(pack(seriesOf(plantOf(ROWS, offset)))), { measures: ["mean", "std"] })).stats[0]
      .channels.temp;
  const [near, far] = [await figuresAt(0), await figuresAt(1e11)];
  expect(far.std).toBe(near.std);
  expect(far.mean).toBeCloseTo(1e11 + near.mean, 4);
});

it("never reads a stretch that is too short for a period", async () => {
  const ask = async (options) => when(await openArchive(bytes), { where: "temp > 80", ...options });
  const [all, long, longer] = [await ask({}), await ask({ for: "1h" }), await ask({ for: "3h" })];
  expect([all.periods.length, long.periods, longer.periods]).toMatchObject([
    14,
    [{ start: 100_000, seconds: 3600 }],
    [],
  ]);
  expect(shareOf(all)).toBeLessThan(0.2);
  expect(shareOf(long)).toBeLessThan(0.5 * shareOf(all));
  expect(shareOf(longer)).toBeLessThan(0.01);
});

it("goes to the rows where sums or levels are damaged, and stops where rows are", async () => {
  const { root } = fileBehind(await openArchive(bytes));
  const damaged = (tiles) =>
    openArchive(bytes.map((byte, i) => (tiles.some(({ offset }) => i === offset + 2) ? ~byte : byte)));
  const summary = [...root.summary.levels[1], ...root.summary.sums.flatMap(({ sums }) => sums)];
  for (const ask of [
    (archive) => stats(archive, { every: "1h" }),
    (archive) => when(archive, { where: "temp > 80" }),
  ]) {
    const [sound, answer] = [await ask(await openArchive(bytes)), await ask(await damaged(summary))];
    expect(answer).toMatchObject({
      ...sound,
      explain: {},
      warnings: [expect.stringContaining("the rows themselves were read")],
    });
    await expect(ask(await damaged([...summary, root.blocks[0].tracks[1].tiles[0]]))).rejects.toMatchObject({
      code: "DAMAGED",
    });
  }
});

it("keeps its sums through a new channel and a merge of late rows", async () => {
  const path = join(scratchFolder(onTestFinished), "a.mrp");
  const partOf = (holds, more = {}) =>
    seriesOf(
      Object.fromEntries(
        Object.entries({ ...plant, ...more }).map(([name, values]) => [name, values.filter((_, row) => holds(row))]),
      ),
    );
  const isLate = (row) => row >= 50_000 && row < 50_500;
  const flow = plant.temp.map((value, row) => (row < 200_000 ? Number.NaN : value));
  for (const part of [
    partOf((row) => row < 200_000 && !isLate(row)),
    partOf((row) => row >= 200_000, { flow }),
    partOf(isLate),
  ]) {
    const writer = await openArchiveWriter(path, { append: true, sort: true });
    await writer.write(part).finally(writer.close);
  }
  const options = { every: "1h", measures: SUMMED };
  const answer = await stats(await openArchive(readFileSync(path)), options);
  expect(answer.stats).toEqual((await stats(seriesOf({ ...plant, flow }), options)).stats);
  // The last rows of an archive that grows have no sums yet.
  const early = await stats(await openArchive(readFileSync(path)), { ...options, until: START + 54 * 3_600_000 - 1 });
  expect(shareOf(early)).toBeLessThan(0.02);
});

it("follows a period and a bucket from one page into the next", { tags: "long" }, async () => {
  const page = 64 * 65_536;
  const long = plantOf(page + 200_000);
  long.temp.fill(95, page - 400, page + 400);
  const [series, archive] = [seriesOf(long), await openArchive(pack(seriesOf(long)))];
  const [first] = fileBehind(archive).pages;
  const [blocks, again] = await Promise.all([first.blocks(), first.blocks()]);
  expect(again, "a page is read once").toBe(blocks);
  for (const where of ["temp > 80", "change(temp, 1h) > 15"]) {
    const { periods } = await when(archive, { where, for: "10min" });
    expect(periods).toEqual((await when(series, { where, for: "10min" })).periods);
    expect(periods.at(-1)).toMatchObject({ start: page - 400, seconds: 800 });
  }
  for (const options of [{ every: "1d" }, { every: "1h", measures: ["timeMean"], from: START + 1000 * page - 500 }])
    expect((await stats(archive, options)).stats).toEqual((await stats(series, options)).stats);
});

it("reports progress, and stops at a signal", async () => {
  const stop = new AbortController();
  const shares = [];
  const onProgress = (share) => shares.push(share) === 2 && stop.abort(new Error("Enough."));
  await expect(
    stats(await openArchive(bytes), { measures: ["median"], onProgress, signal: stop.signal }),
  ).rejects.toThrow("Enough.");
  expect(shares).toEqual([0.25, 0.5]);
});

it("dismisses a page by its coarsest level, where no row of it can satisfy the condition", async () => {
  const archive = await openArchive(bytes);
  await when(archive, { where: "temp > 200" });
  const [coarsest] = fileBehind(archive).root.summary.levels[1];
  const { periods, explain } = await when(archive, { where: "temp > 200 or temp < 0" });
  expect([periods, explain.bytesRead]).toEqual([[], coarsest.inline ? 0 : coarsest.length]);
});

it("ends a period with its block or its page, though all that follows is dismissed", { tags: "long" }, async () => {
  const [block, page] = [65_536, 64 * 65_536];
  const temp = new Float64Array(page + 4 * block).map((_, row) => 70 + (row % 7));
  temp.fill(95, 3 * block - 700, 3 * block).fill(95, page - 800, page);
  const archive = await openArchive(pack(seriesOf({ temp, time: temp.map((_, row) => START + 1000 * row) })));
  expect((await when(archive, { where: "temp > 90" })).periods).toMatchObject([
    { end: 3 * block - 1, seconds: 700 },
    { end: page - 1, seconds: 800 },
  ]);
});

it("keeps a bucket open until the line into the next block has been drawn", async () => {
  const ramp = Float64Array.from({ length: 66_001 }, (_, row) => 7 * row);
  const series = seriesOf({ ramp, time: ramp.map((seconds) => START + 1000 * seconds) });
  const { stats: buckets } = await stats(series, { every: "10s", measures: ["timeMean"] });
  const isOff = ({ channels }, b) => !(Math.abs(channels.ramp.timeMean - (10 * b + 5)) < 1e-6);
  expect([buckets.length, buckets.slice(0, -1).findIndex(isOff)]).toEqual([46_201, -1]);
});

it("finds the same quantiles by selection, in a day, as by counting, in more rows than may wait", async () => {
  const sizes = [1, 2, 3, 1000, 86_400, 300_000];
  const shapes = [(row) => row, (row) => -row, () => 5, (row) => row % 2, (row) => Math.abs(row - 43_200), Math.sin];
  for (const [valueAt, size] of shapes.flatMap((shape) => sizes.map((own) => [shape, own]))) {
    const values = Float64Array.from({ length: size }, (_, row) => valueAt(row) + 0);
    const { stats: whole } = await stats(createSeries({ channels: { values } }), {
      measures: ["median", "p100", "p0"],
    });
    const sorted = values.toSorted();
    const { median, p0, p100 } = whole[0].channels.values;
    expect([p0, p100]).toEqual([sorted[0], sorted[size - 1]]);
    expect(median).toBeCloseTo((sorted[(size - 1) >> 1] + sorted[size >> 1]) / 2, 12);
  }
});

it("refuses a result that is too large to hold", { tags: "long" }, async () => {
  const flag = Float64Array.from({ length: 4_200_000 }, (_, row) => row % 2);
  await expect(when(createSeries({ channels: { flag } }), { where: "flag = 1" })).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("over 2,000,000 rows"),
  });
  const wide = createSeries({ channels: new Array(100).fill(flag.subarray(0, 3000)) });
  const measures = Array.from({ length: 100 }, (_, share) => `p${share}`);
  await expect(stats(wide, { every: 1, measures })).rejects.toThrow("over 24,000,000 figures");
});
