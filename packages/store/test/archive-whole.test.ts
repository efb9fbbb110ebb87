// What an open archive tells of itself, and the reads that take a group or give every column.
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { openArchiveFile } from "@mrpyca/store/node";
import { scratchFolder, seededRandom } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const ROWS = 150_000;
const random = seededRandom(1);
const rows = Array.from({ length: ROWS }, (_, row) => row);
/** Two pumps report in turn, and pause after every 5,000 rows. */
const time = rows.map((row) => 1000 + 10 * row + 400_000 * Math.floor(row / 5000));
const pump = rows.map((row) => (row % 2 ? "north" : "0042"));
const mode = rows.map((row) => (row % 1000 < 900 ? "on" : "off"));
const flow = rows.map((row) => (row % 777 === 0 ? Number.NaN : Math.round(1000 * random.normal()) / 100));
const BYTES = pack(createSeries({ channels: { flow }, time, by: { pump }, states: { mode } }));

async function allOf(batches) {
  const all = { rowNumbers: [], time: [], columns: {} };
  for await (const batch of batches) {
    all.rowNumbers = all.rowNumbers.concat([...batch.rowNumbers]);
    all.time = all.time.concat([...batch.time]);
    for (const [name, cells] of Object.entries(batch.columns)) {
      all.columns[name] = (all.columns[name] ?? []).concat([...cells]);
    }
  }
  return all;
}

it("tells its extent, groups and columns from the directory", async () => {
  const archive = await openArchive(BYTES);
  expect(archive).toMatchObject({
    extent: { from: time[0], until: time.at(-1) },
    groups: ["0042", "north"],
    bytes: BYTES.length,
  });
  expect(Object.fromEntries(archive.columns.map(({ name, role }) => [name, role]))).toEqual({
    time: "time",
    pump: "group",
    flow: "channel",
    mode: "state",
  });
});

it("without times, has its rows as its extent", async () => {
  const archive = await openArchive(pack(createSeries({ channels: { v: [3, 1, 4] } })));
  expect([archive.extent, archive.groups]).toEqual([{ from: 0, until: 2 }, []]);
});

it("streams every column", async () => {
  const archive = await openArchive(BYTES);
  expect(await allOf(archive.batches())).toEqual({ rowNumbers: rows, time, columns: { pump, flow, mode } });
});

it("reads, streams and views one group of a range", async () => {
  const archive = await openArchive(BYTES);
  const range = { from: time[60_001], until: time[70_000], group: "north" };
  const wanted = rows.slice(60_001, 70_001).filter((row) => pump[row] === "north");
  const values = wanted.map((row) => flow[row]);
  expect([...(await archive.read(range)).channels[0]]).toEqual(values);
  expect(await allOf(archive.batches({ ...range, columns: ["flow"] }))).toMatchObject({
    rowNumbers: wanted,
    columns: { flow: values },
  });
  const { lines } = await archive.view({ ...range, width: 50 });
  expect(lines.map(({ group }) => group)).toEqual(["north"]);
  expect(Math.max(...lines[0].max)).toBeGreaterThanOrEqual(Math.max(...values.filter(Number.isFinite)));
  await expect(archive.read({ group: "42" })).rejects.toMatchObject({ code: "INVALID_OPTION", option: "group" });
});

it("charts a short range by its rows, and a long one by its envelope", async () => {
  const archive = await openArchive(BYTES);
  const near = await archive.chart({ from: time[100], until: time[140], width: 800 });
  expect([...near.rows.rowNumbers]).toEqual(expect.arrayContaining(rows.slice(100, 141)));
  expect([...near.rows.series.channels[0]]).toEqual([...near.rows.rowNumbers].map((row) => flow[row]));
  const far = await archive.chart({ width: 20 });
  expect([far.rows, far.lines.length]).toEqual([undefined, 2]);
});

it("gives the same view whatever is read beside it", async () => {
  const alone = await (await openArchive(BYTES)).view({ width: 400 });
  const archive = await openArchive(BYTES);
  const [beside, again] = await Promise.all([
    archive.view({ width: 400 }),
    archive.view({ width: 400 }),
    archive.read(),
    archive.read(),
  ]);
  expect(beside).toEqual(alone);
  expect(again).toEqual(alone);
});

it("closes its file when it is disposed of", async () => {
  const archive = await openArchiveFile(`${scratchFolder(onTestFinished, { "a.mrp": BYTES })}/a.mrp`);
  expect((await archive.read({ rows: [0, 2] })).rows).toBe(2);
  await archive[Symbol.asyncDispose]();
  await expect(archive.read({ rows: [100_000, 100_002] })).rejects.toMatchObject({ code: "FILE_ERROR" });
});
