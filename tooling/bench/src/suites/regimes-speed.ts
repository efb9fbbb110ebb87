// The time that `regimes` takes beside `simplify`, and that it and `overlay` take at ten times the rows.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { joinFloats } from "@mrpyca/series/internal";
import { plantRegimes, scratchFolder, soundPlant, soundSignal, WAVES } from "@mrpyca-tooling/testkit";
import { judged, publish, round, table, times } from "../report.js";
import { median } from "../timing.js";

const ROUNDS = [1, 2, 3];
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const ROWS = 1_000_000;
const folder = scratchFolder((remove) => process.once("exit", remove));

/** Each round is a process, in which `later` calls follow the first. */
function probe(task: string, channels: readonly Float64Array[], later = 0): { cold: number; warm: number } {
  const [script, file] = [fileURLToPath(new URL("../regimes-probe.js", import.meta.url)), `${folder}/values.f64`];
  writeFileSync(file, joinFloats(channels));
  const args = [script, task, file, String(channels.length), String(later)];
  const runs = ROUNDS.map(() => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
  return { cold: median(runs.map(({ cold }) => cold)), warm: median(runs.map(({ warm }) => warm)) };
}

function steps(rows: number, seed: number): Float64Array {
  return plantRegimes(rows, 20, seed, (_, random) => {
    const mean = 2 * random.normal();
    return () => mean + random.normal();
  }).values;
}

function besideSimplify(name: string, channels: readonly Float64Array[]): string[][] {
  const peer = probe("simplify", channels, 5);
  return [
    ["level", name],
    ["counted", `${name}, \`--count 20\``],
  ].map(([task, label]) => {
    const { cold, warm } = probe(task, channels, 5);
    return [label, round(cold), round(peer.cold), judged(cold / peer.cold, 3), judged(warm / peer.warm, 3)];
  });
}

function growth(label: string, task: string, rows: number, make: (rows: number) => Float64Array[]): string[] {
  const [tenth, whole] = [rows, 10 * rows].map((count) => probe(task, make(count)).cold);
  return [
    label,
    rows.toLocaleString("en-US"),
    round(tenth),
    round(whole),
    task === "shape" ? judged(whole / tenth, 14) : times(whole / tenth),
  ];
}

function waves(rows: number): Float64Array[] {
  return [
    plantRegimes(rows, 10, 1, (regime, random) => (row) => WAVES[regime % 3](row / 80) + 0.2 * random.normal()).values,
  ];
}

export async function run(): Promise<void> {
  const beside = [
    ...besideSimplify(
      "20 steps in noise",
      SEEDS.map((seed) => steps(ROWS, seed)),
    ),
    ...besideSimplify(
      "Walks",
      SEEDS.map((seed) => soundSignal("walk", ROWS, seed)),
    ),
    ...besideSimplify("A steady plant", Object.values(soundPlant(ROWS, 1))),
  ];
  publish("regimes-speed", table(["`--kind level` on 1M x 8", "Ours, s", "`simplify`, s", "Cold", "Warm"], beside));
  const weeks = (rows: number): Float64Array[] => [soundSignal("weeks", rows, 1)];
  const grown = [
    growth("`--kind shape`, 10 regimes of waves", "shape", 100_000, waves),
    growth("The same", "shape", 1_000_000, waves),
    growth("`--kind shape`, noise", "shape", 100_000, (rows) => [soundSignal("noise", rows, 1)]),
    growth("`--kind trend`, 8 walks", "trend", 100_000, (rows) => SEEDS.map((seed) => soundSignal("walk", rows, seed))),
    growth("No flags, 20 steps in 8 channels", "any", 100_000, (rows) => SEEDS.map((seed) => steps(rows, seed))),
    growth("`overlay --clusters 3`, from 1,000 periods", "start", 288_000, weeks),
    growth("The same with `--align dtw`", "dtw", 288_000, weeks),
  ];
  publish("regimes-growth", table(["Case", "Rows", "Seconds", "At ten times the rows", "Ratio"], grown));
}
