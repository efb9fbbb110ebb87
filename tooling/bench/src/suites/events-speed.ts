// The time that `detect` takes: beside all pairs, at ten times the rows, and as it follows a pipe.
import { execFileSync } from "node:child_process";
import { appendFileSync, closeSync, openSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type SoundName, scratchFolder, soundPlant, soundSignal } from "@mrpyca-tooling/testkit";
import { buildAllPairs, runAllPairs } from "../all-pairs.js";
import { has, load } from "../data.js";
import { held, judged, publish, round, table } from "../report.js";
import { median } from "../timing.js";

const ECG = "sensors/ecg-100.csv";
const ROUNDS = [1, 2, 3];
const folder = scratchFolder((remove) => process.once("exit", remove));

function probe(task: "detect" | "read" | "follow", file: string): { seconds: number; bytes: number } {
  const script = fileURLToPath(new URL("../events-probe.js", import.meta.url));
  const runs = ROUNDS.map(() => {
    const input = openSync(file, "r");
    try {
      return JSON.parse(
        execFileSync(process.execPath, [script, task, file], { encoding: "utf8", stdio: [input, "pipe", "inherit"] }),
      );
    } finally {
      closeSync(input);
    }
  });
  return { seconds: median(runs.map(({ seconds }) => seconds)), bytes: median(runs.map(({ bytes }) => bytes)) };
}

function fileOf(values: Float64Array): string {
  writeFileSync(`${folder}/values.f64`, values);
  return `${folder}/values.f64`;
}

function besideAllPairs(ecg: Float64Array): string[] {
  const file = fileOf(ecg);
  const [ours, theirs] = [probe("detect", file).seconds, runAllPairs(folder, file, 256).seconds];
  const verdict = `${held(`${round(theirs / ours)}x`, theirs >= 5 * ours)} as fast`;
  return ["ecg-100, against all pairs at one length", round(ours), round(theirs), verdict, "5x; 30x"];
}

function growth(name: string, values: Float64Array): string[] {
  const [tenth, whole] = [values.subarray(0, values.length / 10), values].map(
    (part) => probe("detect", fileOf(part)).seconds,
  );
  const label = `${name}, ${values.length.toLocaleString("en-US")} rows, against a tenth of them`;
  return [label, round(whole), round(tenth), `${judged(whole / tenth, 14)} the time`, "14x; 10x"];
}

function plantTable(rows: number, digits: number): string {
  const file = `${folder}/plant.csv`;
  const plant = soundPlant(rows, 1);
  const channels = Object.values(plant);
  writeFileSync(file, `time,${Object.keys(plant).join()}\n`);
  for (let first = 0; first < rows; first += 100_000) {
    const lines = Array.from({ length: 100_000 }, (_, i) => {
      const time = new Date(1.7e12 + 1000 * (first + i)).toISOString().slice(0, 19);
      return `${time},${channels.map((values) => Number(values[first + i].toPrecision(digits))).join()}\n`;
    });
    appendFileSync(file, lines.join(""));
  }
  return file;
}

function followed(rows: number, digits: number): string[] {
  const file = plantTable(rows, digits);
  const [ours, reading] = [probe("follow", file), probe("read", file)];
  const label = `\`--follow\` on ${rows.toLocaleString("en-US")} x 8 of ${digits} digits, in ${round(ours.bytes / 1e6)} MB, against reading`;
  return [
    label,
    round(ours.seconds),
    round(reading.seconds),
    `${judged(ours.seconds / reading.seconds, 10)} the time`,
    "10x; 3x",
  ];
}

export async function run(): Promise<void> {
  if (!has(ECG) || !buildAllPairs(folder)) return;
  const [ecg] = (await load(ECG)).series.channels;
  const generated = (name: SoundName, rows: number): string[] =>
    growth(name[0].toUpperCase() + name.slice(1), soundSignal(name, rows, 1));
  const rows = [
    besideAllPairs(ecg),
    growth("ecg-100", ecg),
    ...[100_000, 1_000_000, 5_000_000].map((count) => generated("noise", count)),
    generated("walk", 1_000_000),
    generated("drift", 1_000_000),
    followed(100_000, 6),
    followed(1_000_000, 6),
    followed(1_000_000, 3),
    followed(5_000_000, 6),
  ];
  publish("events-speed", table(["Case", "Ours, s", "Peer, s", "Ratio", "Must; aim"], rows));
}
