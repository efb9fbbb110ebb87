// Regimes and clusters against the labels of public recordings. The benchmark gives the figures; these are their floors.
import { readLabelled } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import {
  adjustedRandIndex,
  CHANGE_FILES,
  CLUSTER_SETS,
  covering,
  referencePath,
  segmentedFiles,
  skipWithout,
} from "@mrpyca-tooling/testkit";
import { overlay, regimes } from "mrpyca";
import { expect, it } from "vitest";

it.for([
  ["tssb", false, 0.8],
  ["tssb", true, 0.88],
  ["tcpd", false, 0.64],
])("regimes cover those of %s, with a count %s", { timeout: 120_000 }, async ([set, isCounted, floor], test) => {
  skipWithout(test, CHANGE_FILES);
  const files = segmentedFiles(set);
  let sum = 0;
  for (const file of files) {
    const found = await regimes(file.path, isCounted ? { count: file.changes[0].length + 1 } : {});
    sum += covering(
      file,
      found.regimes.map(({ start }) => start),
    );
  }
  expect(sum / files.length).toBeGreaterThanOrEqual(floor);
});

it("clusters agree with the classes of the UCR sets", { timeout: 120_000 }, async (test) => {
  skipWithout(
    test,
    CLUSTER_SETS.flatMap(({ files }) => files),
  );
  let sum = 0;
  for (const { files } of CLUSTER_SETS) {
    const parts = await Promise.all(files.map(async (name) => readLabelled(await openFile(referencePath(name)))));
    const labels = parts.flatMap((part) => part.labels);
    const { periods } = await overlay(
      parts.flatMap(({ series }) => series),
      { normalize: true, clusters: new Set(labels).size },
    );
    sum += adjustedRandIndex(
      periods.map(({ cluster }) => cluster),
      labels,
    );
  }
  expect(sum / CLUSTER_SETS.length).toBeGreaterThanOrEqual(0.155);
});

it("the taxi's days part into weekends and working days, and those in NAB's windows are the furthest", async (test) => {
  skipWithout(test, ["sensors/nab-taxi.csv"]);
  const { periods } = await overlay(referencePath("sensors/nab-taxi.csv"), { every: "1d", clusters: 2 });
  const days = periods.map(({ startTime, ...rest }) => ({ day: startTime.slice(0, 10), ...rest }));
  const isWeekend = ({ day }) => new Date(day).getUTCDay() % 6 === 0;
  const windows = [
    ["2014-10-30", "2014-11-03"],
    ["2014-11-25", "2014-11-29"],
    ["2014-12-23", "2015-01-03"],
    ["2015-01-24", "2015-01-29"],
  ];
  const isLabelled = ({ day }) => windows.some(([first, last]) => day >= first && day <= last);
  expect(days.filter(isWeekend).map(({ cluster }) => cluster)).not.toContain(0);
  // The others are Independence Day, Labor Day and Martin Luther King Day.
  expect(days.filter((own) => own.cluster === 1 && !isWeekend(own) && !isLabelled(own)).map(({ day }) => day)).toEqual([
    "2014-07-04",
    "2014-09-01",
    "2015-01-19",
  ]);
  expect(days.filter(({ rank }) => rank <= 10).every(isLabelled)).toBe(true);
});

it("an office's regimes are its days and nights", async (test) => {
  skipWithout(test, ["sensors/occupancy.txt"]);
  const found = (await regimes(referencePath("sensors/occupancy.txt"))).regimes;
  expect(found.map(({ changes }) => changes[0]?.description.slice(0, 10))).toEqual([
    undefined,
    "Light fell",
    "Light rose",
    "Light fell",
    "Light rose",
  ]);
  expect(found[1].label).toBe(found[3].label);
});

it("covering and the adjusted Rand index are as arithmetic gives", () => {
  const file = { rows: 100, changes: [[50], []] };
  expect([covering(file, [0, 50]), covering(file, [0, 75])]).toEqual([
    0.75,
    expect.closeTo((1 / 3 + 1 / 4 + 3 / 4) / 2, 12),
  ]);
  expect([adjustedRandIndex([0, 0, 1, 1], [1, 1, 0, 0]), adjustedRandIndex([0, 0, 1, 1], [0, 0, 1, 2])]).toEqual([
    1,
    expect.closeTo(4 / 7, 12),
  ]);
});
