// One cold call on a file of doubles, in a process of its own: mining-probe.js FILE TASK LENGTH K THREADS
import { readFileSync } from "node:fs";
import { findAnomalies, findMotifs, matrixProfile } from "@mrpyca/mining/node";
import { createSeries } from "@mrpyca/series";

const [file, task, ...numbers] = process.argv.slice(2);
const [length, k, threads] = numbers.map(Number);
const bytes = readFileSync(file);

/** The distance of the top result; for a profile, that of its anomaly. */
async function mine(): Promise<number> {
  const series = createSeries({ channels: [new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8)] });
  if (task === "motif") return (await findMotifs(series, { length, k, threads }))[0].distance;
  if (task === "anomaly") return (await findAnomalies(series, { length, k, threads }))[0].distance;
  return (await matrixProfile(series, { length, threads })).distances.reduce((a, b) => Math.max(a, b));
}

const started = performance.now();
const distance = await mine();
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ distance, seconds, bytes: 1024 * process.resourceUsage().maxRSS }));
