// The native peer for mining, which compares every pair of windows on one thread.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { DATA } from "@mrpyca-tooling/testkit";
import { reportSkipped } from "./report.js";
import { timed } from "./timing.js";

const SOURCE = join(DATA, "../tools/all-pairs.c");

/** Whether it could be built there. */
export function buildAllPairs(folder: string): boolean {
  const flags = ["-O3", "-march=native", "-ffast-math", SOURCE, "-o", `${folder}/all-pairs`, "-lm"];
  if (existsSync(SOURCE) && spawnSync("gcc", flags).status === 0) return true;
  reportSkipped(`the native peer needs gcc and ${SOURCE}`);
  return false;
}

/** `file` holds raw doubles. Gives the distances of the top motif and the top anomaly. */
export function runAllPairs(
  folder: string,
  file: string,
  length: number,
): { seconds: number; motif: number; anomaly: number } {
  const [printed, milliseconds] = timed(() =>
    execFileSync(`${folder}/all-pairs`, [file, String(length)], { encoding: "utf8" }),
  );
  const [, , motif, , , anomaly] = printed.split(" ").map(Number);
  return { seconds: milliseconds / 1000, motif, anomaly };
}
