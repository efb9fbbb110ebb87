import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { matrixProfile } from "@mrpyca/mining";
import { mrpycaJson, referencePath, skipWithout } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const UCR = [
  "mining/135_UCR_Anomaly_InternalBleeding16_1200_4187_4199.txt",
  "mining/136_UCR_Anomaly_InternalBleeding17_1600_3198_3309.txt",
];

function mined(test, command, file, flags) {
  skipWithout(test, [file]);
  return mrpycaJson([command, referencePath(file), ...flags.map(String)])[command];
}

// The right answers are those of a native program that compares all pairs.
it.for([
  ["mining/steamgen.csv.gz", "steam flow", 640, [643, 8724], "5.491620"],
  ["examples/ecg-208.csv", "mv", 256, [75_445], "0.654542"],
  ["sensors/ecg-100.csv", "MLII", 256, [382_450], "0.863884"],
  ["mining/ecg-1m.csv.gz", "mv", 1000, [723_776, 796_052], "0.433514"],
])("finds the top motif of %s", ([file, column, length, starts, distance], test) => {
  const [top] = mined(test, "motifs", file, ["--columns", column, "--length", length, "-k", 1]);
  expect([top.starts.slice(0, starts.length), top.distance.toFixed(6)]).toEqual([starts, distance]);
});

it.for([
  ["mining/steamgen.csv.gz", "steam flow", 640, 3864, "23.476168"],
  ["examples/ecg-208.csv", "mv", 256, 49_771, "15.775019"],
  ["sensors/ecg-100.csv", "MLII", 256, 546_592, "17.007710"],
  ["mining/ecg-1m.csv.gz", "mv", 1000, 49_324, "30.9995"],
])("finds the top anomaly of %s", ([file, column, length, start, distance], test) => {
  const [top] = mined(test, "anomalies", file, ["--columns", column, "--length", length]);
  expect([top.start, top.distance.toFixed(distance.split(".")[1].length)]).toEqual([start, distance]);
});

it("finds the three anomalies of the taxi passengers in autumn 2014", (test) => {
  const found = mined(test, "anomalies", "sensors/nab-taxi.csv", [
    "--rows",
    "4416:8016",
    "--length",
    50,
    "--spacing",
    13,
  ]);
  expect(found.map(({ start, distance }) => [start - 4416, distance.toFixed(6)])).toEqual([
    [1494, "3.526815"],
    [1536, "3.489196"],
    [2704, "3.402332"],
  ]);
});

it.for([
  [UCR[0], 4189],
  [UCR[1], 3292],
])("finds the labelled anomaly of %s, with no length too", ([file, start], test) => {
  expect(mined(test, "anomalies", file, ["--length", 100])[0].start).toBe(start);
  const [first, last] = file.match(/\d+/g).slice(-2).map(Number);
  const [top] = mined(test, "anomalies", file, []);
  expect(top.start).toBeGreaterThanOrEqual(first - 100);
  expect(top.start).toBeLessThanOrEqual(last + 100);
});

it("gives SCAMP's whole profile of a random walk", async (test) => {
  const files = ["mining/walk-16k.txt.gz", "mining/walk-16k-profile.txt.gz"];
  skipWithout(test, files);
  const [walk, profile] = await Promise.all(
    files.map(async (file) => (await readRecording(await openFile(referencePath(file)))).series),
  );
  const { distances } = matrixProfile(walk, { length: 100, exclusion: 24 });
  expect(distances).toHaveLength(profile.rows);
  expect(Math.max(...distances.map((distance, start) => Math.abs(distance - profile.channels[0][start])))).toBeLessThan(
    1e-8,
  );
});
