import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { createSeries } from "@mrpyca/series";
import { openArchive } from "@mrpyca/store";
import { openArchiveFile, openArchiveWriter } from "@mrpyca/store/node";
import { openOnDisk } from "@mrpyca/store/node/internal";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it } from "vitest";
import { largestError, walks } from "./archives.mjs";

const folder = scratchFolder(afterAll);

describe("a large archive", { tags: ["long"] }, () => {
  const ROWS = 1_100_000;
  const PART = 100_000;
  const [a, b] = walks(ROWS, 2);

  /** Sixteen channels, of which all but two are quick to pack. The type of its times widens half way. */
  async function written(name, options) {
    const writer = await openArchiveWriter(`${folder}/${name}`, options);
    for (let first = 0; first < ROWS; first += PART) {
      const [own, other] = [a, b].map((values) => values.subarray(first, first + PART));
      const channels = [own, other, ...Array.from({ length: 14 }, (_, c) => new Float64Array(PART).fill(c))];
      const time = own.map((_, row) => 1.7e12 + 10 * (first + row) + (first > ROWS / 2 ? 0.5 : 0));
      await writer.write(createSeries({ channels, time, epochUnit: "ms" }));
    }
    await writer.close();
    return readFileSync(`${folder}/${name}`);
  }

  it.each([[undefined], [0.05]])("has the same bytes on any number of threads, within %s", async (maxError) => {
    const alone = await written("alone.mrp", { maxError, threads: 1 });
    expect((await written("helped.mrp", { maxError, threads: 3 })).equals(alone)).toBe(true);
  });

  it("is read with a helper as without, where it is damaged too", async () => {
    const bytes = await written("read.mrp", {});
    for (let at = 0.1; at < 0.8; at += 0.05) bytes[Math.floor(at * bytes.length)] ^= 1;
    writeFileSync(`${folder}/read.mrp`, bytes);
    const alone = await openArchive(bytes, { skipDamaged: true, name: "a" });
    const expected = await alone.read();

    const { file, close } = await openOnDisk(`${folder}/read.mrp`, { threads: 2 });
    const offer = () => file.helpers.offer("decodeTracks", () => ({ count: 0, tracks: [] }));
    while ((await offer()) === undefined) await setTimeout(20);
    await close();
    const helped = await openArchiveFile(`${folder}/read.mrp`, { threads: 2, skipDamaged: true, name: "a" });
    const series = await helped.read().finally(helped.close);
    for (const [c, values] of expected.channels.entries()) expect(largestError(values, series.channels[c])).toBe(0);
    expect(helped.warnings.toSorted()).toEqual(alone.warnings.toSorted());
    expect(alone.warnings.length).toBeGreaterThan(5);
  });
});

it("refuses a count of threads that is none", async () => {
  await expect(openArchiveWriter(`${folder}/none.mrp`, { threads: 0 })).rejects.toMatchObject({ option: "threads" });
});
