import { basename } from "node:path";
import { createIndex, findMatches, findNearest, refineMatches, refineNearest } from "@mrpyca/search";
import { createSeries } from "@mrpyca/series";
import { generate } from "@mrpyca-tooling/testkit";
import { has, load } from "../data.js";
import { held, publish, round, table, times } from "../report.js";
import { bestOfProfile, massProfile, zScores } from "../rivals/mass.js";
import { ucrEuclidean, ucrNearest, ucrWarped } from "../rivals/ucr.js";
import { geometricMean, mean, race, timed } from "../timing.js";

const LENGTHS = [128, 256, 1024];
const COUNTS = [1, 10];
const QUERIES = 3;
const HELD_OUT = 1024;
const WINDOW = 0.05;

/** Times of ours and of each rival, and the share of candidates compared in full. */
type Trial = { ours: number; rivals: number[]; share: number };

/** Cuts stretches out for queries, and indexes what is left around them. */
function holdOut(channels: readonly Float64Array[]): { kept: Float64Array[]; queries: Float64Array[][] } {
  const starts = Array.from({ length: QUERIES }, (_, i) =>
    Math.floor(((i + 1.3) * channels[0].length) / (QUERIES + 2)),
  );
  const held = (row: number): boolean => starts.some((start) => row >= start && row < start + HELD_OUT);
  return {
    kept: channels.map((values) => values.filter((_, row) => !held(row))),
    queries: starts.map((start) => channels.map((values) => values.slice(start, start + HELD_OUT))),
  };
}

function checkSame(name: string, ours: readonly number[], theirs: readonly number[]): void {
  if (ours.join() !== theirs.join()) throw new Error(`${name} found ${theirs}, but mrpyca found ${ours}.`);
}

/** `target` is the must and the aim, as in "3x, 10x". */
function summary(name: string, target: string, trials: Trial[], built: number, bytes: number): string[] {
  const rivals = trials[0].rivals.map((_, i) => round(geometricMean(trials.map((trial) => trial.rivals[i]))));
  const speedUp = geometricMean(trials.map(({ ours, rivals }) => Math.min(...rivals) / ours));
  const row = [
    name,
    round(geometricMean(trials.map(({ ours }) => ours))),
    rivals[1] ?? "-",
    rivals[0],
    held(times(speedUp), speedUp >= Number.parseFloat(target)),
    target,
  ];
  const all = [
    ...row,
    round(built),
    times(bytes),
    `${Number((100 * mean(trials.map(({ share }) => share))).toPrecision(2))}%`,
  ];
  console.log(all.join(" | "));
  return all;
}

function subsequences(name: string, target: string, channels: readonly Float64Array[], warped = false): string[] {
  const { kept, queries } = holdOut(channels);
  const series = createSeries({ channels: kept });
  const [index, built] = timed(() => createIndex([series]));
  const profile = new Float64Array(series.rows);
  const trials = LENGTHS.flatMap((m) =>
    COUNTS.flatMap((k) =>
      queries.slice(0, warped ? 2 : QUERIES).map((whole): Trial => {
        const own = whole.map((values) => values.subarray(0, m));
        const query = createSeries({ channels: own });
        const options = warped ? ({ k, distance: "dtw", window: WINDOW } as const) : { k };
        const tasks = [
          () => findMatches(index, query, options).map(({ start }) => start),
          () => (warped ? ucrWarped(kept[0], own[0], k, WINDOW) : ucrEuclidean(kept, own, k)),
          ...(warped ? [] : [() => bestOfProfile(massProfile(kept, own, profile), k, Math.ceil(m / 4))]),
        ];
        const { compared } = [...refineMatches(index, query, options)].at(-1) ?? { compared: 0 };
        const found: number[][] = [];
        const keepingAnswers = tasks.map((task, i) => () => {
          found[i] = task();
        });
        const [ours, ...rivals] = race(keepingAnswers, warped || name.includes("noise") ? 1 : 3);
        for (const theirs of found.slice(1)) checkSame(`A rival on ${name}`, found[0], theirs);
        return { ours, rivals, share: compared / (series.rows - m + 1) };
      }),
    ),
  );
  return summary(name, target, trials, built, index.bytes / (8 * series.rows * kept.length));
}

function wholeSeries(): string[] {
  const walks = generate("walk", 1024, 20_000, 5);
  const collection = walks.map((values) => createSeries({ channels: [values] }));
  const [index, built] = timed(() => createIndex(collection));
  const normalised = walks.map(zScores);
  const trials = COUNTS.flatMap((k) =>
    generate("walk", 1024, 20, 6).map((values): Trial => {
      const query = createSeries({ channels: [values] });
      checkSame(
        "The scan of whole series",
        findNearest(index, query, { k }).map(({ series }) => series),
        ucrNearest(normalised, values, k),
      );
      const [ours, ...rivals] = race(
        [() => findNearest(index, query, { k }), () => ucrNearest(normalised, values, k)],
        5,
      );
      return { ours, rivals, share: ([...refineNearest(index, query, { k })].at(-1)?.compared ?? 0) / walks.length };
    }),
  );
  return summary(
    "`findNearest`, 20,000 walks of 1024 rows",
    "5x, 30x",
    trials,
    built,
    index.bytes / (8 * 1024 * walks.length),
  );
}

/** A recording on its first `count` channels, and on the first alone. */
async function recording(file: string, count: number): Promise<string[][]> {
  if (!has(file)) return [];
  const { channels } = (await load(file)).series;
  return [
    subsequences(`${basename(file)}, ${count} channels`, "3x, 10x", channels.slice(0, count)),
    subsequences(`${basename(file)}, first channel`, "3x, 10x", channels.slice(0, 1)),
  ];
}

async function warpedRecording(file: string): Promise<string[][]> {
  if (!has(file)) return [];
  const [values] = (await load(file)).series.channels;
  return [subsequences(`DTW, ${basename(file)}, first 200,000 rows`, "1.5x, 5x", [values.subarray(0, 200_000)], true)];
}

export async function run(): Promise<void> {
  const walk = generate("walk", 1e6);
  const rows = [
    subsequences("Random walk, 1M rows", "5x, 10x", walk),
    ...(await recording("sensors/ecg-100.csv", 2)),
    ...(await recording("sensors/imu-walk.csv", 6)),
    ...(await recording("sensors/chest-accelerometer.csv", 3)),
    subsequences("White noise, 1M rows", "0.7x, 1x", generate("noise", 1e6)),
    wholeSeries(),
    subsequences("DTW, random walk, 1M rows", "1.5x, 5x", walk, true),
    ...(await warpedRecording("sensors/ecg-100.csv")),
  ];
  const timings = ["mrpyca, ms", "MASS, ms", "UCR scan, ms"];
  publish("search", table(["Data", ...timings, "Speed-up", "Must, aim", "Build, ms", "Index / data", "In full"], rows));
}
