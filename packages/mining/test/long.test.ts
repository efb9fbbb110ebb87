// Series too long for the oracle, where bounds pay by themselves, and all pairs take many tiles and several threads.
import { findAnomalies, findMotifs, matrixProfile } from "@mrpyca/mining";
import * as onThreads from "@mrpyca/mining/node";
import { createSeries } from "@mrpyca/series";
import { generate, seededRandom, shapeDistance } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

/** The result of a search, and the stages that it went through. */
function watched(find, series, options) {
  const stages = new Set();
  return { found: find(series, { ...options, onProgress: ({ stage }) => stages.add(stage) }), stages };
}

/** One window's neighbour, by comparing it with every other. */
function neighborOf(channels, start, { length, normalize }) {
  const windowAt = (row) => channels.map((values) => values.subarray(row, row + length));
  let best = { distance: Infinity };
  for (let other = 0; other + length <= channels[0].length; other++) {
    if (Math.abs(other - start) <= Math.ceil(length / 4)) continue;
    const distance = shapeDistance(windowAt(start), windowAt(other), { normalize });
    if (distance < best.distance) best = { distance, other };
  }
  return best;
}

function furthestOf({ distances }, k, spacing) {
  const taken = [];
  for (const start of [...distances.keys()].sort((a, b) => distances[b] - distances[a])) {
    if (taken.length < k && taken.every((other) => Math.abs(other - start) > spacing)) taken.push(start);
  }
  return taken;
}

describe.each([
  ["a walk", generate("walk", 70_000), { length: 200 }],
  ["a raw walk", generate("walk", 30_000, 1, 2), { length: 101, normalize: false }],
  ["two smooth channels", generate("smooth", 20_000, 2), { length: 64 }],
])("on %s", (_, channels, rules) => {
  it("bounds alone give the ends of the matrix profile", { tags: ["long"] }, () => {
    const series = createSeries({ channels });
    const profile = matrixProfile(series, rules);
    const anomalies = watched(findAnomalies, series, { ...rules, k: 2 });
    const motifs = watched(findMotifs, series, rules);
    const least = profile.distances.reduce((a, b) => Math.min(a, b));
    const first = profile.distances.indexOf(least);
    expect(anomalies.found.map(({ start }) => start)).toEqual(furthestOf(profile, 2, rules.length - 1));
    expect(motifs.found).toMatchObject([{ starts: [first, profile.neighbors[first]], distance: least }]);
    expect([...anomalies.stages, ...motifs.stages]).not.toContain("all pairs");
  });
});

it("takes each further motif from the windows that are left", () => {
  const [values] = generate("walk", 25_000, 1, 7);
  const length = 128;
  const motifs = findMotifs(createSeries({ channels: [values] }), { length, k: 4 });
  const left = values.slice();
  for (const { starts, distance } of motifs) {
    const { distances, neighbors } = matrixProfile(createSeries({ channels: [left] }), { length });
    const first = distances.indexOf(distances.filter(Number.isFinite).reduce((a, b) => Math.min(a, b)));
    expect([starts, distance]).toEqual([[first, neighbors[first]], distances[first]]);
    for (const start of starts) left.fill(Number.NaN, start, start + length);
  }
  expect(motifs).toHaveLength(4);
});

it("keeps its digits at a large offset, far along the diagonals, and after a burst a billion times as loud", () => {
  const random = seededRandom(4);
  const values = Float64Array.from(
    { length: 30_000 },
    (_, row) => 1e9 + (row % 9000 < 100 ? 1e6 : 1e-3) * random.normal(),
  );
  const rules = { length: 16 };
  const { distances, neighbors } = matrixProfile(createSeries({ channels: [values] }), rules);
  for (const start of [100, 101, 8000, 9105, 29_984]) {
    const { distance, other } = neighborOf([values], start, rules);
    expect(neighbors[start]).toBe(other);
    expect(distances[start]).toBeCloseTo(distance, 10);
  }
});

it("finds the copies in a flat stretch without comparing all pairs", () => {
  const [values] = generate("noise", 60_000);
  values.fill(2, 40_000, 50_000);
  const { found, stages } = watched(findMotifs, createSeries({ channels: [values] }), { length: 100, k: 2 });
  expect(found.map(({ starts }) => starts)).toEqual([
    [40_000, 40_026],
    [40_126, 40_152],
  ]);
  expect(stages).not.toContain("all pairs");
});

describe("on noise", () => {
  const series = createSeries({ channels: generate("noise", 45_000) });
  const options = { length: 40, k: 2 };

  it("three threads give what one does", { tags: ["long"] }, async () => {
    const threads = 3;
    const { found, stages } = watched(findMotifs, series, options);
    expect(stages).toContain("all pairs");
    expect(await onThreads.findMotifs(series, { ...options, threads })).toEqual(found);
    const profile = matrixProfile(series, { length: 40 });
    expect(await onThreads.matrixProfile(series, { length: 40, threads })).toEqual(profile);
    const anomalies = await onThreads.findAnomalies(series, { ...options, threads });
    expect(anomalies.map(({ start }) => start)).toEqual(furthestOf(profile, 2, 39));
  });

  it.each([
    ["motifs", findMotifs, onThreads.findMotifs],
    ["anomalies", findAnomalies, onThreads.findAnomalies],
  ])("a search for %s can be aborted, and has told of true pairs by then", async (_, ...forms) => {
    for (const find of forms) {
      const stop = new AbortController();
      let last;
      const onProgress = (progress) => {
        last = progress;
        if (progress.stage === "all pairs") stop.abort("enough");
      };
      await expect(async () => find(series, { ...options, onProgress, signal: stop.signal })).rejects.toBe("enough");
      const [{ starts, start, neighbor, distance }] = last.best;
      const [a, b] = (starts ?? [start, neighbor]).map((row) => [series.channels[0].subarray(row, row + 40)]);
      expect(distance).toBeCloseTo(shapeDistance(a, b, {}), 10);
      expect(last.share).toBeLessThan(1);
    }
  });

  it("a timer can abort the asynchronous form", async () => {
    const signal = AbortSignal.timeout(1);
    await expect(onThreads.matrixProfile(series, { length: 40, signal })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });
});
