// Motifs, anomalies and the matrix profile, beside a native program that compares all pairs.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { buildAllPairs, runAllPairs } from "../all-pairs.js";
import { has, load } from "../data.js";
import { judged, publish, round, table, times } from "../report.js";
import { median } from "../timing.js";

type Task = "motif" | "anomaly" | "profile";

interface Case {
  readonly name: string;
  readonly values: Float64Array;
  readonly length: number;
}

interface Probed {
  readonly distance: number;
  readonly seconds: number;
  readonly bytes: number;
}

const FILES = ["sensors/ecg-100.csv", "mining/ecg-1m.csv.gz"];
const PROFILE_ROWS = 130_000;
const ROUNDS = [1, 2, 3];
/** Where the times are nearer to each other than one run is to the next. */
const CLOSE_ROUNDS = 7;
const folder = scratchFolder((remove) => process.once("exit", remove));

function fileOf({ values }: Case): string {
  writeFileSync(`${folder}/values.f64`, values);
  return `${folder}/values.f64`;
}

function ours(each: Case, task: Task, { k = 1, threads = 1 } = {}): Probed {
  const script = fileURLToPath(new URL("../mining-probe.js", import.meta.url));
  const args = [script, fileOf(each), task, each.length, k, threads].map(String);
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function rival(each: Case): { seconds: number } & Record<Task, number> {
  const found = runAllPairs(folder, fileOf(each), each.length);
  return { ...found, profile: found.anomaly };
}

/** Our seconds, if we agree with the peer. */
function agreed(each: Case, task: Task, right: Record<Task, number>): number {
  const { distance, seconds } = ours(each, task);
  if (Math.abs(distance - right[task]) < 2e-6) return seconds;
  throw new Error(`The ${task} of ${each.name} is at ${distance}, but the peer's at ${right[task]}.`);
}

/** The peer takes up to minutes, and runs once. */
function pruned(label: string, each: Case, tasks: readonly Task[], must: number, aim: number): string[] {
  const theirs = rival(each);
  const seconds = median(ROUNDS.map(() => tasks.reduce((sum, task) => sum + agreed(each, task, theirs), 0)));
  const ratio = theirs.seconds / seconds;
  const verdict = `**${round(ratio)}x** as fast${ratio < must ? " (missed)" : ""}`;
  return [
    `${label}, ${each.name}`,
    String(each.length),
    round(seconds),
    round(theirs.seconds),
    verdict,
    `${must}x, ${aim}x`,
  ];
}

function profiled(each: Case): string[] {
  const rounds = ROUNDS.map(() => {
    const theirs = rival(each);
    return [agreed(each, "profile", theirs), theirs.seconds];
  });
  const [own, peer] = [0, 1].map((side) => median(rounds.map((pair) => pair[side])));
  return [
    `Profile, ${each.name}`,
    String(each.length),
    round(own),
    round(peer),
    `${judged(own / peer, 4)} the time`,
    "4x, 2x",
  ];
}

/** Here the peer is our own profile. */
function unpruned(each: Case): string[][] {
  const tasks = ["profile", "motif", "anomaly"] as const;
  const rounds = Array.from({ length: CLOSE_ROUNDS }, () => tasks.map((task) => ours(each, task).seconds));
  const [profile, ...others] = tasks.map((_, i) => median(rounds.map((all) => all[i])));
  return others.map((seconds, i) => [
    `Top ${tasks[i + 1]}, ${each.name}`,
    String(each.length),
    round(seconds),
    round(profile),
    `${judged(seconds / profile, 1.3)} the time`,
    "1.3x, 1x",
  ]);
}

/** `small` has a tenth of the rows. */
function growth(large: Case, task: Task): string[] {
  const small = { ...large, values: large.values.subarray(0, large.values.length / 10) };
  const [tenth, whole] = [ours(small, task), ours(large, task)];
  return [
    `${task[0].toUpperCase()}${task.slice(1)}, ${large.name}`,
    round(whole.seconds),
    task === "profile" ? "" : round(ours(large, task, { k: 10 }).seconds),
    round(ours(large, task, { threads: 2 }).seconds),
    times(whole.seconds / tenth.seconds),
    round(whole.bytes / 1e6),
  ];
}

function generated(shape: "walk" | "noise", rows: number, length: number): Case {
  const name = `${shape === "walk" ? "random walk" : "white noise"} of ${rows.toLocaleString("en-US")}`;
  return { name, values: generate(shape, rows)[0], length };
}

export async function run(): Promise<void> {
  if (!has(...FILES) || !buildAllPairs(folder)) return;
  const [first, second] = await Promise.all(FILES.map(async (file) => (await load(file)).series.channels[0]));
  const ecg = { name: "ecg-100", values: first, length: 256 };
  const longEcg = { name: "ecg-1m", values: second, length: 1000 };
  const walk = generated("walk", 500_000, 1024);
  const noise = generated("noise", PROFILE_ROWS, 256);
  const shortEcg = { name: "130,000 rows of ecg-100", values: first.subarray(0, PROFILE_ROWS), length: 256 };
  const rows = [
    pruned("Top anomaly", ecg, ["anomaly"], 10, 50),
    pruned("Top motif", longEcg, ["motif"], 3, 20),
    pruned("Both", walk, ["motif", "anomaly"], 3, 20),
    ...[generated("walk", PROFILE_ROWS, 256), shortEcg, { ...shortEcg, length: 50 }].map(profiled),
    ...unpruned(noise),
  ];
  publish("mining", table(["Case", "Length", "Ours, s", "Peer, s", "Ratio", "Must, aim"], rows));

  const longWalk = generated("walk", 5_000_000, 1024);
  const growths = [
    growth(ecg, "anomaly"),
    growth(longEcg, "motif"),
    ...[walk, longWalk].flatMap((each) => [growth(each, "anomaly"), growth(each, "motif")]),
    growth(noise, "motif"),
    growth(noise, "profile"),
  ];
  const head = ["Case", "Seconds", "k = 10", "Two threads", "To a tenth of the rows", "Peak memory, MB"];
  publish("mining-growth", table(head, growths));
}
