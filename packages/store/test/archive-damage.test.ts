import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createSeries, InputError } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { ArchiveFile } from "@mrpyca/store/archive/internal";
import crc32 from "crc-32";
import fc from "fast-check";
import { expect, it } from "vitest";
import { frameOf, POINTER_AT, pointerTo } from "../src/archive/container.js";
import { packRoot } from "../src/archive/write/pack-directory.js";
import { largestError, plain, walks } from "./archives.mjs";

const [a, b] = walks(300_000, 2);
const bytes = pack(createSeries({ channels: { a, b } }));
const fourthBlock = (await ArchiveFile.open(bytes)).root.blocks[3];
const flipped = (file, at) => file.map((byte, i) => (i === at ? byte ^ 0x10 : byte));

it("names the rows that a damaged byte costs, and reads all others", async () => {
  const damaged = flipped(bytes, Math.floor(bytes.length * 0.42));
  const archive = await openArchive(damaged, { name: "a.mrp" });
  const { message } = await archive.read().catch((error) => error);
  const [, name, first, end] = /^a.mrp is damaged in channel "(.)" at rows (\d+):(\d+): its checksum/.exec(message);
  expect(end - first).toBe(2048);
  expect(largestError(a.subarray(0, first), (await archive.read({ rows: [0, Number(first)] })).channels[0])).toBe(0);
  expect(largestError(b.subarray(end), (await archive.read({ rows: [Number(end), 1e9] })).channels[1])).toBe(0);

  const lenient = await openArchive(damaged, { skipDamaged: true });
  const [values] = (await lenient.read({ channels: [name] })).channels;
  expect(largestError({ a, b }[name].slice().fill(Number.NaN, first, end), values)).toBe(0);
  expect(lenient.warnings).toEqual([expect.stringContaining(`rows ${first}:${end}`)]);
});

it.each([
  ["is cut short", bytes.subarray(0, fourthBlock.offset + 100), 196_608],
  ["has a damaged root", flipped(bytes, bytes.length - 5), 300_000],
  ["has a damaged pointer", flipped(bytes, 9), 300_000],
])("saves the whole blocks of a file that %s, but only when asked to", async (_, file, rows) => {
  await expect(openArchive(file)).rejects.toThrow(`Any rows from ${rows} on are lost`);
  const saved = await (await openArchive(file, { skipDamaged: true })).read();
  expect(largestError(b.subarray(0, rows), saved.channels[1])).toBe(0);
});

it("loses no row with a level", async () => {
  const { summary } = (await ArchiveFile.open(bytes)).root;
  const intact = await (await openArchive(bytes)).view({ width: 50 });
  const archive = await openArchive(summary.levels[1].reduce((file, { offset }) => flipped(file, offset), bytes));
  const view = await archive.view({ width: 50 });
  expect(Math.max(...view.lines[0].max)).toBeCloseTo(Math.max(...intact.lines[0].max), -1);
  expect(archive.warnings[0]).toMatch(/damaged in a level/);
  expect(largestError(a, (await archive.read()).channels[0])).toBe(0);
});

it("never gives a wrong answer for any one changed byte", async () => {
  const time = Float64Array.from({ length: 200 }, (_, row) => row * row);
  const series = createSeries({ channels: [a.subarray(0, 200)], time, by: { unit: Array.from(time, (at) => at % 3) } });
  const small = pack(series);
  for (const at of small.keys()) {
    const result = await openArchive(flipped(small, at))
      .then((archive) => archive.read())
      .catch((error) => error);
    if (!(result instanceof InputError)) expect(plain(result)).toEqual(plain(series));
  }
});

it("refuses lists that each claim the rest of the file, before making room for them", async () => {
  const lists = Buffer.alloc(3_000_000, Uint8Array.of(0xdc, 0xff, 0xff));
  const prefix = new Int32Array([lists.length, crc32.buf(lists)]);
  const file = Buffer.concat([bytes.subarray(0, 18), new Uint8Array(prefix.buffer), lists]);
  await expect(openArchive(file)).rejects.toThrow(/list of its columns: it is not MessagePack/);
});

it("refuses a small file whose one block claims gigabytes, before making room for it", async () => {
  const wide = pack(createSeries({ channels: Array.from({ length: 10_000 }, () => [0]) }));
  const { root, place } = await ArchiveFile.open(wide);
  const [block] = root.blocks;
  const tracks = block.tracks.map((track) => ({ ...track, tileRows: 65_536 }));
  const frame = frameOf(packRoot({ ...root, blocks: [{ ...block, count: 65_536, tracks }] }));
  const file = Buffer.concat([wide.subarray(0, place.offset), frame]);
  file.set(pointerTo({ offset: place.offset, length: frame.length }), POINTER_AT);
  await expect(openArchive(file)).rejects.toThrow(/a block is too large/);
});

it("survives mutations that pass the checksums, within a cap on time and memory", { tags: ["long"] }, () => {
  const script = fileURLToPath(new URL("fuzz.mjs", import.meta.url));
  const seed = String(fc.sample(fc.nat(1e6), 1)[0]);
  const output = execFileSync(process.execPath, ["--max-old-space-size=300", script, seed, "3000"], {
    timeout: 150_000,
  });
  const { read, refused, megabytes } = JSON.parse(output);
  expect(Math.min(read, refused)).toBeGreaterThan(300);
  expect(megabytes).toBeLessThan(600);
});
