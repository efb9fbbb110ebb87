// A search that is stopped within a long level has the best of what it has seen.
import { createIndex, refineMatches } from "@mrpyca/search";
import { refineArchives } from "@mrpyca/search/archives";
import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { generate } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const seriesOf = (values) => createSeries({ channels: { a: values } });
const [walk] = generate("walk", 2_000_000).map((values) => values.map((value) => Math.round(1000 * value) / 1000));
const query = seriesOf(walk.slice(200_000, 200_240));

function expectSound(steps) {
  const { matches } = steps.at(-1);
  expect([steps[0].levels, steps[0].matches[0].start]).toEqual([[], 200_000]);
  for (const { lowerBound, upperBound } of steps) {
    expect(lowerBound).toBeLessThanOrEqual(matches[0].distance);
    expect(upperBound).toBeGreaterThanOrEqual(matches.at(-1).distance);
  }
}

it("of an archive, before its first level has ended", async () => {
  const steps = [];
  for await (const step of refineArchives([pack(seriesOf(walk))], query, { k: 3 })) steps.push(step);
  expectSound(steps);
});

it("by time warping in memory, before it screens the windows", () => {
  const index = createIndex([seriesOf(walk.subarray(0, 300_000))]);
  const steps = [...refineMatches(index, query, { k: 3, distance: "dtw" })];
  expectSound(steps);
  expect(steps.at(-1).levels.map(({ name }) => name)).toEqual(["envelope", "in full"]);
});
