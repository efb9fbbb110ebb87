// What belongs to a fresh process: the first read of a file, and the peak memory of packing and of searching.
// archive-probe.js table PATH | archive PATH | pack PATH ROWS CHANNELS | the same with pack-noise or pack-waves | search FOLDER COUNT
import { readdirSync, readFileSync } from "node:fs";
import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { searchArchiveFiles } from "@mrpyca/search/node";
import { createSeries } from "@mrpyca/series";
import { openArchiveFile, openArchiveWriter } from "@mrpyca/store/node";
import { generate, seededRandom } from "@mrpyca-tooling/testkit";
import { timedAsync } from "./timing.js";

const BATCH_ROWS = 50_000;
const [task, path, ...sizes] = process.argv.slice(2);

/** Random walks with three decimals, noise with every digit, or noisy waves of about an hour with one, at 100 rows a second. */
async function packSignal(kind: "walk" | "noise" | "waves", rows: number, width: number): Promise<void> {
  const random = seededRandom(1);
  const positions = new Float64Array(width);
  const walk = (c: number): number => {
    positions[c] += Math.round(1000 * random.normal());
    return positions[c] / 1000;
  };
  const wave = (c: number, time: number): number =>
    Math.round(100 * Math.sin(time / (500_000 + 70_000 * c)) + 30 * Math.sin(time / 4e7) + 2 * random.normal()) / 10;
  const valueAt = { walk, noise: () => random.normal(), waves: wave }[kind];
  const writer = await openArchiveWriter(path);
  for (let first = 0; first < rows; first += BATCH_ROWS) {
    const time = new Float64Array(Math.min(BATCH_ROWS, rows - first)).map((_, row) => 1.7e12 + 10 * (first + row));
    const channels = Array.from(positions, (_, c) => time.map((own) => valueAt(c, own)));
    await writer.write(createSeries({ channels, time, epochUnit: "ms" }));
  }
  await writer.close();
}

const TASKS: Record<string, () => Promise<unknown>> = {
  table: async () => readRecording(await openFile(path)),
  archive: async () => {
    const archive = await openArchiveFile(path);
    await archive.read().finally(archive.close);
  },
  pack: () => packSignal("walk", Number(sizes[0]), Number(sizes[1])),
  "pack-noise": () => packSignal("noise", Number(sizes[0]), Number(sizes[1])),
  "pack-waves": () => packSignal("waves", Number(sizes[0]), Number(sizes[1])),
  search: () => {
    // A folder that has too few archives is gone through again.
    const names = readdirSync(path);
    const paths = Array.from({ length: Number(sizes[0]) }, (_, i) => `${path}/${names[i % names.length]}`);
    return searchArchiveFiles(paths, createSeries({ channels: generate("walk", 1024, 1, 99) }));
  },
};

/** On Linux a process inherits its parent's maxRSS, but not its high-water mark. */
function peakKilobytes(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const milliseconds = await timedAsync(TASKS[task]);
console.log(JSON.stringify({ milliseconds, bytes: 1024 * peakKilobytes() }));
