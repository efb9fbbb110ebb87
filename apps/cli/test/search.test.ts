import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { csvOf, generate, mrpyca, mrpycaJson, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const [first, second, third] = generate("walk", 3000, 3);
const FILES = { "one.csv": csvOf([first]), "two.csv": csvOf([second]), "query.csv": csvOf([second.slice(1200, 1500)]) };
const best = (args, cwd) => mrpycaJson(["search", ...args, "-k", "1"], { cwd }).matches[0];

it("finds a query from a file, from rows or from times", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  for (const query of [
    ["--query", "query.csv"],
    ["--rows", "1200:1500"],
    ["--from", "1200", "--to", "1499"],
  ]) {
    expect(best(["two.csv", ...query], cwd)).toEqual({
      series: "two.csv",
      start: 1200,
      end: 1499,
      startTime: "1200",
      endTime: "1499",
      distance: 0,
    });
  }
});

it("explains and draws a search", () => {
  // Long enough for a level of blocks to cost less than a scan.
  const cwd = scratchFolder(onTestFinished, { ...FILES, "long.csv": csvOf(generate("walk", 50_000, 1)) });
  const { stderr } = mrpyca(["search", "long.csv", "--query", "query.csv", "--explain", "--plot", "out.svg"], { cwd });
  expect(stderr).toMatch(/blocks of 16 +49,701 .*compared in full/s);
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toMatch(/5\. distance/);
});

it("adds to an index, replaces what changed, and removes", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  const index = (...args) => mrpycaJson(["index", ...args, "-o", "idx"], { cwd });
  expect(index("one.csv")).toMatchObject({ done: 1 });
  expect(index("one.csv", "two.csv")).toMatchObject({ done: 1, skipped: 1 });
  const { matches, explain } = mrpycaJson(["search", "idx", "--query", "query.csv", "-k", "1"], { cwd });
  expect([matches[0], explain.seriesLoaded]).toMatchObject([{ series: "two.csv", start: 1200, distance: 0 }, 1]);
  writeFileSync(join(cwd, "two.csv"), csvOf([third]));
  index("two.csv");
  expect(best(["idx", "--query", "query.csv"], cwd).distance).toBeGreaterThan(1);
  expect(index("--remove", "two.csv").series).toEqual([{ name: "one.csv", rows: 3000, channels: ["a"] }]);
});

// Stored data must open for good: never regenerate this fixture. Row i of a.csv holds i² mod 251, and of b.csv, i mod 17.
it("searches an index of version 1", () => {
  const folder = fileURLToPath(new URL("fixtures/index-version-1", import.meta.url));
  const input = csvOf([Float64Array.from({ length: 64 }, (_, i) => (100 + i) ** 2 % 251)]);
  const { matches } = mrpycaJson(["search", folder, "--query", "-", "--radius", "0"], { input });
  expect(matches).toMatchObject([{ series: "a.csv", start: 100, startTime: "100" }]);
  expect(best([folder, "--in", "b.csv", "--rows", "20:84"])).toMatchObject({ series: "b.csv", start: 3, distance: 0 });
});

it("warns of another sampling rate, and resamples when asked", () => {
  const [smooth] = generate("smooth", 3000);
  const slow = Array.from({ length: 150 }, (_, i) => `${2 * i},${smooth[900 + 2 * i]}\n`);
  const cwd = scratchFolder(onTestFinished, { "in.csv": csvOf([smooth]), "slow.csv": `t,a\n${slow.join("")}` });
  expect(mrpyca(["search", "in.csv", "--query", "slow.csv"], { cwd }).stderr).toMatch(
    /a row every 2, but in.csv every 1.*--resample/,
  );
  expect(best(["in.csv", "--query", "slow.csv", "--resample"], cwd)).toMatchObject({ start: 900, end: 1198 });
});

it("does not warn of the rate of a series that lacks the query's channels", () => {
  const cwd = scratchFolder(onTestFinished, { ...FILES, "slow.csv": "t,z\n0,1\n60,5\n120,2\n" });
  mrpycaJson(["index", "one.csv", "slow.csv", "-o", "idx"], { cwd });
  expect(mrpycaJson(["search", "idx", "--query", "query.csv"], { cwd }).warnings).toEqual([]);
});

it("classifies by the nearest series", () => {
  const cwd = scratchFolder(onTestFinished, {
    "train.tsv": "up\t1\t2\t3\ndown\t9\t8\t7\n",
    "test.tsv": "up\t7\t8\t9\ndown\t3\t2\t1\n",
  });
  const classify = (...flags) => mrpycaJson(["classify", "train.tsv", "test.tsv", ...flags], { cwd });
  expect(classify()).toMatchObject({ errorRate: 0, predictions: ["up", "down"] });
  expect(classify("--no-normalize")).toMatchObject({ errorRate: 1, predictions: ["down", "up"] });
});
