// Events against the labels of public recordings. The benchmark gives the figures; these are their floors.
import { isAtFault, LABEL_FILES, labelledFiles, nabScore, rowScores, skipWithout } from "@mrpyca-tooling/testkit";
import { detect } from "mrpyca";
import { expect, it } from "vitest";

it.for([
  ["ucr-anomaly", 100],
  ["nab", 0],
])(
  "the top event is a labelled fault in four of five files of %s",
  { timeout: 300_000 },
  async ([set, margin], test) => {
    skipWithout(test, LABEL_FILES);
    const files = labelledFiles(set).filter(({ faults }) => faults.length > 0);
    let right = 0;
    for (const file of files) right += Number(isAtFault((await detect(file.path, { k: 1 })).events[0], file, margin));
    expect(right / files.length).toBeGreaterThanOrEqual(0.8);
  },
);

it("events cover the faults of the pump rig, at once and as it is followed", async (test) => {
  skipWithout(test, LABEL_FILES);
  const scoresWith = async (follow) => {
    const results = [];
    for (const file of labelledFiles("skab"))
      results.push({ file, ...(await detect(file.path, { normalRows: [0, file.normalRows], follow })) });
    return rowScores(results);
  };
  const [whole, followed] = [await scoresWith(false), await scoresWith(true)];
  expect(whole.f1).toBeGreaterThanOrEqual(0.77);
  expect(whole.falseAlarms).toBeLessThanOrEqual(0.28);
  expect(Math.abs(followed.f1 - whole.f1)).toBeLessThanOrEqual(0.03);
});

it("NAB's score is 0 for silence and 100 for the earliest alarms, and a far false alarm costs 0.11 of a window", () => {
  const file = { rows: 10_000, faults: [[2000, 2099]] };
  const scores = [[], [2000], [2000, 2050, 300], [2000, 9000]].map((alarms) => nabScore([{ file, alarms }]));
  expect(scores).toEqual([0, 100, 100, expect.closeTo(94.5, 9)]);
});
