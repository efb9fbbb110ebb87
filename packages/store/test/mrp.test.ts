import { readFileSync } from "node:fs";
import { createSeries, InputError, measure, timeAt } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { decodeMrp, encodeMrp } from "@mrpyca/store";
import { generate, tables } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const series = createSeries({ channels: generate("walk", 20_000) });
const pyramid = buildPyramid(series);
const file = encodeMrp(series, pyramid);
const valuesOf = ({ channels }) => channels.map((values) => [...values]);
const withoutWarnings = ({ levels }) => levels.map((level) => ({ ...level, warnings: [] }));

it("gives back any series and its levels exactly", () => {
  fc.assert(
    fc.property(
      tables({ maxRows: 400, gaps: true, clocks: ["none", "uneven", "repeated", "steppingBack"] }),
      (table) => {
        const own = createSeries({ ...table, units: table.channels.map(() => "°C") });
        const levels = buildPyramid(own);
        const stored = decodeMrp(encodeMrp(own, levels));
        expect([stored.series, stored.pyramid.levels, stored.lossless]).toEqual([own, withoutWarnings(levels), true]);
      },
    ),
  );
});

it("takes at most 1.15 times the raw doubles, even with one channel", () => {
  expect(file.length).toBeLessThanOrEqual(1.15 * 8 * series.rows);
});

it("can stop at an error", () => {
  const level = pyramid.levels[2];
  const {
    sourceRows,
    lossless,
    series: kept,
  } = decodeMrp(encodeMrp(series, pyramid, { stopAt: { error: level.error } }));
  expect([sourceRows, lossless]).toEqual([level.indices, false]);
  expect([[...kept.time], ...valuesOf(kept)]).toEqual([
    [...level.indices],
    Array.from(level.indices, (row) => series.channels[0][row]),
  ]);
});

it("draws from the first bytes of a download", () => {
  expect(decodeMrp(file.subarray(0, 2000), { partial: true }).sourceRows).toEqual(pyramid.levels[2].indices);
});

it("refuses levels that are not nested", () => {
  const levels = [
    [0, 5, 19_999],
    [0, 6, 7, 19_999],
  ].map((indices) => measure(series, indices));
  expect(() => encodeMrp(series, { levels })).toThrow(/not nested: level 1 lacks row 5/);
});

describe("a bad file", () => {
  const changed = (at, ...bytes) =>
    Buffer.concat([file.subarray(0, at), Buffer.from(bytes), file.subarray(at + bytes.length)]);

  it.each([
    ["cut short", file.subarray(0, -1), /a.mrp is truncated/],
    ["with a flipped byte", changed(5000, ~file[5000]), /a.mrp is damaged: the checksum/],
    ["of a newer version", changed(6, 4), /format version 4.*Upgrade/],
    ["that is an archive", changed(6, 2), /format version 2.*openArchive/],
    ["with a size past its end", changed(8, 255, 255, 255, 255), /sizes call for at least 4294967311/],
    ["with bytes after its end", changed(file.length, 0), /bytes follow/],
    ["of another kind", Buffer.from("t,a\n0,1\n"), /not a .mrp file/],
  ])("%s gets a clear error", (_name, bytes, message) => {
    expect(() => decodeMrp(bytes, { name: "a.mrp" })).toThrow(message);
    expect(() => decodeMrp(bytes)).toThrow(InputError);
  });
});

// Stored data must open for good: never regenerate this fixture.
it("opens version 1", () => {
  const { series: stored, pyramid: levels } = decodeMrp(
    readFileSync(new URL("fixtures/version-1.mrp", import.meta.url)),
  );
  const rows = [...Array(300).keys()];
  expect([stored.names, stored.units, stored.timeName, stored.epochUnit]).toEqual([
    ["square", "Température"],
    ["", "°C"],
    "when",
    "ns",
  ]);
  expect(valuesOf(stored)).toEqual([
    rows.map((row) => row * row),
    rows.map((row) => (row === 7 ? NaN : (row % 9) / 4)),
  ]);
  expect(rows.map((row) => timeAt(stored, row))).toEqual(rows.map((row) => 1700000000000000001n + 101n * BigInt(row)));
  expect([[...stored.breaks], levels.levels.map(({ indices }) => indices.length)]).toEqual([[200], [9, 33, 129, 300]]);
  for (const { indices, error } of levels.levels) expect(error).toBeCloseTo(measure(stored, indices).error, 9);
});

it("opens version 1 with groups, states, outages and kinds", () => {
  const { series: stored } = decodeMrp(readFileSync(new URL("fixtures/version-1-signals.mrp", import.meta.url)));
  const rows = [...Array(40).keys()];
  const cellsOf = ({ name, words, codes }) => [name, Array.from(codes, (code) => words[code])];
  expect([...stored.by, ...stored.states].map(cellsOf)).toEqual([
    ["device", rows.map((row) => "ab"[row % 2])],
    ["mode", rows.map((row) => (row < 30 ? "RUN" : ""))],
  ]);
  expect(valuesOf(stored)).toEqual([
    rows.map((row) => row >> 3),
    rows.map((row) => row % 24),
    rows.map((row) => 2 ** row),
  ]);
  expect(stored.kinds).toMatchObject([{ hold: true }, { period: 24 }, { log: true }]);
  expect([[...stored.outages], stored.maxGap]).toEqual([[20, 21], 50]);
});
