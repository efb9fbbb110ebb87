// Seeded plants with tile edges, appends, late rows, gaps, groups and zones, in memory and in both format versions.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openArchive, pack } from "@mrpyca/store";
import { fileBehind } from "@mrpyca/store/archive/internal";
import { openArchiveWriter } from "@mrpyca/store/node";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { stats, when } from "../src/index.js";
import { sourceOfArchive, whenIn } from "../src/internal.js";
import { CALENDARS, naiveStats, naiveWhen } from "./oracles.mjs";
import { CHANNELS, chooser, holdersOf, limitsFor, makePlant, seriesOf, ZONES } from "./plants.mjs";

const FIRST_SEED = Number(process.env.MRPYCA_SEED ?? 1);
const seeds = (count) => Array.from({ length: count }, (_, i) => FIRST_SEED + i);
/** More than two blocks, so that an archive has sums and shared levels. */
const LONG = 200_000;
const SUMMED = ["count", "min", "max", "mean", "sum", "std"];
const ALL = [...SUMMED, "first", "last", "median", "p95", "integral", "timeMean"];

const inMs = (result) => ({ ...result, startTime: Date.parse(result.startTime), endTime: Date.parse(result.endTime) });

/** The differences of a result from the oracle's, of which it may have only some measures. */
function faultsOf(actual, expected, path = "") {
  if (typeof actual === "object" && actual !== null) {
    const isWhole = Array.isArray(actual) || path.endsWith("seconds");
    if (isWhole && Object.keys(actual).length !== Object.keys(expected).length)
      return [`${path}: ${Object.keys(actual).length} entries for ${Object.keys(expected).length}`];
    return Object.entries(actual).flatMap(([key, value]) => faultsOf(value, expected?.[key], `${path}.${key}`));
  }
  return isSame(actual, Number.isNaN(expected) ? null : (expected ?? null), path)
    ? []
    : [`${path}: ${actual} for ${expected}`];
}

function isSame(actual, expected, path) {
  if (typeof actual !== "number" || typeof expected !== "number" || !/channels|seconds/.test(path))
    return actual === expected;
  const off = Math.abs(actual - expected);
  if (/wind.(mean|timeMean|std)/.test(path)) return Math.min(off, Math.abs(360 - off)) < 1e-4;
  // At an offset of 1e9, a double is itself 1e-7 from its decimal.
  return off <= 1e-11 * Math.abs(expected) + (path.endsWith("std") ? 2e-7 : 1e-12);
}

function statsQuestion(plant, choose) {
  const { pick, chance } = choose;
  return {
    ...limitsFor(plant, choose),
    every: pick([undefined, ...CALENDARS]),
    zone: pick(ZONES),
    ...(chance(0.5)
      ? { measures: ALL }
      : { measures: SUMMED, columns: pick([["temp", "flow"], ["flow", "mode"], undefined]) }),
  };
}

function conditionsOf({ offset, step }, level) {
  const hot = offset + level;
  const back = 37 * step;
  return [
    [`temp > ${hot}`, ({ temp }) => temp > hot],
    [`temp >= ${hot} and flow < 2`, ({ temp, flow }) => temp >= hot && flow < 2],
    [`not (flow > 0.5 and temp < ${hot})`, ({ temp, flow }) => flow <= 0.5 || temp >= hot],
    ["missing(flow) or valve = 100", ({ flow, valve }) => Number.isNaN(flow) || valve === 100],
    ["not missing(flow * 2) and valve != 0", ({ flow, valve }) => !Number.isNaN(flow) && valve !== 0],
    [`abs(temp - ${hot}) / (flow - 1) <= -0.5`, ({ temp, flow }) => Math.abs(temp - hot) / (flow - 1) <= -0.5],
    ["-flow * wind > -100", ({ flow, wind }) => -flow * wind > -100],
    [`mode != 'run' and temp < ${hot}`, ({ mode, temp }) => mode !== "" && mode !== "run" && temp < hot],
    [`change(temp, ${back}ms) > 0.6`, ({ temp }, before) => temp - before("temp", back) > 0.6],
    [
      `temp > ${hot} and change(flow, ${40 * back}ms) < 0`,
      (row, before) => row.temp > hot && row.flow - before("flow", 40 * back) < 0,
    ],
    [`change(valve, ${back}ms) >= 75`, ({ valve }, before) => valve - before("valve", back) >= 75],
  ];
}

function whenQuestion(plant, choose) {
  const { pick, chance, between } = choose;
  const level = Number(between(72, 80).toFixed(1));
  const [where, holds] = pick(conditionsOf(plant, level));
  const cool = plant.offset + level - 2;
  const [ends, stops] = chance(0.3)
    ? pick([[`temp < ${cool}`, ({ temp }) => temp < cool], ...conditionsOf(plant, 79)])
    : [];
  const [least, bridge] = [pick([undefined, 5, 600, 3000]), pick([undefined, undefined, 3, 2000])].map(
    (steps) => steps && steps * plant.step,
  );
  const limits = limitsFor(plant, choose);
  return {
    options: { ...limits, where, ends, for: least && `${least}ms`, bridge: bridge && `${bridge}ms` },
    naive: { ...limits, where: holds, ends: stops, least, bridge },
  };
}

/** As an archive of many pages would be asked. */
async function whenByBlocks(archive, options) {
  const source = sourceOfArchive(fileBehind(archive));
  const blocks = (await Promise.all(source.pages.map((page) => page.blocks()))).flat();
  return whenIn({ ...source, pages: blocks.map((block) => ({ ...block, blocks: async () => [block] })) }, options);
}

async function checkQuestions(plant, holders, seed, questions) {
  const choose = chooser(seed + 1e6);
  for (let i = 0; i < questions; i++) {
    const measuring = statsQuestion(plant, choose);
    const measures = naiveStats(plant, CHANNELS, measuring);
    const { options, naive } = whenQuestion(plant, choose);
    const periods = naiveWhen(plant, naive);
    for (const [name, holder] of Object.entries(holders)) {
      const faults = faultsOf((await stats(holder, measuring)).stats.map(inMs), measures);
      expect(faults[0], `${name} ${JSON.stringify(measuring)}`).toBeUndefined();
      for (const ask of name === "version 3" ? [when, whenByBlocks] : [when]) {
        const found = (await ask(holder, options)).periods.map(inMs);
        expect(faultsOf(found, periods)[0], `${name} ${ask.name} ${JSON.stringify(options)}`).toBeUndefined();
      }
    }
  }
}

async function appended(plant, cuts) {
  const path = join(scratchFolder(onTestFinished), "a.mrp");
  for (const [i, stop] of cuts.entries()) {
    const writer = await openArchiveWriter(path, { append: true });
    await writer.write(seriesOf({ ...plant, rows: plant.rows.slice(cuts[i - 1] ?? 0, stop) }));
    await writer.close();
  }
  return openArchive(readFileSync(path));
}

describe("stats and when agree with their definitions", () => {
  it.each(seeds(12))("on a short plant, seed %i", async (seed) => {
    const plant = makePlant(seed, seed % 3 === 0 ? 20_000 : 900);
    await checkQuestions(plant, await holdersOf(plant), seed, seed % 3 === 0 ? 2 : 8);
  });

  it.for(seeds(Number(process.env.MRPYCA_SEEDS ?? 4)))("on a long plant, seed %i", { tags: "long" }, async (seed) => {
    const plant = makePlant(seed, LONG);
    await checkQuestions(plant, await holdersOf(plant), seed, 5);
  });

  it("on an archive that has grown by appends", async () => {
    const plant = {
      ...makePlant(FIRST_SEED, LONG, { step: 1000, isUneven: false, hasLateRows: false }),
      statesGap: true,
    };
    const archive = await appended(plant, [50, 70_000, 140_000, 140_001, 199_000, LONG]);
    await checkQuestions(plant, { "version 3": archive }, FIRST_SEED, 2);
  });
});

describe("a lossy archive", () => {
  const maxError = { temp: 0.5, flow: 0.05, valve: 1, wind: 4 };
  const rowsOf = ({ periods }) =>
    new Set(
      periods.flatMap(({ group, startTime, endTime }) => {
        const [from, until] = [startTime, endTime].map(Date.parse);
        return Array.from({ length: (until - from) / 1000 + 1 }, (_, step) => `${group} ${from + 1000 * step}`);
      }),
    );

  it.for([
    [FIRST_SEED, 5000],
    [FIRST_SEED + 1, 5000],
    [FIRST_SEED + 2, 140_000],
  ])("bounds what was true of the original, seed %i", async ([seed, count]) => {
    const plant = makePlant(seed, count, { step: 1000, isUneven: false });
    const series = seriesOf(plant);
    const archive = await openArchive(pack(series, { maxError }));
    const choose = chooser(seed);
    for (const measures of [SUMMED, ALL]) {
      const options = { every: choose.pick(["15min", "1h", "1d"]), measures, columns: CHANNELS };
      const [original, stored] = [(await stats(series, options)).stats, (await stats(archive, options)).stats];
      const isBeyond = (value, [low, high]) =>
        ![0, -360, 360].some((turn) => value + turn >= low && value + turn <= high);
      const beyond = stored.flatMap(({ channels }, row) =>
        CHANNELS.flatMap((name) =>
          measures
            .filter(
              (own) =>
                channels[name][own] !== null && isBeyond(original[row].channels[name][own], channels[name].bounds[own]),
            )
            .map((own) => `${row} ${name} ${own}`),
        ),
      );
      expect(beyond).toEqual([]);
      expect(stored[0].channels.temp.bounds.mean[1] - stored[0].channels.temp.mean).toBeCloseTo(0.5, 2);
    }

    for (const [where] of conditionsOf(plant, 75).filter((_, i) => count < 1e5 || i % 4 === 1)) {
      const ends = choose.pick([undefined, `temp < ${plant.offset + 71}`]);
      const truth = rowsOf(await when(series, { where, ends }));
      const [certain, possible] = await Promise.all(
        ["certain", "possible"].map(async (certainty) => rowsOf(await when(archive, { where, ends, certainty }))),
      );
      expect(
        [...certain].filter((row) => !truth.has(row)),
        where,
      ).toEqual([]);
      expect(
        [...truth].filter((row) => !possible.has(row)),
        where,
      ).toEqual([]);
    }
  });

  it("takes exactly the rows whose stored values are further than the bound from a threshold", async () => {
    const plant = makePlant(FIRST_SEED, 140_000, { groups: [undefined], hasLateRows: false, offset: 0 });
    const archive = await openArchive(pack(seriesOf(plant), { maxError }));
    const [stored] = (await archive.read()).channels;
    for (const [certainty, shift] of [
      ["certain", -0.5],
      ["stored", 0],
      ["possible", 0.5],
    ]) {
      const { periods } = await when(archive, { where: "temp > 76", certainty });
      expect(periods.length).toBeGreaterThan(3);
      expect(faultsOf(periods.map(inMs), naiveWhen(plant, { where: ({ row }) => stored[row] + shift > 76 }))).toEqual(
        [],
      );
    }
  });
});
