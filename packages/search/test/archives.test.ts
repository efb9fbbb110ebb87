import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createIndex, findMatches, findNearest } from "@mrpyca/search";
import { refineArchives, searchArchives } from "@mrpyca/search/archives";
import { createSeries, splitGroups } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { openArchiveWriter } from "@mrpyca/store/node";
import {
  allWindows,
  generate,
  scratchFolder,
  shapeDistance,
  startStaticHost,
  stretched,
} from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { recordings } from "./recordings.js";
import { expectGreedy } from "./searches.js";

const one = (values, name = "a") => createSeries({ channels: { [name]: values } });
const readAll = async (bytes, options) => (await openArchive(bytes)).read(options);
const places = (matches) =>
  matches.map(({ series, start, group, stretch, distance }) => ({ series, start, group, stretch, distance }));

const rules = fc.record({ normalize: fc.boolean(), k: fc.constantFrom(1, 1, 6) });
const bounds = fc.constantFrom(undefined, undefined, "0.01%", "1%");

/** The original's distance at each match lies within the match's bounds, or is the match's own. */
function expectBounded(matches, original, query, options) {
  for (const { start, end, group, distance, bounds: [low, high] = [distance, distance] } of matches) {
    const { series, sourceRows } = splitGroups(original).find(({ name }) => name === (group ?? ""));
    const window = series.channels.map((values) =>
      values.slice(sourceRows.indexOf(start), sourceRows.indexOf(end) + 1),
    );
    const rows = window[0].length;
    const wanted = query.channels.map((values) => stretched(values, rows));
    const truth = shapeDistance(window, wanted, options) * Math.sqrt(query.rows / rows);
    const slack = 1e-5 * (1 + truth);
    expect([low - slack <= truth, truth <= high + slack, low <= distance, distance <= high]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  }
}

describe("equals a scan of what is stored", () => {
  it.each([
    ["the Euclidean distance", recordings(1000, 9000, 400), { window: 0 }, 60],
    ["DTW", recordings(1100, 2500, 260), { window: 0.02 }, 15],
  ])("by brute force, for %s", { tags: ["long"] }, async (_name, cases, distance, numRuns) => {
    await fc.assert(
      fc.asyncProperty(cases, rules, bounds, async ({ make }, own, maxError) => {
        const { series, query } = make();
        const bytes = pack(series, { maxError });
        const options = { ...own, ...distance, distance: "dtw" };
        const groups = splitGroups(await readAll(bytes));
        const parts = groups.map(({ series: part }) => ({ ...part, breaks: [...part.breaks, ...part.outages] }));
        const { matches } = await searchArchives([bytes], query, options);
        const byGroup = matches.map(({ group = "", start, distance: apart }) => {
          const g = groups.findIndex(({ name }) => name === group);
          return { series: g, start: groups[g].sourceRows.indexOf(start), distance: apart };
        });
        expectGreedy(byGroup, allWindows(parts, query.channels, options), {
          ...own,
          exclusion: Math.ceil(query.rows / 4),
        });
        expectBounded(matches, series, query, options);
      }),
      { numRuns },
    );
  });

  it("in memory, on long recordings that were appended in parts", { tags: ["long"] }, async () => {
    const path = join(scratchFolder(onTestFinished), "long.mrp");
    const extras = fc.constantFrom(
      {},
      {},
      { stretch: [0.97, 1.03] },
      { minSpread: "50%" },
      { distance: "dtw", window: 0.01 },
    );
    let dismissed = 0;
    await fc.assert(
      fc.asyncProperty(
        recordings(135_000, 280_000, 1200),
        rules,
        bounds,
        extras,
        async ({ make }, own, maxError, extra) => {
          const { series, cut, query } = make();
          const writer = await openArchiveWriter(path, { maxError });
          const edges = [0, 70_001, 131_500, 133_000, series.rows];
          for (let part = 1; part < edges.length; part++) {
            await writer.write(cut(edges[part - 1], edges[part]));
            await writer.flush();
          }
          await writer.close();
          const bytes = readFileSync(path);
          const options = { ...own, ...extra };
          const { matches, levels } = await searchArchives([bytes], query, options);
          expect(places(matches)).toEqual(places(findMatches(createIndex([await readAll(bytes)]), query, options)));
          expectBounded(matches, series, query, options);
          dismissed += levels.reduce((sum, level) => sum + level.dismissed, 0) / series.rows;
        },
      ),
      { numRuns: 25, endOnFailure: true },
    );
    expect(dismissed).toBeGreaterThan(5);
  });

  it("at each level, with bounds on the original", async () => {
    await fc.assert(
      fc.asyncProperty(
        recordings(5000, 40_000, 900),
        rules,
        bounds,
        fc.nat(),
        async ({ make }, own, maxError, choice) => {
          const { series, query } = make();
          const archive = await openArchive(pack(series, { maxError }));
          const level = choice % archive.levels.length;
          const { matches } = await searchArchives([archive], query, { ...own, level });
          expect(places(matches)).toEqual(
            places(findMatches(createIndex([await archive.read({ level })]), query, own)),
          );
          expectBounded(matches, series, query, own);
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each([{}, { normalize: false }, { distance: "dtw" }, { distance: "dtw", warpLengths: true }])(
    "for whole series, with %j",
    async (own) => {
      const list = generate("walk", 2100, 40).map((values, i) => one(values.subarray(0, 1900 + 50 * (i % 5))));
      const query = one(generate("walk", 2000, 1, 9)[0]);
      const { matches, archivesCompared } = await searchArchives(
        list.map((series) => pack(series)),
        query,
        { ...own, k: 2, whole: true },
      );
      expect(matches).toMatchObject(findNearest(createIndex(list), query, { ...own, k: 2 }));
      // An envelope rules out less than the query itself does.
      expect(archivesCompared).toBeLessThan(own.distance ? 35 : 20);
    },
  );

  it("for angles, logarithms and held values", async () => {
    const [a, b, c] = generate("walk", 20_000, 3);
    const kinds = { angles: ["a"], log: ["b"], hold: ["c"] };
    const channels = { a: a.map((x) => (((10 * x) % 360) + 360) % 360), b: b.map((x) => Math.exp(x / 20)), c };
    const query = createSeries({
      channels: { a: channels.a.slice(900, 1200), b: channels.b.slice(900, 1200), c: c.slice(900, 1200) },
    });
    const bytes = pack(createSeries({ channels, ...kinds }), { maxError: "0.1%" });
    const { matches } = await searchArchives([bytes], query, { k: 3 });
    const expected = findMatches(createIndex([await readAll(bytes)]), query, { k: 3 });
    expect(matches).toMatchObject(
      expected.map(({ start, distance }) => ({ start, distance: expect.closeTo(distance, 8) })),
    );
    expect([matches[0].start, matches[0].bounds[0]]).toEqual([900, 0]);
  });

  it("within a radius, and in more archives than are open at once", async () => {
    const list = generate("walk", 60, 600).map((values) => one(values));
    const query = one(generate("walk", 40, 1, 9)[0]);
    for (const options of [{ k: 20 }, { radius: 3 }]) {
      const { matches } = await searchArchives(
        list.map((series) => pack(series)),
        query,
        options,
      );
      expect(places(matches)).toEqual(places(findMatches(createIndex(list), query, options)));
      expect(new Set(matches.map(({ series }) => Math.floor(series / 300))).size).toBe(2);
    }
  });
});

describe("on a long walk", () => {
  const walk = generate("walk", 1_000_000)[0].map((value) => Math.round(1000 * value) / 1000);
  const time = walk.map((_, row) => 1.7e12 + 10 * row);
  const bytes = pack(createSeries({ channels: { a: walk }, time, epochUnit: "ms" }));
  const query = one(generate("walk", 1024, 1, 7)[0]);

  it("fetches under a quarter of an archive, and counts what its host sent", async () => {
    const host = await startStaticHost({ "/a.mrp": bytes });
    onTestFinished(() => host.close());
    const { matches, bytesRead, bytesTotal } = await searchArchives([`${host.url}/a.mrp`], query);
    const [{ start, distance }] = findMatches(createIndex([one(walk)]), query);
    expect(matches).toEqual([
      { series: 0, start, end: start + 1023, distance, times: [time[start], time[start + 1023]], epochUnit: "ms" },
    ]);
    expect([bytesRead, bytesTotal]).toEqual([host.bytes, bytes.length]);
    expect(bytesRead / bytesTotal).toBeLessThan(0.25);
  });

  it("yields after each level and between batches of rows, with bounds on the final distances", async () => {
    const steps = [];
    for await (const step of refineArchives([bytes], query, { k: 3 })) steps.push(step);
    expect([...new Set(steps.map(({ levels, done }) => `${levels.at(-1).name}, ${done}`))]).toEqual([
      "segments of 256, false",
      "segments of 64, false",
      "segments of 8, false",
      "in full, false",
      "in full, true",
    ]);
    const distances = steps.at(-1).matches.map(({ distance }) => distance);
    expect(
      steps.filter(({ lowerBound, upperBound }) => lowerBound > distances[0] || upperBound < distances[2]),
    ).toEqual([]);
  });

  it("stops reading once it is aborted", async () => {
    const controller = new AbortController();
    let reads = 0;
    const read = (offset, length) => {
      if (++reads === 10) controller.abort(new Error("enough"));
      return bytes.subarray(offset, offset + length);
    };
    await expect(searchArchives([{ size: bytes.length, read }], query, { signal: controller.signal })).rejects.toThrow(
      "enough",
    );
    expect(reads).toBeLessThan(20);
  });

  it("names the rows of a damaged tile, and goes round a damaged level", async () => {
    const { matches } = await searchArchives([bytes], query);
    const outcomes = new Set();
    const offsets = [];
    const read = (offset, length) => offsets.push(offset + (length >> 1)) && bytes.subarray(offset, offset + length);
    await searchArchives([{ size: bytes.length, read }], query);
    for (const offset of [offsets[2], offsets.at(-1)]) {
      const damaged = bytes.slice();
      damaged[offset] ^= 1;
      const outcome = await searchArchives([damaged], query).catch((error) => error);
      if (outcome.matches) expect(outcome.matches).toEqual(matches);
      outcomes.add(/damaged in (a level|channel "a")/.exec(outcome.message ?? outcome.warnings[0])?.[1]);
    }
    expect(outcomes).toEqual(new Set(["a level", 'channel "a"']));
  });
});

it.each([1, 2])(
  "searches a walk with %i decimals by its outline, in few bytes and few rounds of requests",
  async (decimals) => {
    const rounded = (values) => values.map((value) => Math.round(10 ** decimals * value) / 10 ** decimals + 0);
    const walk = rounded(generate("walk", 2_000_000)[0]);
    const query = one(rounded(generate("walk", 1024, 1, 7)[0]));
    const bytes = pack(one(walk));
    const counts = { requests: 0, rounds: 0 };
    // All requests that are made before the host answers are one round.
    let answer;
    const read = async (offset, length) => {
      counts.requests++;
      answer ??= new Promise((resolve) => setTimeout(resolve, 20)).then(() => {
        counts.rounds++;
        answer = undefined;
      });
      await answer;
      return bytes.subarray(offset, offset + length);
    };
    const { matches, levels, bytesRead } = await searchArchives([{ size: bytes.length, read }], query);
    expect(matches.map(({ start }) => start)).toEqual(
      findMatches(createIndex([one(walk)]), query).map(({ start }) => start),
    );
    expect(levels.at(-2).name).toBe("segments of 8");
    expect([bytesRead < 0.2 * bytes.length, counts.requests < 80, counts.rounds < 16]).toEqual([true, true, true]);
  },
);

it("stores no outline where it would save a search nothing", async () => {
  const noise = generate("noise", 200_000)[0].map((value) => Math.round(10 * value) + 0);
  const smooth = generate("smooth", 200_000)[0].map((value) => Math.round(10 * value) + 0);
  const { levels } = await openArchive(pack(createSeries({ channels: { noise, smooth } })));
  expect(levels.at(-2).stretch).toBe(64);
});

it("skips the levels of noise after a sample", async () => {
  const noise = generate("noise", 1_000_000)[0].map((value) => Math.round(1000 * value));
  const { levels } = await searchArchives([pack(one(noise))], one(generate("noise", 1024, 1, 7)[0]));
  expect(levels.filter(({ candidates, dismissed }) => dismissed > 0.15 * candidates)).toEqual([]);
});

describe("warns", () => {
  const [values] = generate("walk", 500);
  const warningsOf = async (list, query = one(values.slice(0, 50)), options = {}) =>
    (
      await searchArchives(
        list.map((series) => pack(series)),
        query,
        options,
      )
    ).warnings;
  const timed = (timeOf, own = values) =>
    createSeries({ channels: { a: own }, time: own.map((_, row) => timeOf(row)) });

  it("of uneven times, and not of jitter or outages", async () => {
    expect(await warningsOf([timed((row) => row * row)])).toEqual([
      expect.stringMatching(/Archive 0 are uneven.*`step/),
    ]);
    expect(await warningsOf([timed((row) => row + 0.1 * Math.sin(row) + 900 * Math.floor(row / 200))])).toEqual([]);
  });

  it("of another rate", async () => {
    const query = timed((row) => 2 * row, values.slice(0, 50));
    expect(await warningsOf([timed((row) => row)], query)).toEqual([
      expect.stringMatching(/every 2, but Archive 0 every 1/),
    ]);
  });

  it("of archives without the channel, and of a query that fits in none", async () => {
    expect(await warningsOf([one(values), one(values, "b")])).toEqual(['Left out Archive 1, without "a".']);
    expect(await warningsOf([one([1, 2, 3])])).toEqual(["The query's 50 rows are more than any series has."]);
  });
});

it("looks for one channel under another name, and otherwise lists the names", async () => {
  const query = one([1, 2, 4], "x");
  expect((await searchArchives([pack(one([5, 1, 2, 4]))], query)).matches).toEqual([
    { series: 0, start: 1, end: 3, distance: 0 },
  ]);
  await expect(searchArchives([pack(createSeries({ channels: { a: [1], b: [2] } }))], query)).rejects.toThrow(
    /"x", but .* "a", "b"/,
  );
});

it.each([
  [{ level: 9 }, /level must be from 0 to 0/],
  [{ whole: true, stretch: [1, 2] }, /stretch applies only without whole/],
  [{ distance: "dtw", warpLengths: true }, /warpLengths applies only with whole/],
  [{ levels: 1 }, /Unknown option "levels"/],
])("refuses %j", async (options, message) => {
  await expect(searchArchives([pack(one([1, 2, 3]))], one([1, 2]), options)).rejects.toThrow(message);
});
