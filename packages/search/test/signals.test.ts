import { createIndex, findMatches, findNearest } from "@mrpyca/search";
import { createSeries } from "@mrpyca/series";
import { generate } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const [walk, other] = generate("walk", 400, 2);
const queryOf = (v) => createSeries({ channels: { v } });

it("searches each group on its own, and answers in rows of the whole", () => {
  const v = Array.from(walk).flatMap((value, row) => [other[row], value]);
  const index = createIndex([
    queryOf(other),
    createSeries({ channels: { v }, by: { device: v.map((_, row) => "ab"[row % 2]) } }),
  ]);
  expect(index.size).toBe(2);
  expect(findMatches(index, queryOf(walk.slice(50, 90)))).toMatchObject([
    { series: 1, group: "b", start: 101, distance: expect.closeTo(0) },
  ]);
  expect(findNearest(index, queryOf(walk))).toMatchObject([{ series: 1, group: "b", distance: expect.closeTo(0) }]);
});

it.each(["euclidean", "dtw"])("no %s window spans an outage", (distance) => {
  const time = walk.map((_, row) => row + (row >= 70 ? 1000 : 0));
  const index = createIndex([createSeries({ channels: { v: walk }, time })]);
  const starts = findMatches(index, queryOf(walk.slice(50, 90)), { k: 400, exclusion: 0, distance }).map(
    ({ start }) => start,
  );
  expect(starts.sort((a, b) => a - b)).toEqual([...Array(361).keys()].filter((start) => start <= 30 || start >= 70));
});

it("compares angles the short way, and log channels on the logarithm", () => {
  const turned = (by) => walk.map((value) => (3600 + by + 20 * value) % 360);
  const angles = createIndex([createSeries({ channels: { v: turned(0) }, angles: ["v"] })]);
  expect(findMatches(angles, queryOf(turned(170).slice(50, 150)))).toMatchObject([
    { start: 50, distance: expect.closeTo(0) },
  ]);
  expect(() => findMatches(angles, queryOf(walk), { normalize: false })).toThrow("no level to compare");

  const growth = createSeries({ channels: { v: walk.map(Math.exp) }, log: ["v"] });
  const cubed = queryOf(walk.slice(50, 150).map((value) => Math.exp(3 * value)));
  expect(findMatches(createIndex([growth]), cubed)).toMatchObject([{ start: 50, distance: expect.closeTo(0) }]);
  expect(() => findMatches(createIndex([growth, queryOf(walk)]), cubed)).toThrow("disagree");
});
