import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { createSeries, type Series } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { COMMAND, referencePath, SENSOR_FILES, scratchFolder } from "@mrpyca-tooling/testkit";
import { parquetWriteBuffer } from "hyparquet-writer";
import { has, load } from "../data.js";
import { probeArchive } from "../fresh.js";
import { held, publish, reportSkipped, round, table } from "../report.js";
import { geometricMean, median, race } from "../timing.js";

const PEERS = "compression/peers.json";
const BOUNDS = ["0.5%", "5%"] as const;
const ROUNDS = 5;

type PeerSet = { file: string; lossless: { pco: number } } & Record<(typeof BOUNDS)[number], Record<string, number>>;

const folder = scratchFolder((remove) => process.once("exit", remove), { "tiny.csv": "a\n1\n3\n" });
const whole = (bytes: number): string => bytes.toLocaleString("en-US");
const ratio = (value: number): string => `${value.toFixed(2)}x`;
const output = (program: string, args: string[], input?: Uint8Array): Buffer =>
  execFileSync(program, args, { maxBuffer: 2 ** 30, stdio: "pipe", ...(input && { input }) });

function overall(ratios: readonly number[], most?: number): string {
  const value = geometricMean(ratios);
  return held(ratio(value), most === undefined || value <= most);
}

function parquetWithZstd({ names, channels }: Series): number {
  const columnData = names.map((name, c) => ({ name, data: channels[c], type: "DOUBLE" as const }));
  const compressors = { ZSTD: (bytes: Uint8Array): Uint8Array => output("zstd", ["-19", "-c"], bytes) };
  const sizeWith = (encoding: object): number =>
    parquetWriteBuffer({
      columnData: columnData.map((column) => ({ ...column, ...encoding })),
      codec: "ZSTD",
      compressors,
      rowGroupSize: 1e6,
    }).byteLength;
  return Math.min(sizeWith({}), sizeWith({ encoding: "BYTE_STREAM_SPLIT" }));
}

/** The peers store channels alone, so these archives have no times either. */
async function againstPeers(sets: readonly PeerSet[]): Promise<string> {
  const ratios: number[][] = [[], [], [], []];
  const rows: string[][] = [];
  for (const set of sets) {
    const { channels, names } = (await load(set.file)).series;
    const series = createSeries({ channels, names });
    const [exact, fine, coarse] = [undefined, ...BOUNDS].map((maxError) => pack(series, { maxError }).length);
    const best = BOUNDS.map((bound) => Math.min(...Object.values(set[bound])));
    const own = [fine / best[0], coarse / best[1], exact / set.lossless.pco, exact / parquetWithZstd(series)];
    for (const [i, value] of own.entries()) ratios[i].push(value);
    const [a, b, c, d] = own.map(ratio);
    rows.push([nameOf(set.file), whole(fine), a, whole(coarse), b, whole(exact), c, d]);
  }
  const last = [
    "Geometric mean",
    "",
    overall(ratios[0], 1.03),
    "",
    overall(ratios[1], 1.1),
    "",
    overall(ratios[2]),
    overall(ratios[3]),
  ];
  return table(
    ["Set", "Within 0.5%", "To the best peer", "Within 5%", "To the best peer", "Lossless", "To Pco", "To Parquet"],
    [...rows, last],
  );
}

function nameOf(file: string): string {
  return basename(file).replace(/\..*/, "");
}

function packCommand(path: string, ...flags: string[]): () => unknown {
  return () => output(process.execPath, [COMMAND, "pack", path, "-o", `${folder}/out.mrp`, ...flags]);
}

function againstXz(): string {
  const sizes = SENSOR_FILES.map((file) => {
    const path = referencePath(file);
    packCommand(path)();
    return {
      file,
      given: statSync(path).size,
      xz: output("xz", ["-9", "-c", path]).length,
      ours: statSync(`${folder}/out.mrp`).size,
    };
  });
  const rows = sizes.map(({ file, given, xz, ours }) => [
    basename(file),
    whole(given),
    whole(xz),
    whole(ours),
    ratio(ours / xz),
  ]);
  const last = [
    "Geometric mean",
    "",
    "",
    "",
    overall(
      sizes.map(({ xz, ours }) => ours / xz),
      0.63,
    ),
  ];
  return table(["File", "Bytes", "`xz -9`", "`mrpyca pack`", "Ratio"], [...rows, last]);
}

function speeds(sets: readonly PeerSet[]): string {
  const ratios: number[][] = [[], [], []];
  const rows = sets.map(({ file }) => {
    const path = `${folder}/in.csv`;
    const bytes = readFileSync(referencePath(file));
    writeFileSync(path, file.endsWith(".gz") ? gunzipSync(bytes) : bytes);
    const tasks = [
      packCommand(`${folder}/tiny.csv`),
      () => output("xz", ["-9", "-c", path]),
      packCommand(path, "--max-error", "0.5%"),
      packCommand(path),
    ];
    const [startUp, xz, lossy, exact] = race(tasks, ROUNDS);
    const reads = Array.from({ length: ROUNDS }, () => [
      probeArchive("table", path),
      probeArchive("archive", `${folder}/out.mrp`),
    ]);
    const [csv, decoded] = [0, 1].map((side) => median(reads.map((pair) => pair[side].milliseconds)));
    const own = [(exact - startUp) / xz, (lossy - startUp) / xz, decoded / csv];
    for (const [i, value] of own.entries()) ratios[i].push(value);
    return [nameOf(file), round(xz), ratio(own[0]), ratio(own[1]), round(csv), ratio(own[2])];
  });
  const last = ["Geometric mean", "", overall(ratios[0], 1), overall(ratios[1], 1), "", overall(ratios[2], 1)];
  return table(
    ["Set", "`xz -9`, ms", "`pack`", "`pack` within 0.5%", "Reading the CSV, ms", "Reading the archive"],
    [...rows, last],
  );
}

export async function run(): Promise<void> {
  const lacking = ["xz", "zstd"].find((program) => spawnSync(program, ["--version"]).error);
  if (lacking) return reportSkipped(`${lacking} is not installed`);
  if (!has(PEERS, ...SENSOR_FILES)) return;
  const sets: PeerSet[] = JSON.parse(readFileSync(referencePath(PEERS), "utf8"));
  publish("archive-peers", await againstPeers(sets));
  publish("archive-xz", againstXz());
  publish("archive-speed", speeds(sets));
}
