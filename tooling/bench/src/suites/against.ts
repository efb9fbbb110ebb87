// This checkout against another that is built, such as the last release. MRPYCA_CHECKOUT names it.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type * as Search from "@mrpyca/search";
import type * as Model from "@mrpyca/series";
import type * as Solvers from "@mrpyca/solvers";
import { generate, ROOT } from "@mrpyca-tooling/testkit";
import { load } from "../data.js";
import { round, table } from "../report.js";
import { geometricMean, race, timed } from "../timing.js";

type Libraries = typeof Model & typeof Solvers & typeof Search;
type Channels = readonly Float64Array[];
/** Prepares a task on one checkout's libraries. */
type Case = (libraries: Libraries) => () => unknown;

const ROWS = 1e6;
/** Each case is raced for about this long, within these counts of rounds. */
const MILLISECONDS = 3000;
const FEWEST_ROUNDS = 7;
const MOST_ROUNDS = 201;
const WARM_UP_ROUNDS = 4;

async function librariesOf(checkout: string): Promise<Libraries> {
  const entries = ["series", "solvers", "search"].map((name) => resolve(checkout, `packages/${name}/dist/index.js`));
  return Object.assign({}, ...(await Promise.all(entries.map((path) => import(pathToFileURL(path).href)))));
}

function simplifying(channels: Channels, options: Solvers.SimplifyOptions): Case {
  return ({ createSeries, simplify }) =>
    () =>
      simplify(createSeries({ channels }), options);
}

/** Three queries of each of three lengths, from `others`. */
function matching(channels: Channels, others: Channels, options: Search.MatchOptions): Case {
  return ({ createSeries, createIndex, findMatches }) => {
    const index = createIndex([createSeries({ channels })]);
    const queries = [128, 256, 1024].flatMap((rows) =>
      [0, 2000, 4000].map((start) =>
        createSeries({ channels: others.map((values) => values.slice(start, start + rows)) }),
      ),
    );
    return () => queries.map((query) => findMatches(index, query, options));
  };
}

function nearest(options: Search.SearchOptions, count: number): Case {
  const members = generate("walk", 1024, count, 5);
  return ({ createSeries, createIndex, findNearest }) => {
    const index = createIndex(members.map((values) => createSeries({ channels: [values] })));
    const queries = generate("walk", 1024, 20, 6).map((values) => createSeries({ channels: [values] }));
    return () => queries.map((query) => findNearest(index, query, options));
  };
}

function simplifyCases(ecg: Channels): Record<string, Case> {
  const three = generate("walk", ROWS, 3);
  const two = three.slice(0, 2);
  return {
    "1M x 2 to 1000 segments": simplifying(two, { segments: 1000 }),
    "1M x 1 to 1000": simplifying(three.slice(0, 1), { segments: 1000 }),
    "1M x 3 to 100,000": simplifying(three, { segments: 100_000 }),
    "10,000 x 2 to 500": simplifying(generate("walk", 10_000, 2), { segments: 500 }),
    "ecg-208.csv to 1000": simplifying(ecg, { segments: 1000 }),
    "100,000 x 2 to 1000, perpendicular": simplifying(generate("walk", 1e5, 2), {
      segments: 1000,
      cost: "perpendicular",
    }),
    "`maxError`, 1M x 2": simplifying(two, { maxError: 50 }),
    "`maxError`, 1M x 2, tight": simplifying(two, { maxError: 5 }),
    "`buildPyramid`, 1M x 2": (all) => () => all.buildPyramid(all.createSeries({ channels: two })),
    "`mrPyca`, 1M x 2": (all) => () => all.mrPyca(all.createSeries({ channels: two }), { segments: 1000, alpha: 4 }),
  };
}

function searchCases([ecg]: Channels): Record<string, Case> {
  const walk = generate("walk", ROWS);
  const otherWalk = generate("walk", 6000, 1, 2);
  const beats: [Channels, Channels] = [[ecg.subarray(6000)], [ecg]];
  return {
    "Random walk, 1M rows": matching(walk, otherWalk, { k: 1 }),
    "Random walk, 1M rows, best 10": matching(walk, otherWalk, { k: 10 }),
    "Random walk, 1M rows, raw": matching(walk, otherWalk, { k: 10, normalize: false }),
    "Random walk, 300,000 x 3": matching(generate("walk", 3e5, 3), generate("walk", 6000, 3, 2), { k: 10 }),
    "White noise, 1M rows": matching(generate("noise", ROWS), generate("noise", 6000, 1, 2), { k: 10 }),
    "ecg-208.csv": matching(...beats, { k: 10 }),
    "DTW, random walk, 1M rows": matching(walk, otherWalk, { k: 1, distance: "dtw" }),
    "DTW, ecg-208.csv": matching(...beats, { k: 1, distance: "dtw" }),
    "`findNearest`, 20,000 walks": nearest({ k: 10 }, 20_000),
    "`findNearest`, DTW, 2,000 walks": nearest({ k: 1, distance: "dtw" }, 2000),
  };
}

function compare(title: string, cases: Record<string, Case>, sides: Libraries[]): void {
  const results = Object.entries(cases).map(([name, prepare]) => {
    const tasks = sides.map(prepare);
    const [ours, theirs] = tasks.map((task) => task());
    race(tasks, WARM_UP_ROUNDS);
    const [, once] = timed(tasks[0]);
    const rounds = Math.min(MOST_ROUNDS, Math.max(FEWEST_ROUNDS, Math.round(MILLISECONDS / once)));
    const [own, other] = race(tasks, rounds);
    return { name, own, other, same: isDeepStrictEqual(ours, theirs) };
  });
  const rows = results.map(({ name, own, other, same }) => [
    name,
    round(own),
    round(other),
    (own / other).toFixed(2),
    same ? "same" : "differs",
  ]);
  const overall = geometricMean(results.map(({ own, other }) => own / other));
  console.log(`\n${table([title, "This, warm, ms", "Other, warm, ms", "Ratio", "Answer"], rows)}`);
  console.log(`\nThe geometric mean of the ratios is ${overall.toFixed(3)}.`);
}

export async function run(): Promise<void> {
  const other = process.env.MRPYCA_CHECKOUT;
  if (!other) throw new Error("Set MRPYCA_CHECKOUT to the built checkout to compare with.");
  const sides = await Promise.all([ROOT, resolve(ROOT, other)].map(librariesOf));
  const ecg = (await load("examples/ecg-208.csv")).series.channels;
  compare("Simplifying", simplifyCases(ecg), sides);
  compare("Searching", searchCases(ecg), sides);
}
