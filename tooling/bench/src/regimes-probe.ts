// One call in a process of its own: TASK FILE.f64 CHANNELS. It prints the seconds of the first call, and the median of later ones.
import { readFileSync } from "node:fs";
import { findRegimes } from "@mrpyca/mining";
import { createSeries } from "@mrpyca/series";
import { simplify } from "@mrpyca/solvers";
import { overlay } from "mrpyca";
import { median, timedAsync } from "./timing.js";

const [task, file, width, later] = process.argv.slice(2);
const all = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
const rows = all.length / Number(width);
const series = createSeries({
  channels: Array.from({ length: Number(width) }, (_, c) => all.subarray(c * rows, (c + 1) * rows)),
});

const tasks: Record<string, () => unknown> = {
  simplify: () => simplify(series, { segments: 1000 }),
  level: () => findRegimes(series, { kind: "level" }),
  counted: () => findRegimes(series, { kind: "level", count: 20 }),
  trend: () => findRegimes(series, { kind: "trend" }),
  shape: () => findRegimes(series, { kind: "shape" }),
  any: () => findRegimes(series),
  start: () => overlay(series, { every: 288, clusters: 3 }),
  dtw: () => overlay(series, { every: 288, clusters: 3, align: "dtw" }),
};
const seconds: number[] = [];
while (seconds.length <= Number(later)) seconds.push((await timedAsync(tasks[task])) / 1000);
console.log(JSON.stringify({ cold: seconds[0], warm: median(seconds.slice(1)) }));
