// Runs where the library is installed. It calls each of its functions, and prints those that it has not.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import * as library from "mrpyca";

const functions = new Map(Object.entries(library));
const uncalled = new Set([...functions.keys()].filter((name) => /^[a-z]/.test(name)));
function call(name, ...args) {
  uncalled.delete(name);
  return functions.get(name)(...args);
}

const SPIKE = 2500;
const rows = Array.from({ length: 4000 }, (_, row) => ({
  t: new Date(1000 * row),
  v: row === SPIKE ? 9 : Math.sin((row * Math.PI) / 25),
}));
const series = call("fromObjects", rows, { time: "t", channels: ["v"] });
assert.equal(call("channelOf", series, "v")[SPIKE], 9);
assert.equal(call("createSeries", { channels: [[1, 2]] }).rows, 2);

await call("pack", series, { output: "wave.mrp", force: true });
const recording = await call("open", "wave.mrp");
assert.equal((await call("inspect", "wave.mrp")).rows, 4000);
assert.equal((await call("when", recording, { where: "v > 2" })).periods[0].start, SPIKE);
assert.equal((await call("stats", recording)).stats[0].channels.v.max, 9);
assert.equal((await call("search", recording, { rows: "2480:2520" })).matches[0].start, 2480);
assert.equal((await call("overlay", recording, { every: "100s" })).periods.length, 40);
assert.equal((await call("regimes", recording, { count: 2 })).regimes.length, 2);
assert.equal((await call("motifs", recording, { length: 50, k: 1 })).motifs.length, 1);
const found = [
  (await call("detect", recording)).events[0],
  (await call("anomalies", recording, { length: 50 })).anomalies[0],
];
assert.ok(found.every(({ start, end }) => start <= SPIKE && end >= SPIKE));
assert.ok((await call("simplify", recording, { maxError: 0.1 })).indices.includes(SPIKE));
assert.ok((await call("compare", series, { segments: 20 })).methods.length > 5);
await recording.close();

assert.equal((await call("unpack", "wave.mrp", { output: "wave.parquet" })).rows, 4000);
assert.equal((await call("pyramid", "wave.parquet", { output: "levels.mrp", force: true })).lossless, true);
assert.equal((await call("index", "wave.parquet", { output: "waves" })).done, 1);
writeFileSync("kinds.tsv", "up\t1\t2\t3\t4\ndown\t4\t3\t2\t1\n");
assert.deepEqual((await call("classify", ["kinds.tsv", "kinds.tsv"])).predictions, ["up", "down"]);
const server = await call("view", "wave.mrp");
assert.equal((await fetch(server.url)).status, 200);
await server.close();

console.log(`not called: ${[...uncalled].join(", ")}`);
