// Curves that double back along themselves.
import { createSeries } from "@mrpyca/series";
import { buildPyramid, fullSearch, simplify } from "@mrpyca/solvers";
import { seededRandom } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

const CURVE = { cost: "perpendicular", scale: "none" };

/** Through these corners in steps of a metre, with up to a metre of noise. */
function track(corners, seed = 1) {
  const random = seededRandom(seed);
  const points = corners.slice(1).flatMap(([x, y], i) => {
    const [fromX, fromY] = corners[i];
    const steps = Math.round(Math.hypot(x - fromX, y - fromY));
    return Array.from({ length: steps }, (_, s) => [
      fromX + ((x - fromX) * s) / steps + random.uniform(),
      fromY + ((y - fromY) * s) / steps + random.uniform(),
    ]);
  });
  return { points, series: createSeries({ channels: [0, 1].map((c) => points.map((point) => point[c])) }) };
}

/** Of each point, to the segment that stands for it. */
function distances(points, indices) {
  return Array.from(indices.slice(1)).flatMap((end, k) => {
    const [[ax, ay], [bx, by]] = [points[indices[k]], points[end]];
    return points.slice(indices[k], end).map(([x, y]) => {
      const along = Math.min(
        1,
        Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      );
      return Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
    });
  });
}

const OUT_AND_BACK = [
  [0, 0],
  [1000, 0],
  [400, 0],
  [400, 500],
];
const LAPS = Array.from({ length: 41 }, (_, lap) => [lap % 2 ? 300 + lap : -lap, 0]);
const SIDE_ROADS = Array.from({ length: 12 }, (_, i) => [
  [200 * i, 0],
  [200 * i, 150],
  [200 * i, 40],
]).flat();

it.each([
  ["one leg", OUT_AND_BACK, [3, 5, 20, 200]],
  ["laps of one road", LAPS, [40, 60, 300]],
  ["side roads", SIDE_ROADS, [40, 100]],
])("keeps the turns of %s", (_, corners, sizes) => {
  for (const segments of sizes) {
    const { points, series } = track(corners, segments);
    const { indices } = simplify(series, { segments, ...CURVE });
    expect([indices.length, Math.max(...distances(points, indices)) < 10], `${segments}`).toEqual([segments + 1, true]);
  }
});

it("keeps them in a pyramid, and in few segments under a root mean square", () => {
  const { points, series } = track(OUT_AND_BACK);
  const fewest = simplify(series, { rmsError: 2, ...CURVE });
  for (const { indices } of [...buildPyramid(series, { segments: 4, ...CURVE }).levels, fewest]) {
    expect(Math.max(...distances(points, indices))).toBeLessThan(10);
  }
  expect(fewest.indices).toHaveLength(4);
});

it("gives the distance to the segments as the error, where a turn is lost", () => {
  const { points, series } = track(OUT_AND_BACK);
  for (const solve of [simplify, fullSearch]) {
    const { indices, error } = solve(series, { segments: 2, ...CURVE });
    expect(error).toBeCloseTo(Math.hypot(...distances(points, indices)), 6);
  }
});
