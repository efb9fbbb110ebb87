import { readLabelled } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { mrpyca, mrpycaJson, referencePath, skipWithout } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

/** The paths of files of the archive. The test is skipped without them. */
function archiveFiles(test, ...names) {
  const files = names.map((name) => `ucr/${name}`);
  skipWithout(test, files);
  return files.map(referencePath);
}

// The UCR archive's published error rates: Euclidean, DTW at its best window, that window, and DTW with none.
it.for([
  ["GunPoint", "ts", "0.0867", "0.0867", 0, "0.0933"],
  ["ItalyPowerDemand", "ts", "0.0447", "0.0447", 0, "0.0496"],
  ["ArrowHead", "tsv", "0.2000", "0.2000", 0, "0.2971"],
  ["OSULeaf", "ts", "0.4793", "0.3884", 0.07, "0.4091"],
  ["ACSF1", "ts", "0.4600", "0.3800", 0.04, "0.3600"],
  ["HouseTwenty", "tsv", "0.3361", "0.0588", 0.33, "0.0756"],
  ["Rock", "tsv", "0.1600", "0.1600", 0, "0.4000"],
])(
  "classify reproduces the published rates of %s",
  ([set, extension, euclidean, windowed, window, unbounded], test) => {
    const files = archiveFiles(test, `${set}_TRAIN.${extension}`, `${set}_TEST.${extension}`);
    const rate = (flags) => mrpycaJson(["classify", ...files, ...flags]).errorRate.toFixed(4);
    const warped = (share) => ["--distance", "dtw", "--window", String(share)];
    expect([[], warped(window), warped(1)].map(rate)).toEqual([euclidean, windowed, unbounded]);
  },
);

it.for([
  ["BasicMotions", 40, 6],
  ["JapaneseVowels", 270, 12],
  ["UnitTestTimeStamps", 4, 1],
])("reads %s", async ([set, count, channels], test) => {
  const [file] = archiveFiles(test, `${set}_TRAIN.ts`);
  const { series } = await readLabelled(await openFile(file));
  expect([series.length, series[0].channels.length]).toEqual([count, channels]);
});

it("says that a regression set cannot be classified", (test) => {
  const [file] = archiveFiles(test, "Covid3Month_TRAIN.ts");
  expect(mrpyca(["classify", file, file])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/numbers to predict/),
  });
});
