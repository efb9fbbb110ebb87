// What the tests of archives share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSeries, timeAt } from "@mrpyca/series";
import { openArchive } from "@mrpyca/store";
import { openArchiveWriter } from "@mrpyca/store/node";
import { generate, scratchFolder, seededRandom, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { onTestFinished } from "vitest";

export const newPath = () => join(scratchFolder(onTestFinished), "a.mrp");
export const readAll = async (path) => (await openArchive(readFileSync(path))).read();

/** Resolves to the warnings. */
export async function append(path, series, options = {}) {
  const writer = await openArchiveWriter(path, { append: true, ...options });
  await writer.write(series).finally(writer.close);
  return writer.warnings;
}

/** A random walk with three decimals, the same for the same row however it is cut. */
export function walks(rows, channels = 1) {
  return generate("walk", rows, channels).map((values) => values.map((value) => Math.round(value * 1000) / 1000 + 0));
}

/** A series as plain data, with the words of each row in place of their codes. */
export function plain(series) {
  const words = ({ name, words, codes }) => [name, Array.from(codes, (code) => words[code])];
  const { stats: _stats, time, timeOrigin: _origin, timeResidues: _residues, ...rest } = series;
  const times = time && Array.from(time, (_, row) => timeAt(series, row));
  return { ...rest, times, by: series.by.map(words), states: series.states.map(words) };
}

export function largestError(values, rebuilt) {
  let largest = values.length === rebuilt.length ? 0 : Number.POSITIVE_INFINITY;
  for (let row = 0; row < values.length; row++) {
    const bothMissing = Number.isNaN(values[row]) && Number.isNaN(rebuilt[row]);
    if (!bothMissing) largest = Math.max(largest, Math.abs(values[row] - rebuilt[row]));
  }
  return largest;
}

const CLOCKS = {
  asGiven: (time) => ({ time }),
  dates: (time) => ({ time: time?.map((at) => 1.7e12 + Math.round(at * 1000)), epochUnit: time && "ms" }),
  nanoseconds: (time) => ({
    time: time && BigInt64Array.from(time, (at) => 1_700_000_000_000_000_000n + BigInt(Math.round(at * 1_000_003))),
    epochUnit: time && "ns",
  }),
  ticks: (time) => ({
    time: time && BigInt64Array.from(time, (at) => BigInt(Math.round(at) - 1010) * 10_000_000_000_001n),
  }),
};

/** Series with any clock, and perhaps groups, states, kinds, breaks and outages. */
export function anySeries(maxRows) {
  const clocks = ["none", "uneven", "repeated", "steppingBack", "newestFirst"];
  return fc
    .record({
      table: tables({ maxRows, gaps: true, clocks, offsets: [0, 0, 1e9] }),
      clock: fc.constantFrom(...Object.values(CLOCKS)),
      groups: fc.constantFrom(0, 0, 1, 3),
      hasSignals: fc.boolean(),
      seed: fc.nat(),
    })
    .map(({ table, clock, groups, hasSignals, seed }) => {
      const random = seededRandom(seed);
      const rows = table.channels[0].length;
      const cells = (words) => Array.from({ length: rows }, () => words[random.below(words.length)]);
      return createSeries({
        channels: table.channels,
        units: table.channels.map((_, c) => ["°C", ""][c % 2]),
        ...clock(table.time),
        ...(groups > 0 && { by: { site: cells(["a / b", 'say "x"', ""].slice(0, groups)), unit: cells(["1"]) } }),
        ...(hasSignals && {
          states: { mode: cells(["RUN", "RUN", "", "12"]) },
          hold: ["0"],
          breaks: [random.below(rows)],
          outages: [random.below(rows)],
        }),
      });
    });
}
