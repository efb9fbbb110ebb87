// Run as: node holder.mjs PATH FIRST. It commits ten rows from FIRST on, and holds the archive until its input ends.
import { once } from "node:events";
import { createSeries } from "@mrpyca/series";
import { openArchiveWriter } from "@mrpyca/store/node";

const [path, first] = process.argv.slice(2);
const time = new Float64Array(10).map((_, i) => Number(first) + i);
console.log("opening");
const writer = await openArchiveWriter(path, { append: true });
await writer.write(createSeries({ channels: [time], time }));
await writer.flush();
console.log("committed");
await once(process.stdin.resume(), "end");
await writer.close();
