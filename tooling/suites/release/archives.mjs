// The part of the recorded program that writes, reads and searches archives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "./checkout.mjs";
import { loosen, plain } from "./compare.mjs";
import { RAMP, ROUGH } from "./inputs.mjs";

const { createSeries } = await load("@mrpyca/series");
const store = await load("@mrpyca/store");
const disk = await load("@mrpyca/store/node");
const search = await load("@mrpyca/search/archives");
const searchOnDisk = await load("@mrpyca/search/node");

function part(first, end) {
  const time = RAMP.map((_, row) => new Date(Date.UTC(2024, 2, 1, 0, row))).slice(first, end);
  return createSeries({ channels: { a: ROUGH.slice(first, end), ramp: RAMP.slice(first, end) }, time });
}

async function rowsIn(bytes) {
  return (await store.openArchive(bytes)).read();
}

async function lastOf(steps) {
  let last;
  for await (last of steps);
  return loosen(plain(last), ["levels", "compared", "bytesRead", "bytesTotal"]);
}

async function appendTwice(path) {
  for (const series of [part(0, 30), part(20, 60)]) {
    const writer = await disk.openArchiveWriter(path, { append: true });
    await writer.write(series);
    await writer.flush();
    await writer.close();
  }
  return rowsIn(readFileSync(path));
}

export async function useArchives(folder) {
  const path = join(folder, "written.mrp");
  const writer = store.createArchiveWriter();
  writer.write(part(0, 10));
  writer.write(part(10, 20));
  const archive = await store.openArchive(store.pack(part(0, 60)), { name: "given", skipDamaged: false });
  const stored = await disk.openArchiveFile(join(folder, "version-2-groups.mrp"));
  const query = createSeries({ channels: { a: ROUGH.slice(10, 34) } });
  try {
    return {
      pack: (await store.openArchive(store.pack(part(0, 60), { maxError: { a: "10%" } }))).channels,
      createArchiveWriter: await rowsIn(writer.finish()),
      openArchive: [
        archive,
        await archive.read({ from: new Date("2024-03-01T00:50Z"), channels: ["ramp"] }),
        await archive.view({ width: 4 }),
      ],
      openArchiveFile: [stored, await stored.read({ rows: [600, 606] })],
      openArchiveWriter: await appendTwice(path),
      searchArchives: await search.searchArchives([archive], query, { k: 3, exclusion: 2 }),
      refineArchives: await lastOf(search.refineArchives([archive], query, { k: 2, distance: "dtw" })),
      searchArchiveFiles: await searchOnDisk.searchArchiveFiles([path], query, { k: 2, threads: 1 }),
      refineArchiveFiles: await lastOf(searchOnDisk.refineArchiveFiles([path], query, { k: 2, normalize: false })),
    };
  } finally {
    await stored.close();
  }
}
