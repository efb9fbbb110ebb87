// Reading an archive and writing it as Parquet, beside DuckDB. Each has one thread.
import { execFileSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { basename } from "node:path";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { openArchiveFile } from "@mrpyca/store/node";
import { COMMAND, generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { available, load } from "../data.js";
import { judged, publish, round, table, times } from "../report.js";
import { dateOf, writeLines, writeWalks } from "../tables.js";
import { raceAsync } from "../timing.js";

const ROWS = 4e6;
/** DuckDB keeps a dictionary for so many rows. */
const ROW_GROUP = 122_880;
const LIMITS = { read: 2, parquet: 6 };
const SENSORS = ["ecg-100", "chest-accelerometer", "imu-walk", "skab-pump"].map((name) => `sensors/${name}.csv`);

const folder = scratchFolder((remove) => process.once("exit", remove));
const [TABLE, ARCHIVE, OURS, THEIRS] = ["a.csv", "a.mrp", "ours.parquet", "theirs.parquet"].map(
  (name) => `${folder}/${name}`,
);

function command(...args: string[]): void {
  execFileSync(process.execPath, [COMMAND, ...args], { stdio: "pipe" });
}

function writeChannels(valueAt: (channel: number, row: number) => number): void {
  writeLines(TABLE, "time,a,b", ROWS, (row) => `${dateOf(row)},${valueAt(0, row)},${valueAt(1, row)}`);
}

/** The most significant digits of any value. */
function digitsOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value.toExponential().replace(/e.*|\D/g, "").length), 1);
}

async function readAll(): Promise<number[]> {
  const archive = await openArchiveFile(ARCHIVE, { threads: 1 });
  const { stats } = await archive.read().finally(archive.close);
  return stats.map(({ mean }) => mean);
}

async function measure(name: string, duck: DuckDBConnection): Promise<string[]> {
  command("pack", TABLE, "-o", ARCHIVE);
  await duck.run(`create or replace table recording as from read_csv('${TABLE}', sample_size = -1)`);
  rmSync(TABLE);
  const copy = (): unknown => duck.run(`copy recording to '${THEIRS}' (format parquet, compression zstd)`);
  const [unpacking, copying] = await raceAsync([() => command("unpack", ARCHIVE, "-o", OURS, "--jobs", "1"), copy], 5);
  const scan = async (path: string): Promise<number[]> =>
    (await duck.runAndReadAll(`select avg(a), avg(b), max(time) from '${path}'`)).getRows()[0].slice(0, 2).map(Number);
  const [reading, scanning] = await raceAsync([readAll, () => scan(THEIRS)], 11);

  const expected = await scan(THEIRS);
  for (const means of [await readAll(), await scan(OURS)]) {
    if (!means.every((mean, c) => Math.abs(mean - expected[c]) < 1e-6))
      throw new Error(`On ${name} DuckDB has the means ${expected}, but mrpyca ${means}.`);
  }
  const row = [
    name,
    times(statSync(ARCHIVE).size / statSync(THEIRS).size),
    ...[round(reading), round(scanning), judged(reading / scanning, LIMITS.read)],
    ...[round(unpacking), round(copying), judged(unpacking / copying, LIMITS.parquet)],
  ];
  console.log(row.join(" | "));
  return row;
}

export async function run(): Promise<void> {
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const rows: string[][] = [];
  for (const decimals of [1, 2, 3]) {
    writeWalks(TABLE, ROWS, [decimals, decimals]);
    rows.push(await measure(`Walks, ${decimals} ${decimals === 1 ? "decimal" : "decimals"}`, duck));
  }
  const walks = generate("walk", ROWS, 2);
  writeChannels((c, row) => Math.round(walks[c][row] / 4) / 10);
  rows.push(await measure("Walks that seldom move", duck));
  writeChannels((c, row) => walks[c][row]);
  rows.push(await measure("Walks of full doubles", duck));
  for (const file of available(SENSORS)) {
    const { series } = await load(file);
    writeChannels((c, row) => series.channels[c][row % series.rows]);
    rows.push(await measure(`${basename(file, ".csv")}, ${round(ROWS / series.rows)} times over`, duck));
    if (series.rows >= ROW_GROUP) continue;
    const gainAt = (row: number): number => 1 + Math.floor(row / series.rows) / 9973;
    const digits = digitsOf(series.channels[0]);
    writeChannels((c, row) => Number((series.channels[c][row % series.rows] * gainAt(row)).toPrecision(digits)));
    rows.push(await measure("The same, with a drifting gain", duck));
  }
  const head = [
    "4M x 2, with times",
    "Bytes to DuckDB's",
    "`read`, ms",
    "Scan, ms",
    "Ratio",
    "`unpack`, ms",
    "`COPY`, ms",
    "Ratio",
  ];
  publish("archive-read", table(head, rows));
}
