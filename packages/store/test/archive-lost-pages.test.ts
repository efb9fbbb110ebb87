// A disk loses 4 KB at a time, and a copy loses its tail. Either must cost only the rows near it.
import { linkSync, readFileSync } from "node:fs";
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { ArchiveFile } from "@mrpyca/store/archive/internal";
import { seededRandom } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";
import { placeTiles } from "../src/archive/directory.js";
import { append, newPath, walks } from "./archives.mjs";

const PAGE = 4096;

const column = (rows, valueAt) => new Float64Array(rows).map((_, row) => valueAt(row) + 0);
const dated = (rows, channels) =>
  createSeries({
    channels: Object.fromEntries(Object.entries(channels).map(([name, all]) => [name, rows.map((row) => all[row])])),
    time: rows.map((row) => 1.7e12 + 1000 * row),
    epochUnit: "ms",
  });

/** Row i of each has the time of second i. */
const ARCHIVES = {
  "a well-compressed archive of 3M rows": () => {
    const wave = column(3e6, (row) => Math.round(40 * Math.sin(row / 3000)));
    return pack(dated(column(3e6, Number), { wave }));
  },
  "an archive of several pages": () => {
    const wave = column(8.5e6, (row) => Math.round(9 * Math.sin(row / 5000)));
    return pack(dated(column(8.5e6, Number), { wave }));
  },
  "a noisy archive": () => {
    const [a] = walks(300_000);
    return pack(dated(column(300_000, Number), { a }));
  },
  "an archive that has gained a column and late rows": async () => {
    const path = newPath();
    const random = seededRandom(1);
    const [a, b] = [0, 1].map(() => column(800_000, () => random.below(2)));
    const rows = column(800_000, Number);
    const isLate = (row) => row === 70_000;
    await append(
      path,
      dated(
        rows.subarray(0, 700_000).filter((row) => !isLate(row)),
        { a },
      ),
    );
    // With a second name it is not compacted, and so keeps every state that it went through.
    linkSync(path, `${path}.link`);
    await append(path, dated(rows.subarray(700_000, 800_000), { a, b }));
    await append(path, dated(rows.filter(isLate), { a }), { sort: true });
    const bytes = readFileSync(path);
    expect((await ArchiveFile.open(bytes)).root.splices).toHaveLength(1);
    return bytes;
  },
};

/** Each block's rows and bytes. */
async function blocksOf(bytes) {
  const pages = await Promise.all((await ArchiveFile.open(bytes)).pages.map((page) => page.blocks()));
  return pages
    .flat()
    .map(({ block, firstRow }) => ({ firstRow, count: block.count, start: block.offset, end: placeTiles(block) }));
}

/** What is read of a damaged file: 1 for each row that is whole. No value may be wrong, and no loss unsaid. */
async function soundRows(damaged, whole) {
  const archive = await openArchive(damaged, { skipDamaged: true });
  const { time, channels, rows } = await archive.read();
  const sound = new Uint8Array(whole.rows).fill(0);
  let [wrong, found] = [0, 0];
  for (let at = 0; at < rows; at++) {
    const row = (time[at] - 1.7e12) / 1000;
    let same = 0;
    for (let c = 0; c < channels.length; c++) {
      if (Object.is(channels[c][at], whole.channels[c][row])) same++;
      else if (!Number.isNaN(channels[c][at])) wrong++;
    }
    sound[row] = Number(same === channels.length);
    found += sound[row];
  }
  expect(wrong).toBe(0);
  if (found < whole.rows) expect(archive.warnings).not.toEqual([]);
  return sound;
}

describe.each(Object.keys(ARCHIVES))("%s", (name) => {
  async function open() {
    const bytes = await ARCHIVES[name]();
    const [whole, blocks] = [await (await openArchive(bytes)).read(), await blocksOf(bytes)];
    /** The blocks that are not whole in `damaged`. */
    const harmed = async (damaged) => {
      const sound = await soundRows(damaged, whole);
      return blocks.filter(({ firstRow, count }) => sound.subarray(firstRow, firstRow + count).includes(0));
    };
    return { bytes, harmed };
  }

  it("loses with any page only the rows near it", { tags: ["long"] }, async () => {
    const { bytes, harmed } = await open();
    expect(bytes.length).toBeGreaterThan(2 * PAGE);
    for (let at = 0; at < bytes.length; at += PAGE) {
      const blocks = await harmed(Uint8Array.from(bytes).fill(0, at, at + PAGE));
      expect(
        blocks.filter(({ start, end }) => end <= at || start >= at + PAGE),
        `at ${at}`,
      ).toEqual([]);
    }
  });

  it("loses with its tail only the rows that were in it", { tags: ["long"] }, async () => {
    const { bytes, harmed } = await open();
    for (const length of [bytes.length - 1, bytes.length - PAGE, Math.floor(0.6 * bytes.length)]) {
      const blocks = await harmed(bytes.subarray(0, length));
      expect(
        blocks.filter(({ end }) => end <= length),
        `at ${length}`,
      ).toEqual([]);
    }
  });
});
