import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createIndex, findMatches } from "@mrpyca/search";
import { refineArchiveFiles, searchArchiveFiles } from "@mrpyca/search/node";
import { createSeries, InputError } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const list = generate("walk", 20_000, 6).map((values) => createSeries({ channels: [values] }));
const query = createSeries({ channels: generate("walk", 512, 1, 9) });

function written(series = list) {
  const files = Object.fromEntries(series.map((each, i) => [`${i}.mrp`, pack(each)]));
  const folder = scratchFolder(onTestFinished, files);
  return Object.keys(files).map((name) => join(folder, name));
}

it.each([{ k: 1 }, { k: 9 }, { radius: 12 }])(
  "gives the same answer on any number of threads, for %j",
  async (options) => {
    const paths = written();
    const expected = findMatches(createIndex(list), query, options);
    expect(expected.length).toBeGreaterThan(0);
    for (const threads of [1, 2, 4]) {
      expect((await searchArchiveFiles(paths, query, { ...options, threads })).matches).toMatchObject(expected);
    }
  },
);

it("breaks a tie between threads towards the first archive", async () => {
  const { matches } = await searchArchiveFiles(written([list[0], list[0], list[0]]), query, { k: 2, threads: 3 });
  expect(matches.map(({ series }) => series)).toEqual([0, 1]);
});

it("brackets the final distances after every step", async () => {
  const steps = [];
  for await (const step of refineArchiveFiles(written(), query, { k: 4, threads: 2 })) steps.push(step);
  const distances = steps.at(-1).matches.map(({ distance }) => distance);
  expect(steps.map(({ done }) => done)).toEqual(steps.map((_, i) => i === steps.length - 1));
  expect(steps.filter(({ lowerBound, upperBound }) => lowerBound > distances[0] || upperBound < distances[3])).toEqual(
    [],
  );
});

it("throws another thread's error as its own", async () => {
  const search = searchArchiveFiles([written()[0], "lacking.mrp"], query, { threads: 2 });
  await expect(search).rejects.toThrow(InputError);
  await expect(search).rejects.toThrow(/lacking\.mrp/);
});

it("throws the reason for which it was aborted", async () => {
  const controller = new AbortController();
  const run = async () => {
    for await (const _ of refineArchiveFiles(written(), query, { threads: 2, signal: controller.signal })) {
      controller.abort(new Error("enough"));
    }
  };
  await expect(run()).rejects.toThrow("enough");
});

it.runIf(process.platform === "linux")("closes its files when the caller stops early", async () => {
  const paths = written();
  const openFiles = () => readdirSync("/proc/self/fd").length;
  await searchArchiveFiles(paths, query, { threads: 2 });
  const before = openFiles();
  for await (const _ of refineArchiveFiles(paths, query, { threads: 2 })) break;
  expect(openFiles()).toBe(before);
});
