import { findAnomalies, findMotifs, matrixProfile, suggestLength } from "@mrpyca/mining";
import { createIndex, findMatches } from "@mrpyca/search";
import { createSeries } from "@mrpyca/series";
import { generate, seededRandom } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";

const [walk, other] = generate("walk", 600, 2);
const length = 30;
const of = (values, more = {}) => createSeries({ channels: { v: values }, ...more });

describe("groups", () => {
  const mixed = createSeries({
    channels: { v: Array.from({ length: 1200 }, (_, row) => [walk, other][row % 2][row >> 1]) },
    by: { sensor: Array.from({ length: 1200 }, (_, row) => "ab"[row % 2]) },
  });
  const ofEach = (find, options) =>
    [walk, other].flatMap((values, g) => find(of(values), options).map((result) => ({ ...result, g })));

  it("are mined each on its own, and ranked together by rows of the whole", () => {
    const anomalies = ofEach(findAnomalies, { length, k: 4 }).sort((a, b) => b.distance - a.distance);
    expect(findAnomalies(mixed, { length, k: 4 })).toEqual(
      anomalies.slice(0, 4).map(({ start, neighbor, distance, g }) => ({
        start: 2 * start + g,
        neighbor: 2 * neighbor + g,
        distance,
        group: "ab"[g],
      })),
    );
    const motifs = ofEach(findMotifs, { length, k: 4 }).sort((a, b) => a.distance - b.distance);
    expect(
      findMotifs(mixed, { length, k: 4 }).map(({ starts, occurrences }) => [
        ...starts,
        ...occurrences.map(({ start }) => start),
      ]),
    ).toEqual(
      motifs
        .slice(0, 4)
        .map(({ starts, occurrences, g }) =>
          [...starts, ...occurrences.map(({ start }) => start)].map((row) => 2 * row + g),
        ),
    );
  });

  it("have a profile by rows of the whole", () => {
    const { neighbors } = matrixProfile(mixed, { length });
    expect(neighbors[2 * 77 + 1]).toBe(2 * matrixProfile(of(other), { length }).neighbors[77] + 1);
    expect(neighbors[2 * 571]).toBe(-1);
  });

  it("meet the group of their name in a second series, or else all of it", () => {
    const swapped = createSeries({
      channels: mixed.channels,
      names: ["v"],
      by: { sensor: Array.from({ length: 1200 }, (_, row) => "ba"[row % 2]) },
    });
    const alone = matrixProfile(of(walk), { length, against: of(other) });
    expect(matrixProfile(mixed, { length, against: swapped }).distances[10]).toBe(alone.distances[5]);
    expect(matrixProfile(of(other), { length, against: mixed }).neighbors[5]).toBe(11);
  });
});

describe("the distance", () => {
  it("is that of search", () => {
    const series = createSeries({ channels: [walk, other] });
    const [{ start, neighbor, distance }] = findAnomalies(series, { length });
    const query = createSeries({ channels: series.channels.map((values) => values.subarray(start, start + length)) });
    const matches = findMatches(createIndex([series]), query, { radius: 100, exclusion: 0 });
    expect(matches.find((match) => match.start === neighbor).distance).toBeCloseTo(distance, 13);
  });

  it("is of the chosen channels alone, whatever the others lack", () => {
    const series = createSeries({ channels: { gappy: other.map((x, row) => (row % 9 ? x : Number.NaN)), v: walk } });
    expect(findMotifs(series, { length, channels: ["v"] })).toEqual(findMotifs(of(walk), { length }));
    expect(findMotifs(series, { length })).toEqual([]);
  });

  it.each([
    ["angles the short way round", walk.map((x) => (((20 * x) % 360) + 360) % 360), { angles: ["v"] }],
    ["a log channel on its logarithm", walk.map(Math.exp), { log: ["v"] }],
  ])("takes %s", (_, values, kinds) => {
    const [wanted] = findMotifs(of(walk), { length });
    const [found] = findMotifs(of(values, kinds), { length });
    expect(found.starts).toEqual(wanted.starts);
    expect(found.occurrences.map(({ start }) => start)).toEqual(wanted.occurrences.map(({ start }) => start));
  });

  it("is of no window across an outage", () => {
    const time = Array.from(walk, (_, row) => (row < 300 ? row : row + 5000));
    const { distances } = matrixProfile(of(walk, { time }), { length });
    expect([...distances.keys()].filter((start) => Number.isNaN(distances[start]))).toEqual(
      Array.from({ length: 29 }, (_, i) => 271 + i),
    );
  });

  it("passes over windows under a percentage of the channel's deviation", () => {
    const series = of(walk);
    const byShare = matrixProfile(series, { length, minSpread: "25%" });
    expect(byShare).toEqual(matrixProfile(series, { length, minSpread: series.stats[0].deviation / 4 }));
    expect(byShare).not.toEqual(matrixProfile(series, { length }));
  });
});

it("has no neighbours under an exclusion past all rows, however large", () => {
  const [values] = generate("walk", 20_000);
  const options = { length, exclusion: 2 ** 32 };
  expect([findMotifs(of(values), options), findAnomalies(of(values), options)]).toEqual([[], []]);
});

it("tells of each motif once while it lists their occurrences", () => {
  const told = [];
  const motifs = findMotifs(of(walk), { length, k: 3, onProgress: (progress) => told.push(progress) });
  expect(told.at(-1)).toMatchObject({ stage: "occurrences", best: motifs.map(({ starts }) => ({ starts })) });
});

describe("occurrences", () => {
  const planted = [200, 900, 1500, 2600, 3300];
  const [noise] = generate("noise", 4000);
  const values = noise.slice();
  for (const start of planted) {
    for (let row = 0; row < 60; row++) values[start + row] = 0.1 * noise[start + row] + other[row] - other[0];
  }

  it("are the other copies of a planted shape, nearest first", () => {
    const [{ starts, occurrences }] = findMotifs(of(values), { length: 60 });
    const found = [...starts, ...occurrences.map(({ start }) => start)].sort((a, b) => a - b);
    const shift = found[0] - planted[0];
    expect(Math.abs(shift)).toBeLessThan(3);
    expect(found).toEqual(planted.map((start) => start + shift));
    expect(occurrences).toEqual(occurrences.toSorted((a, b) => a.distance - b.distance));
  });

  it("are none in noise, unless the radius is widened", () => {
    expect(findMotifs(of(noise), { length: 60 })[0].occurrences).toEqual([]);
    expect(findMotifs(of(noise), { length: 60, radius: 10 })[0].occurrences.length).toBeGreaterThan(5);
  });
});

describe("suggestLength", () => {
  const random = seededRandom(2);
  const wave = (period, rows, noise = 0.2) =>
    Array.from({ length: rows }, (_, row) => Math.sin((2 * Math.PI * row) / period) + noise * random.normal());

  it.each([
    [24, 24, 24],
    [7, 21, 21],
    [200, 200, 100],
  ])("takes a period of %i rows to %i for motifs, and %i for anomalies", (period, forMotifs, forAnomalies) => {
    const series = of(wave(period, 8000, 0.02));
    expect(suggestLength(series)).toMatchObject({ length: forMotifs, period: { rows: period, channel: "v" } });
    expect(suggestLength(series, { purpose: "anomalies" }).length).toBe(forAnomalies);
  });

  it("finds a long period under a trend, gaps and spikes, beside a channel of noise", () => {
    const values = wave(5000, 100_000).map((x, row) =>
      row % 41 === 0 ? null : x + row / 20_000 + (row % 9973 === 1 ? 500 : 0),
    );
    const { period } = suggestLength(createSeries({ channels: { hiss: generate("noise", 100_000)[0], values } }));
    expect(period.channel).toBe("values");
    expect(Math.abs(period.rows - 5000)).toBeLessThan(150);
  });

  it.each(["walk", "noise", "steps"])("finds no period in %s", (shape) => {
    expect(suggestLength(createSeries({ channels: generate(shape, 10_000) }))).toEqual({
      length: 100,
      period: undefined,
    });
  });
});

it.each([
  [{}, "length must be a whole number, 2 or more, but is undefined."],
  [{ length: 601 }, "length is 601, but the series has only 600 rows."],
  [{ length, k: 0 }, "k must be a whole number, 1 or more"],
  [{ length, spacing: -1 }, "spacing must be a whole number, 0 or more"],
  [{ length, radius: -1 }, "radius must be"],
  [{ length, window: 3 }, "window"],
  [{ length, channels: ["w"] }, 'channels lists "w", but the series has "v".'],
  [{ length, normalize: "no" }, "normalize must be true or false"],
  [{ length, onProgress: 1 }, "onProgress must be a function"],
  [{ length, signal: {} }, "signal must be an AbortSignal"],
  [{ length, against: walk }, "The series to compare against must come from createSeries"],
  [{ length, against: of(walk), exclusion: 3 }, "exclusion does not apply with against"],
  [{ length, against: of(walk.subarray(0, 9)) }, "the series to compare against has only 9 rows"],
  [{ length, against: createSeries({ channels: { a: walk, b: walk } }) }, 'lacks the channel "v"'],
  [{ length, against: of(walk, { angles: ["v"] }) }, "Read them alike."],
])("refuses bad options, case %#", (options, message) => {
  expect(() => findMotifs(of(walk), options)).toThrow(message);
});

it("finds no period in a few stray ones, but finds that of as few even pulses", () => {
  const onesAt = (rows) => of(Array.from({ length: 1000 }, (_, row) => Number(rows.includes(row))));
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const rows = Array.from({ length: 2 + (seed % 7) }, () => Math.floor(1000 * random.uniform()));
    expect(suggestLength(onesAt(rows)).period, `${rows}`).toBeUndefined();
  }
  expect(suggestLength(onesAt([100, 300, 500, 700, 900])).period.rows).toBe(200);
});
