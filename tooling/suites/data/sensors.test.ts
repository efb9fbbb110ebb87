import { readdirSync } from "node:fs";
import { douglasPeucker } from "@mrpyca/baselines";
import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { createStreamSimplifier, simplify } from "@mrpyca/solvers";
import {
  EXAMPLE_FILES,
  largestDistances,
  mrpyca,
  mrpycaJson,
  referencePath,
  SENSOR_FILES,
  skipWithout,
} from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

// Rows, channels, the first time, and what a warning must say.
const FILES = [
  ["air-quality.csv", 9357, 13, "2004-03-10T18:00:00Z", /--missing=-200/],
  ["campbell-toa5.dat", 1272, 21, "2014-11-02T00:00:00Z", /--missing=-7999.*--angles WindDir_D1_WVT/s],
  ["chest-accelerometer.csv", 162_501, 4, null],
  ["daphnet-gait.csv", 7040, 9, "1970-01-01T00:04:40Z"],
  ["ecg-100.csv", 650_000, 2, null],
  ["hike.gpx", 871, 3, "2010-10-03T09:36:30Z", /have no time/],
  ["hobo-humidity.csv", 964, 2, "2016-06-21T12:50:13-04:00"],
  ["ibutton.csv", 2048, 1, "2015-06-01T07:55:00Z", /windows-1252/],
  ["imu-fusion.csv", 13_514, 9, 0],
  ["imu-walk.csv", 28_132, 6, 0],
  ["nab-machine-temperature.csv", 22_695, 1, "2013-12-02T21:15:00Z", /steps back.*line 10151/],
  ["nab-taxi.csv", 10_320, 1, "2014-07-01T00:00:00Z"],
  ["occupancy.txt", 2665, 6, "2015-02-02T14:19:00Z"],
  ["skab-pump.csv", 9405, 8, "2020-02-08T13:30:47Z"],
];

it("covers every sensor file", (test) => {
  expect(FILES.map(([name]) => `sensors/${name}`)).toEqual(SENSOR_FILES);
  skipWithout(test, SENSOR_FILES);
  expect(FILES.map(([name]) => name)).toEqual(readdirSync(referencePath("sensors")).sort());
});

it.for(FILES)(
  "%s reads with no flags, and simplifies to a file that reads again",
  ([name, rows, channels, start, warning], test) => {
    skipWithout(test, [`sensors/${name}`]);
    const path = referencePath(`sensors/${name}`);
    const report = mrpycaJson(["inspect", path]);
    expect([report.rows, report.channels.length, report.time?.start ?? null]).toEqual([rows, channels, start]);
    expect([report.groups, report.states, report.time?.outages ?? 0]).toEqual([undefined, undefined, 0]);
    expect(report.warnings.join("\n")).toMatch(warning ?? /^$/);
    const { stdout, stderr } = mrpyca(["simplify", path, "--segments", "100"]);
    expect(stderr).toMatch(/on the SIMD kernel/);
    const again = mrpycaJson(["inspect", "-"], { input: stdout });
    expect([again.rows, again.channels.map(({ name }) => name), again.time.end]).toEqual([
      101,
      report.channels.map(({ name }) => name),
      report.time?.end ?? rows - 1,
    ]);
  },
);

function streamedRows(series, maxError) {
  const stream = createStreamSimplifier({ maxError });
  const pushed = [...series.channels[0].keys()].flatMap((row) => {
    const sample = series.channels.map((values) => values[row]);
    return stream.push(sample, series.time?.[row]);
  });
  return [...pushed, ...stream.flush()].map(({ index }) => index);
}

it.for([
  ["sensor files", SENSOR_FILES],
  ["examples", EXAMPLE_FILES],
])(
  "on the %s, maxError never needs more vertices than Douglas-Peucker, and a stream needs fewer on average",
  async ([, files], test) => {
    skipWithout(test, files);
    const ratios = [];
    for (const file of files) {
      const { series } = await readRecording(await openFile(referencePath(file)));
      for (const share of [0.1, 0.5]) {
        const maxError = series.stats.map(({ deviation }) => share * deviation);
        const theirs = douglasPeucker(series, { maxError }).indices.length;
        const streamed = streamedRows(series, maxError);
        const { indices } = simplify(series, { maxError });
        expect(indices.length, file).toBeLessThanOrEqual(theirs);
        for (const rows of [indices, streamed]) {
          const beyond = largestDistances(series, rows).filter((distance, c) => distance > maxError[c]);
          expect(beyond, file).toEqual([]);
        }
        ratios.push(streamed.length / theirs);
      }
    }
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1);
  },
);
