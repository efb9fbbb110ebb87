// `stats` and `when` beside DuckDB on Parquet. Each has one thread. Ours is a whole command in a new process, and DuckDB is warm.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import type { Stats, TimedPeriod } from "@mrpyca/query";
import { type ArchiveFile, fileBehind, sizesOf } from "@mrpyca/store/archive/internal";
import { openArchiveFile } from "@mrpyca/store/node";
import { COMMAND, referencePath, scratchFolder } from "@mrpyca-tooling/testkit";
import { available } from "../data.js";
import { type Plant, writePlant } from "../plant.js";
import { held, publish, round, table, times } from "../report.js";
import { raceAsync } from "../timing.js";

/** `limits` are of the time against DuckDB's: for hours and days, and for a threshold. */
const PLANTS: readonly (Plant & { name: string; limits?: [calendar: number, threshold?: number] })[] = [
  { name: "100M", rows: 1e8, decimals: 2, noise: 0.02, limits: [0.2, 1] },
  { name: "10M", rows: 1e7, decimals: 2, noise: 0.02, limits: [0.5] },
  { name: "10M, 1 decimal, quiet", rows: 1e7, decimals: 1, noise: 0.004, limits: [0.5] },
  { name: "10M, 4 decimals, noisy", rows: 1e7, decimals: 4, noise: 0.1, limits: [0.5] },
  { name: "10M, within 0.5%", rows: 1e7, decimals: 2, noise: 0.02, maxError: "0.5%" },
];
const LIMITS = { calendarBytes: 0.05, unfitted: 2, thresholdBytes: 0.12, sums: 0.04 };
/** It has 650,000 rows at 360 Hz, so its buckets and periods are shorter in proportion. */
const REAL = { file: "sensors/ecg-100.csv", rate: 360, seconds: [900, 60, 7], least: 0.01 };
const EXCEEDING = 0.015;

const folder = scratchFolder((remove) => process.once("exit", remove));
const [ARCHIVE, EXPORTED, PARQUET] = ["a.mrp", "exported.parquet", "a.parquet"].map((name) => `${folder}/${name}`);
/** The first rows of the archive. The same command on these takes its start-up. */
const TINY = `${folder}/tiny.mrp`;
const TINY_ROWS = 10;

interface Report {
  stats: Stats[];
  periods: TimedPeriod[];
  explain: { bytesRead: number; bytesTotal: number };
}

/** What is asked of one archive. Durations are in seconds. */
interface Questions {
  readonly name: string;
  /** Two that the sums fit, and one that they do not. */
  readonly seconds: readonly number[];
  readonly least: number;
  readonly rate: number;
  readonly limits?: [calendar: number, threshold?: number] | undefined;
}

function command(...args: string[]): string {
  return execFileSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 30 });
}

function share(part: number, most: number | undefined): string {
  const text = `${Number((100 * part).toPrecision(2))}%`;
  return most === undefined ? text : held(text, part <= most);
}

class Race {
  readonly #duck: DuckDBConnection;
  readonly #file: ArchiveFile;
  readonly #questions: Questions;
  readonly #names: readonly string[];

  constructor(duck: DuckDBConnection, file: ArchiveFile, names: readonly string[], questions: Questions) {
    this.#duck = duck;
    this.#file = file;
    this.#names = names;
    this.#questions = questions;
  }

  async buckets(seconds: number, isFitted: boolean): Promise<string[]> {
    const { limits } = this.#questions;
    const bucket = this.#file.schema.time?.unit ? `epoch_ms(time) // ${1000 * seconds}` : `floor(time / ${seconds})`;
    const measures = this.#names.flatMap((name) => ["count", "min", "max", "avg"].map((own) => `${own}("${name}")`));
    const sql = `select ${measures}, ${bucket} as bucket from '${PARQUET}' group by bucket order by bucket`;
    const { report, rows, cells } = await this.#race(
      ["stats", "--every", `${seconds}s`],
      sql,
      limits && (isFitted ? limits[0] : LIMITS.unfitted),
    );
    const ours = report.stats.flatMap(({ channels }) =>
      Object.values(channels).flatMap(({ count, min, max, mean }) => [count, min, max, mean]),
    );
    const theirs = rows.flatMap((row) => row.slice(0, -1));
    if (
      ours.length !== theirs.length ||
      theirs.some((value, i) => !(Math.abs(value - Number(ours[i])) <= 1e-9 * Math.abs(value)))
    )
      throw new Error(`DuckDB has other measures every ${seconds} s.`);
    const { bytesRead, bytesTotal } = report.explain;
    const label =
      seconds >= 3600
        ? `${seconds / 3600} h`
        : `${seconds >= 60 ? seconds / 60 : seconds} ${seconds >= 60 ? "min" : "s"}`;
    return [
      `\`stats\`, every ${label}`,
      share(bytesRead / bytesTotal, limits && isFitted ? LIMITS.calendarBytes : undefined),
      ...cells,
    ];
  }

  /** DuckDB filters first, so that it skips row groups and numbers only the rows that are left. */
  async threshold(): Promise<string[]> {
    const { least, rate, limits } = this.#questions;
    const [name] = this.#names;
    const [[threshold]] = await this.#rowsOf(`select quantile_disc("${name}", ${1 - EXCEEDING}) from '${PARQUET}'`);
    const step = this.#file.schema.time?.unit ? "epoch_ms(time) // 1000" : `round(time * ${rate})`;
    const runs = `select time, ${step} - row_number() over () as run from '${PARQUET}' where "${name}" > ${threshold}`;
    const sql = `select count(*), min(time), max(time) from (${runs}) group by run having count(*) >= ${least * rate} order by 2`;
    const { report, rows, cells } = await this.#race(
      ["when", "--where", `"${name}" > ${threshold}`, "--for", `${least}s`],
      sql,
      limits?.[1],
    );
    if (
      rows.length === 0 ||
      rows.map(([count]) => count).join() !== report.periods.map(({ start, end }) => end - start + 1).join()
    )
      throw new Error(`DuckDB has other periods over ${threshold}, or there are none.`);
    const { channels } = await sizesOf(this.#file);
    return ["`when`", share(report.explain.bytesRead / channels[0].bytes, limits && LIMITS.thresholdBytes), ...cells];
  }

  async #rowsOf(sql: string): Promise<number[][]> {
    return (await this.#duck.runAndReadAll(sql)).getRows().map((row) => row.map(Number));
  }

  async #race(
    args: string[],
    sql: string,
    limit: number | undefined,
  ): Promise<{ report: Report; rows: number[][]; cells: string[] }> {
    const ask = (archive = ARCHIVE): string => command(...args, archive, "--jobs", "1", "--json");
    const rounds = this.#file.rows > 2e7 && args[0] === "stats" ? 5 : 15;
    const [whole, startUp, theirs] = await raceAsync([() => ask(), () => ask(TINY), () => this.#duck.run(sql)], rounds);
    const ratio = (whole - startUp) / theirs;
    const cells = [
      round(startUp),
      round(whole - startUp),
      round(theirs),
      limit === undefined ? times(ratio) : held(times(ratio), ratio <= limit),
    ];
    return { report: JSON.parse(ask()), rows: await this.#rowsOf(sql), cells };
  }
}

/** Of the archive without them. */
function shareOfSums({ pages, size }: ArchiveFile): number {
  const tiles = pages
    .flatMap(({ summary }) => summary?.sums ?? [])
    .flatMap(({ bins, sums, squares }) => [bins, ...sums, ...squares]);
  const bytes = tiles.reduce((sum, { length }) => sum + length, 0);
  return bytes / (size - bytes);
}

async function measure(duck: DuckDBConnection, questions: Questions): Promise<{ rows: string[][]; sizes: string[] }> {
  command("unpack", ARCHIVE, "-o", EXPORTED);
  const archive = await openArchiveFile(ARCHIVE);
  const file = fileBehind(archive) as ArchiveFile;
  const renamed = `select * rename ("${file.schema.time?.name}" as time) from '${EXPORTED}'`;
  await duck.run(`copy (${renamed}) to '${PARQUET}' (format parquet)`);
  rmSync(EXPORTED);
  const race = new Race(
    duck,
    file,
    archive.channels.map(({ name }) => name),
    questions,
  );
  const rows: string[][] = [];
  for (const [i, seconds] of questions.seconds.entries()) rows.push(await race.buckets(seconds, i < 2));
  rows.push(await race.threshold());
  await archive.close();
  console.log(rows.map((row) => [questions.name, ...row].join(" | ")).join("\n"));
  return {
    rows: rows.map((row, i) => [i === 0 ? questions.name : "", ...row]),
    sizes: [
      questions.name,
      round(file.size / 1e6),
      round(statSync(PARQUET).size / 1e6),
      share(shareOfSums(file), LIMITS.sums),
    ],
  };
}

export async function run(): Promise<void> {
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const results: Awaited<ReturnType<typeof measure>>[] = [];
  for (const plant of PLANTS) {
    await writePlant(ARCHIVE, plant);
    await writePlant(TINY, { ...plant, rows: TINY_ROWS });
    results.push(await measure(duck, { ...plant, seconds: [86_400, 3600, 420], least: 600, rate: 1 }));
    rmSync(ARCHIVE);
  }
  for (const file of available([REAL.file])) {
    const reading = ["--time", "none", "--rate", String(REAL.rate)];
    command("pack", referencePath(file), "-o", ARCHIVE, ...reading);
    const lines = readFileSync(referencePath(file), "utf8").split("\n", 1 + TINY_ROWS);
    writeFileSync(`${folder}/tiny.csv`, lines.join("\n"));
    command("pack", `${folder}/tiny.csv`, "-o", TINY, ...reading);
    results.push(await measure(duck, { ...REAL, name: basename(file, ".csv") }));
  }
  publish(
    "questions",
    table(
      ["Rows", "Question", "Bytes read", "Start-up, ms", "Beyond it, ms", "DuckDB, ms", "Ratio"],
      results.flatMap(({ rows }) => rows),
    ),
  );
  publish(
    "questions-sums",
    table(
      ["Rows", "Archive, MB", "Parquet, MB", "What the sums add"],
      results.map(({ sizes }) => sizes),
    ),
  );
}
