import { readFileSync, statSync } from "node:fs";
import { createSeries, type Tolerance } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { openArchiveWriter } from "@mrpyca/store/node";
import { type StaticHost, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { has, load } from "../data.js";
import { probeArchive } from "../fresh.js";
import { held, publish, round, table } from "../report.js";

const APPENDS = 1000;
const ECG = "sensors/ecg-100.csv";
const TEMPERATURE = "sensors/nab-machine-temperature.csv";
/** The walks of archive-probe.js start at this time, and have a row at every 10 ms. */
const timeOf = (row: number): number => 1.7e12 + 10 * row;

const folder = scratchFolder((remove) => process.once("exit", remove));

/** What one call costs from cold, opening the archive included. */
async function traffic(
  host: StaticHost,
  call: (archive: Awaited<ReturnType<typeof openArchive>>) => Promise<unknown>,
): Promise<[bytes: number, requests: number]> {
  Object.assign(host, { bytes: 0, requests: 0 });
  await call(await openArchive(`${host.url}/a.mrp`));
  return [host.bytes, host.requests];
}

async function range(host: StaticHost): Promise<string[]> {
  probeArchive("pack", `${folder}/a.mrp`, 4e6, 2);
  host.files.set("/a.mrp", readFileSync(`${folder}/a.mrp`));
  const [bytes, requests] = await traffic(host, (archive) => archive.read({ rows: [2e6, 2.01e6] }));
  return [
    "10,000 rows from the middle of 4M x 2",
    held(`${round(bytes / 1000)} KB, ${requests} requests`, bytes <= 200e3 && requests <= 8),
    "200 KB, 8",
  ];
}

/** Ranges of every length, a fifth apart, at several places. */
async function views(host: StaticHost, rows: number): Promise<string[][]> {
  const costs: [number, number][] = [];
  for (let count = rows; count > 1000; count = Math.floor(count / 1.2)) {
    for (const place of [0, 0.336, 0.7]) {
      const first = Math.floor(place * (rows - count));
      costs.push(
        await traffic(host, (archive) =>
          archive.view({ from: timeOf(first), until: timeOf(first + count - 1), width: 1000 }),
        ),
      );
    }
  }
  const [most, requests] = [0, 1].map((field) => Math.max(...costs.map((cost) => cost[field])));
  const middle = costs.map(([bytes]) => bytes).sort((a, b) => a - b)[costs.length >> 1];
  return [
    [
      `\`view\` 1,000 wide of 100M x 3: the worst of ${costs.length} ranges`,
      held(`${round(most / 1000)} KB`, most <= 300e3),
      "300 KB",
    ],
    [
      "The same: the median; all rows; the most requests",
      `${round(middle / 1000)} KB; ${round(costs[0][0] / 1000)} KB; ${requests}`,
      "",
    ],
  ];
}

async function appended(file: string, batchRows: number, maxError?: Tolerance): Promise<string[]> {
  const { channels, time, epochUnit } = (await load(file)).series;
  const part = (first: number, end: number): ReturnType<typeof createSeries> =>
    createSeries({
      channels: channels.map((values) => values.subarray(first, end)),
      time: time?.subarray(first, end),
      epochUnit,
    });
  const path = `${folder}/${crypto.randomUUID()}.mrp`;
  for (let i = 0; i < APPENDS; i++) {
    const writer = await openArchiveWriter(path, { append: true, maxError });
    await writer.write(part(i * batchRows, (i + 1) * batchRows));
    await writer.close();
  }
  const growth = statSync(path).size / pack(part(0, APPENDS * batchRows), { maxError }).length;
  const how = `${batchRows} rows of ${file.replace(/.*\/|\..*/g, "")}, ${maxError ? `within ${maxError}` : "lossless"}`;
  return [`1,000 appends of ${how}, to one pack`, held(`${growth.toFixed(2)}x`, growth <= 1.5), "1.5x"];
}

export async function run(): Promise<void> {
  const host = await startStaticHost({});
  const rows = [await range(host)];
  const [small, large] = [1e7, 1e8].map((count) => probeArchive("pack", `${folder}/a.mrp`, count, 3));
  host.files.set("/a.mrp", readFileSync(`${folder}/a.mrp`));
  rows.push(...(await views(host, 1e8)));
  await host.close();
  const growth = large.bytes / small.bytes;
  const memory = `${growth.toFixed(2)}x: ${round(large.bytes / 1e6)} MB, in ${round(large.milliseconds / 1000)} s`;
  rows.push(["Peak memory in packing 100M x 3, to 10M", held(memory, growth <= 1.2), "1.2x"]);
  if (has(ECG, TEMPERATURE)) {
    // The bounds are about 0.5% and 5% of each file's range.
    for (const bound of [undefined, 4, 40]) rows.push(await appended(ECG, 200, bound));
    for (const bound of [undefined, 0.5, 5]) rows.push(await appended(TEMPERATURE, 20, bound));
  }
  publish("archive-scale", table(["", "Measured", "Limit"], rows));
}
