import { readRecording } from "@mrpyca/io";
import { expect, it, onTestFinished, vi } from "vitest";
import { channelsOf, readCase, timesOf } from "./recordings.js";
import { workbook } from "./workbook.js";

const stepsOf = ({ series: { time } }) => new Set(Array.from(time.subarray(1), (value, row) => value - time[row]));

it("keeps every millisecond of a date", async () => {
  const recording = await readCase("subsec.xlsx");
  expect([recording.series.rows, stepsOf(recording)]).toEqual([1000, new Set([10])]);
});

it("counts hours on past a day", async () => {
  const recording = await readCase("elapsed.xlsx");
  expect([recording.series.rows, stepsOf(recording)]).toEqual([72, new Set([3600])]);
});

it("takes the first years of a long record for dates", async () => {
  const recording = await readRecording(
    workbook([
      ["date", "a"],
      [{ serial: 367 }, 1.5],
      [{ serial: 45352 }, 2.25],
    ]),
  );
  expect([timesOf(recording), channelsOf(recording)]).toEqual([
    ["1901-01-01T00:00:00Z", "2024-03-01T00:00:00Z"],
    { a: [1.5, 2.25] },
  ]);
});

it.each(["UTC", "Asia/Tokyo", "America/New_York"])("reads ISO dates the same in %s", async (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(timesOf(await readCase("isodates.xlsx"))[0]).toBe("2024-03-01T00:00:00Z");
});

it("passes over a formatted blank cell far away", async () => {
  const { series } = await readCase("stray.xlsx");
  expect([series.rows, series.names]).toEqual([7000, ["v"]]);
});
