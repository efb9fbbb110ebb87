import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  csvOf,
  generate,
  mrpyca,
  mrpycaJson,
  ROOT,
  scratchFolder,
  seededRandom,
  shapeDistance,
} from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

const ECG = `${ROOT}examples/ecg-208.csv`;
const SEATTLE = `${ROOT}examples/seattle-hourly.csv`;
const search = (args, cwd) => mrpycaJson(["search", ...args], { cwd });
const places = ({ matches }) => matches.map(({ start, end, group, startTime }) => ({ start, end, group, startTime }));

describe("the ECG within 2%", () => {
  const ecg = Float64Array.from(readFileSync(ECG, "utf8").trim().split("\n").slice(1), Number);
  const beat = ecg.subarray(33_330, 33_630);

  it.each([
    ["simplify", "small.csv", false],
    ["pyramid", "small.mrp", true],
    ["pack", "small.mrp", true],
  ])("from %s stands for its reconstruction", (command, name, hasBounds) => {
    const cwd = scratchFolder(onTestFinished);
    mrpycaJson([command, ECG, "--max-error", "2%", "-o", name], { cwd });
    const { matches, warnings } = search([name, "--query", ECG, "--rows", "33330:33630", "-k", "3"], cwd);
    const starts = matches.map(({ start }) => start);
    expect([starts[0], warnings]).toEqual([33_330, []]);
    for (const row of [49_400, 74_601])
      expect(Math.min(...starts.map((start) => Math.abs(start - row)))).toBeLessThanOrEqual(2);
    for (const { start, bounds } of matches) {
      const truth = shapeDistance([ecg.subarray(start, start + 300)], [beat], {});
      expect(bounds && bounds[0] <= truth && truth <= bounds[1]).toBe(hasBounds || undefined);
    }

    expect(search([name, "--rows", "33330:33630"], cwd).matches[0]).toMatchObject({
      start: 33_330,
      end: 33_629,
      distance: 0,
    });
    expect(search([ECG, "--query", name, "--rows", "33330:33630"], cwd)).toMatchObject({
      matches: { 0: { start: 33_330 } },
      warnings: [],
    });
  });

  it("stays rebuilt when its kept rows are indexed or packed", () => {
    const cwd = scratchFolder(onTestFinished);
    mrpycaJson(["simplify", ECG, "--max-error", "2%", "-o", "small.csv"], { cwd });
    mrpycaJson(["index", "small.csv", "-o", "idx"], { cwd });
    mrpycaJson(["pack", "small.csv", "-o", "small.mrp"], { cwd });
    const [expected, ...others] = ["small.csv", "idx", "small.mrp"].map((name) =>
      places(search([name, "--rows", "33330:33630"], cwd)),
    );
    expect(others).toEqual([expected, expected]);
  });
});

it.each([
  ["simplify", "small.csv", [expect.stringMatching(/looks simplified, so it is searched as 8,759 rows 3600s apart/)]],
  ["pyramid", "small.mrp", []],
])("gives the original rows and times of a recording with dates, after %s", (command, name, warnings) => {
  const cwd = scratchFolder(onTestFinished);
  mrpycaJson([command, SEATTLE, "--max-error", "5%", "-o", name], { cwd });
  const found = search([name, "--query", SEATTLE, "--from", "2010-07-01", "--until", "2010-07-03", "-k", "40"], cwd);
  expect(found.warnings).toEqual(warnings);
  expect(found.matches).toContainEqual(
    expect.objectContaining({ start: 4343, end: 4391, startTime: "2010-07-01T00:00:00Z" }),
  );
});

it("searches and mines the packed rows of a simplified table with dates as it does the table", () => {
  const cwd = scratchFolder(onTestFinished);
  mrpycaJson(["simplify", SEATTLE, "--max-error", "5%", "-o", "small.csv"], { cwd });
  const { rows } = mrpycaJson(["pack", "small.csv", "-o", "small.mrp"], { cwd });
  const query = ["--query", SEATTLE, "--from", "2010-07-01", "--until", "2010-07-03", "-k", "40"];
  const found = search(["small.mrp", ...query], cwd);
  expect(found.warnings).toEqual([expect.stringMatching(/looks simplified, so it is searched as 8,759 rows/)]);
  expect(found.matches).toContainEqual(expect.objectContaining({ start: 4343, end: 4391 }));
  const [table, archive] = ["small.csv", "small.mrp"].map(
    (name) => mrpycaJson(["anomalies", name, "--length", "24"], { cwd }).anomalies,
  );
  expect(archive).toEqual(table.map((anomaly) => ({ ...anomaly, series: "small.mrp" })));
  const asStored = search(["small.mrp", ...query, "--step", "none"], cwd).matches;
  expect(Math.max(...asStored.map(({ end }) => end))).toBeLessThan(rows);
});

it.each([
  ["simplify", "small.csv", false],
  ["pyramid", "small.mrp", false],
  ["pyramid", "small.mrp", true],
])("gives the original rows of groups that take turns, after %s to %s, with times: %s", (command, name, isTimed) => {
  const sensors = generate("smooth", 2000, 2);
  const lines = Array.from(
    { length: 4000 },
    (_, row) => `${isTimed ? `${10 * (row >> 1)},` : ""}${"ns"[row % 2]},${sensors[row % 2][row >> 1]}`,
  );
  const cwd = scratchFolder(onTestFinished, { "in.csv": `${isTimed ? "t," : ""}device,a\n${lines.join("\n")}\n` });
  mrpycaJson([command, "in.csv", "--by", "device", "--max-error", "0.005%", "-o", name], { cwd });
  const { matches } = search(
    [name, "--by", "device", "--query", "in.csv", "--rows", "1001:1601", "--no-normalize"],
    cwd,
  );
  expect(matches[0]).toMatchObject({ group: "s", start: 1001, end: 1599 });
});

it("keeps a gap of a simplified file, and draws held values as steps", () => {
  const cwd = scratchFolder(onTestFinished, {
    "in.csv": "a,row\n0,0\n4,4\n,5\n,7\n1,8\n5,12\n",
    "q.csv": "a\n0\n1\n2\n",
  });
  const starts = (...flags) =>
    search(["in.csv", "--query", "q.csv", "--radius", "1e-9", "--exclusion", "0", ...flags], cwd).matches.map(
      ({ start }) => start,
    );
  expect(starts().sort((a, b) => a - b)).toEqual([0, 1, 2, 8, 9, 10]);
  expect(starts("--hold", "a")).toEqual([]);
});

it("leaves a whole file as it is, though its groups come at no fixed turn and its times are positions", () => {
  const [walk] = generate("walk", 600);
  const lines = Array.from(walk, (value, row) => `${row % 3 === 0 || row % 7 === 0 ? "n" : "s"},${value}`);
  const cwd = scratchFolder(onTestFinished, { "in.csv": `device,a\n${lines.join("\n")}\n` });
  const [plain, timed] = [[], ["--rate", "10"]].map((flags) =>
    search(["in.csv", "--by", "device", "--rows", "100:160", ...flags], cwd),
  );
  expect(timed.matches).toMatchObject(plain.matches.map(({ start, distance }) => ({ start, distance })));
});

describe("uneven times", () => {
  const random = seededRandom(1);
  const signal = (time) => Math.sin(time / 40) + Math.sin(time ** 1.3 / 900);
  let now = 0;
  const times = Array.from({ length: 3000 }, () => {
    now += 1 + random.below(6);
    return now;
  });
  const files = {
    "in.csv": `t,a\n${times.map((time) => `${time},${signal(time)}\n`).join("")}`,
    "q.csv": `t,a\n${Array.from({ length: 200 }, (_, i) => `${2 * i},${signal(times[0] + 5000 + 2 * i)}\n`).join("")}`,
  };

  it.each(["in.csv", "in.mrp", "idx"])("of %s are warned of, and searched on a grid when asked", (name) => {
    const cwd = scratchFolder(onTestFinished, files);
    if (name !== "in.csv") mrpycaJson([name === "idx" ? "index" : "pack", "in.csv", "-o", name], { cwd });
    const asItIs = search([name, "--rows", "100:200"], cwd);
    expect(asItIs).toMatchObject({
      matches: { 0: { start: 100, startTime: String(times[100]) } },
      warnings: [expect.stringMatching(/uneven.*--step/)],
    });
    expect(search([name, "--rows", "100:200", "--step", "none"], cwd)).toMatchObject({
      matches: asItIs.matches,
      warnings: [],
    });
    const onGrid = search([name, "--query", "q.csv", "--step", "2"], cwd);
    expect(onGrid).toMatchObject({ matches: { 0: { start: 2500, startTime: String(times[0] + 5000) } }, warnings: [] });
  });

  it("are not made up across an outage", () => {
    const cwd = scratchFolder(onTestFinished, {
      "in.csv": "t,a\n0,0\n2,1\n4,0\n6,1\n8,0\n100,46\n102,0\n",
      "q.csv": csvOf([Float64Array.of(0, 1, 2, 3)]),
    });
    const { matches } = search(["in.csv", "--query", "q.csv", "--step", "1", "--exclusion", "0", "-k", "99"], cwd);
    expect(matches.map(({ start }) => start).sort()).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it("of working days are warned of, and left as they are", () => {
    const cwd = scratchFolder(onTestFinished);
    const [walk] = generate("walk", 500);
    const dayOf = (row) => new Date(Date.UTC(2024, 0, 1 + row + 2 * Math.floor(row / 5))).toISOString().slice(0, 10);
    writeFileSync(
      join(cwd, "in.csv"),
      `date,a\n${Array.from(walk, (value, row) => `${dayOf(row)},${value}\n`).join("")}`,
    );
    const { matches, warnings } = search(["in.csv", "--rows", "100:130"], cwd);
    expect([matches[0].startTime, warnings]).toEqual([
      `${dayOf(100)}T00:00:00Z`,
      [expect.stringMatching(/--step 86400s/)],
    ]);
  });

  it("refuses a grid that would not fit, and one for a file with no times", () => {
    const cwd = scratchFolder(onTestFinished, files);
    expect(mrpyca(["search", "in.csv", "--rows", "1:9", "--step", "1e-6"], { cwd }).stderr).toMatch(
      /would have [\d,]+ rows/,
    );
    expect(mrpyca(["search", ECG, "--rows", "1:9", "--step", "2"], { cwd }).stderr).toMatch(/--step needs times/);
  });
});
