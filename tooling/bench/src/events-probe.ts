// One task in a process of its own, as a user meets it: `detect FILE.f64`, or `read` or `follow` of FILE.csv on standard input.
import { readFileSync } from "node:fs";
import { readRecording } from "@mrpyca/io";
import { detectEvents } from "@mrpyca/mining";
import { createSeries } from "@mrpyca/series";
import { detect } from "mrpyca";
import { timedAsync } from "./timing.js";

const [task, file] = process.argv.slice(2);

function seriesIn(path: string): ReturnType<typeof createSeries> {
  return createSeries({ channels: [new Float64Array(new Uint8Array(readFileSync(path)).buffer)] });
}

const tasks: Record<string, () => unknown> = {
  detect: () => detectEvents(seriesIn(file)),
  read: () => readRecording(readFileSync(file)),
  follow: () => detect("-", { follow: true }),
};

// The peak that the system reports may be that of the process which started this one.
let bytes = 0;
setInterval(() => {
  bytes = Math.max(bytes, process.memoryUsage.rss());
}, 20).unref();
const milliseconds = await timedAsync(tasks[task]);
console.log(JSON.stringify({ seconds: milliseconds / 1000, bytes }));
