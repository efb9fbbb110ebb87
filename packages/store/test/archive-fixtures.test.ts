// Stored data must open for good: never regenerate these fixtures.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createSeries, splitGroups } from "@mrpyca/series";
import { openArchive } from "@mrpyca/store";
import { openArchiveWriter } from "@mrpyca/store/node";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { largestError, plain } from "./archives.mjs";
import { RECIPES } from "./fixtures/recipes.mjs";
import { readPlainly } from "./plain-reader/archive.mjs";
import { formsSeen } from "./plain-reader/sequences.mjs";

const pathOf = (name) => new URL(`fixtures/${name}.mrp`, import.meta.url);
const fixture = (name) => readFileSync(pathOf(name));

/** One track of all blocks, in the order of the rows. */
function columnOf({ blocks }, track) {
  return blocks.flatMap(({ order, stored }) => {
    const column = new Array(order.length);
    for (const [position, row] of order.entries()) column[row] = stored[track][position];
    return column;
  });
}

function holdsFor(bucket, values) {
  const { line, low, high, rms, missing, error } = bucket;
  const residuals = values.map((value, i) => Math.abs(value - line[i])).filter((residual) => !Number.isNaN(residual));
  const squares = residuals.reduce((sum, residual) => sum + residual ** 2, 0);
  return (
    (missing === undefined || missing === values.length - residuals.length) &&
    !values.some((value) => value < low || value > high) &&
    residuals.every((residual) => residual <= error) &&
    squares <= residuals.length * rms ** 2
  );
}

describe.each(Object.keys(RECIPES))("%s", (name) => {
  const { input, bounds } = RECIPES[name]();
  const original = createSeries(input);

  it("opens whole", async () => {
    const stored = await (await openArchive(fixture(name))).read();
    expect({ ...plain(stored), channels: [] }).toEqual({ ...plain(original), channels: [] });
    for (const [g, { series }] of splitGroups(original).entries()) {
      for (const [c, values] of series.channels.entries()) {
        const rebuilt = splitGroups(stored)[g].series.channels[c];
        const share = Number.parseFloat(bounds[c]) / 100;
        const range = () => Math.max(...values) - Math.min(...values);
        if (series.kinds[c].log)
          expect(
            largestError(
              values.map((value, row) => rebuilt[row] / value),
              values.map(() => 1),
            ),
          ).toBeLessThanOrEqual(share);
        else
          expect(largestError(values, rebuilt)).toBeLessThanOrEqual(
            typeof bounds[c] === "string" ? share * range() : bounds[c],
          );
      }
    }
  });

  it("is the same to a reader that follows the format's page, and its levels hold", { tags: ["long"] }, async () => {
    const stored = await (await openArchive(fixture(name))).read();
    const read = readPlainly(fixture(name));
    for (const [c, values] of stored.channels.entries()) expect(largestError(columnOf(read, 1 + c), values)).toBe(0);
    const { times, by, states } = plain(stored);
    const timeOf = ({ time, fraction }) => (read.isBigint ? BigInt(time) * 1_000_000n + BigInt(fraction) : time);
    if (times) expect(columnOf(read, 0).map(timeOf)).toEqual(times);
    if (by.length > 0)
      expect(read.blocks.flatMap(({ keys }) => keys.map((key) => JSON.parse(key)[0]))).toEqual(by[0][1]);
    if (states.length > 0) expect(columnOf(read, 1 + stored.channels.length)).toEqual(states[0][1]);

    const rough = ({ stored: [clock], firstRow }) =>
      clock.map(({ time, fraction }, i) => (times ? time + fraction / 1e6 : firstRow + i));
    const tracks = [
      read.blocks.flatMap(rough),
      ...stored.channels.map((_, c) => read.blocks.flatMap((block) => block.stored[1 + c])),
    ];
    expect(read.levels.length).toBeGreaterThan(1);
    for (const { track, firstRow, buckets } of read.levels) {
      const fails = (bucket) => {
        const own = tracks[track].slice(firstRow + bucket.first, firstRow + bucket.first + bucket.count);
        return track === 0 ? bucket.earliest !== own[0] || bucket.latest !== own.at(-1) : !holdsFor(bucket, own);
      };
      expect(buckets().filter(fails).length).toBe(0);
    }
  });
});

it("gives the plain reader the zones, text and digits of a table", () => {
  const read = readPlainly(fixture("version-2-table"));
  expect(read.columns.map(({ name }) => name)).toEqual(["at", "count", "note", "code", "ok"]);
  expect(columnOf(read, 0).map(({ zone, fraction }) => [zone, fraction])).toEqual([
    [2060, 1],
    [2120, 456_789],
    [1, 0],
    [1790, 0],
  ]);
  expect(columnOf(read, 1)).toEqual([9007199254740993n, -9223372036854775807n, Number.NaN, 4]);
  expect(columnOf(read, 2)).toEqual(['a, "b"', null, "Ünï 😀", "last"]);
  expect(columnOf(read, 3)).toEqual([7, 8, "007", 10]);
});

it.each(["version-3-grown", "version-3-tiny"])("gives the plain reader the table of %s", (name) => {
  const [names, ...rows] = readFileSync(new URL(`fixtures/${name}.csv`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const read = readPlainly(fixture(name));
  expect(read.columns.map((column) => column.name)).toEqual(names);
  const cellsOf = (column) => rows.map((row) => row[names.indexOf(column.name)]);
  const withRoles = (...roles) => read.columns.filter(({ role }) => roles.includes(role));
  const asNumber = (cell) => (cell === "" ? Number.NaN : Number(cell.replace("inf", "Infinity")));
  const expected = [
    ...withRoles(0).map((column) => cellsOf(column).map(asNumber)),
    ...withRoles(3, 4).map((column) => cellsOf(column).map((cell) => cell || null)),
  ];
  expect(expected.map((_, t) => columnOf(read, 1 + t))).toEqual(expected);
  expect(columnOf(read, 0).map(({ time }) => time)).toEqual(rows.map(([time]) => Date.parse(`${time}Z`)));
  expect(read.blocks.flatMap(({ keys }) => keys.map((key) => JSON.parse(key)[0]))).toEqual(cellsOf(withRoles(2)[0]));
});

it("has every form in some fixture", () => {
  formsSeen.clear();
  for (const name of ["2-forms", "2-groups", "2-table", "3-quick"]) readPlainly(fixture(`version-${name}`));
  expect([...formsSeen].sort((a, b) => a - b)).toEqual([...Array(17).keys()]);
});

it("gives the plain reader types, and outlines", () => {
  expect(readPlainly(fixture("version-3-quick")).types).toEqual([7, 1, 1, 1]);
  expect(readPlainly(fixture("version-3-outlined")).levels.some(({ isOutline }) => isOutline)).toBe(true);
});

it("gives the plain reader sums, which are those of the rows", () => {
  const { channels, time } = RECIPES["version-3-summed"]().input;
  const { grids } = readPlainly(fixture("version-3-summed"));
  expect(grids.map(({ span }) => span)).toEqual([8_640_000, 86_400, 3600]);
  const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
  for (const { start, count, first, last, sums } of grids.flatMap(({ bins }) => bins)) {
    expect([first.time, last.time]).toEqual([time[start], time[start + count - 1]]);
    for (const [c, column] of Object.values(channels).entries()) {
      const values = column.slice(start, start + count).filter((value) => !Number.isNaN(value));
      expect(sums[c].count).toBe(values.length);
      if (values.length === 0) continue;
      const { places, min, max, excess, squares } = sums[c];
      const units = (value) => (places < 0 ? value : Math.round(value * 10 ** places));
      const above = values.map((value) => units(value) - units(min));
      const centre = places < 0 ? excess / values.length : Math.floor(excess / values.length + 0.5);
      expect([min, max]).toEqual([Math.min(...values), Math.max(...values)]);
      expect(excess).toBeCloseTo(total(above), 6);
      expect(squares).toBeCloseTo(total(above.map((value) => (value - centre) ** 2)), 5);
    }
  }
});

it("adds nothing to version 2 that it lacks", { tags: ["long"] }, async () => {
  const path = join(scratchFolder(onTestFinished), "a.mrp");
  copyFileSync(pathOf("version-2-pages"), path);
  const writer = await openArchiveWriter(path, { append: true });
  await writer.write(createSeries(RECIPES["version-3-outlined"]().input)).finally(writer.close);
  formsSeen.clear();
  const file = readFileSync(path);
  const { levels, types, grids } = readPlainly(file);
  for (const { buckets } of levels.filter(({ firstRow }) => firstRow > 4_190_000)) buckets();
  expect([file[6], types, grids, Math.max(...formsSeen) < 15]).toEqual([2, [], [], true]);
  expect(levels.filter(({ isOutline, isApart }) => isOutline || isApart)).toEqual([]);
});

it("appends to a stored archive", async () => {
  const path = join(scratchFolder(onTestFinished), "a.mrp");
  copyFileSync(pathOf("version-2-pages"), path);
  const writer = await openArchiveWriter(path, { append: true });
  await writer.write(createSeries({ channels: [new Float64Array(70_000).fill(-1)] })).finally(writer.close);
  const [values] = (await (await openArchive(readFileSync(path))).read({ rows: [4_299_999, 4_370_000] })).channels;
  expect([values.length, values[0], values[1], values.at(-1)]).toEqual([70_001, 25, -1, -1]);
});
