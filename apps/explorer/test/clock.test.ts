import { expect, it } from "vitest";
import { Clock } from "../src/charts/clock.js";

const NOON = Date.UTC(2024, 2, 1, 12);
const clockOf = (timing) => new Clock({ isTimed: true, rows: 1000, epochUnit: undefined, utcOffset: 0, ...timing });
const between = (clock, ...texts) => clock.rangeOf(texts.map((text) => clock.placeIn(text)));

it("gives a command the times of the axis, with their offset and every digit", () => {
  const clock = clockOf({ earliest: NOON, latest: NOON + 3_600_000, epochUnit: "ms", utcOffset: -210 });
  expect(between(clock, "2024-03-01 08:40:00.001", "2024-03-01T12:20:00.00025Z")).toEqual({
    from: "2024-03-01T08:40:00.001-03:30",
    until: "2024-03-01T08:50:00.00025-03:30",
  });
  expect(clock.rangeOf(clock.extent)).toEqual({});
});

it("keeps the nanoseconds of a recording of under a second", () => {
  const clock = clockOf({ earliest: 0, latest: 5000, epochUnit: "ns", timeOrigin: BigInt(NOON) * 1_000_000n + 1n });
  expect(clock.rangeOf([100, 5000]).from).toBe("2024-03-01T12:00:00.000000101Z");
  expect(
    clock.spanOf({ startTime: "2024-03-01T12:00:00.000000101Z", endTime: "2024-03-01T12:00:00.000000003Z" }),
  ).toEqual([2, 100]);
});

it("takes the whole rows within a range where it counts rows, and places a result by those", () => {
  const clock = clockOf({ isTimed: false, earliest: 0, latest: 999 });
  expect(between(clock, "10.2", "20")).toEqual({ rows: "11:21" });
  expect(clock.spanOf({ start: 5, end: 9, startTime: "3", endTime: "7" })).toEqual([5, 9]);
  expect(clock.spanOf({ startTime: "3", endTime: "7" })).toBeUndefined();
});

it("places times of day by their seconds, and no date on an axis of numbers", () => {
  const clock = clockOf({ earliest: 0, latest: 86_000 });
  expect(clock.spanOf({ startTime: "01:00:00", endTime: "7200.5" })).toEqual([3600, 7200.5]);
  expect(clock.placeIn("2024-03-01")).toBeNaN();
});
