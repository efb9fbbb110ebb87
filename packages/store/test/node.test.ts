import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createSeries } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { openIndexFolder, stageSeries, updateIndexFolder, writeFileAtomic } from "@mrpyca/store/node";
import { scratchFolder, stop, waitForText } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

it("a file stays as it was when a write fails half way", async () => {
  const folder = scratchFolder(onTestFinished, { "out.csv": "before" });
  function* failing() {
    yield "half";
    throw new Error("no more");
  }
  await expect(writeFileAtomic(join(folder, "out.csv"), failing())).rejects.toThrow("no more");
  expect([readdirSync(folder), readFileSync(join(folder, "out.csv"), "utf8")]).toEqual([["out.csv"], "before"]);
});

describe("an index folder", () => {
  function stage(folder, name, values) {
    const series = createSeries({ channels: [values] });
    return stageSeries(folder, { name, series, pyramid: buildPyramid(series), summary: series });
  }
  const contents = (folder) =>
    Object.fromEntries(openIndexFolder(folder).map((entry) => [entry.name, [...entry.load().channels[0]]]));
  const startWriter = (...args) =>
    spawn(process.execPath, [fileURLToPath(new URL("writer.mjs", import.meta.url)), ...args]);

  it("adds, replaces and removes series, and leaves no stray file", async () => {
    const folder = scratchFolder(onTestFinished);
    await updateIndexFolder(folder, { put: [await stage(folder, "a", [1]), await stage(folder, "../b", [2])] });
    await updateIndexFolder(folder, {
      put: [await stage(folder, "../b", [3]), await stage(folder, "c", [4])],
      remove: ["a"],
    });
    expect(contents(folder)).toEqual({ "../b": [3], c: [4] });
    expect(readdirSync(folder)).toHaveLength(5);
  });

  it("loses nothing to two writers at once", async () => {
    const folder = scratchFolder(onTestFinished);
    await Promise.all(["a", "b"].map((name) => waitForText(startWriter(folder, name, "60", "60").stdout, /done/)));
    expect(Object.keys(contents(folder))).toHaveLength(120);
  });

  it("stays whole when its writer is killed", async () => {
    const folder = scratchFolder(onTestFinished);
    for (let round = 0; round < 12; round++) {
      const writer = startWriter(folder, "a", "100000", "3");
      await waitForText(writer.stdout, /\b5\b/);
      await new Promise((resolve) => setTimeout(resolve, round));
      await stop(writer);
      expect(Object.keys(contents(folder))).toEqual(["a0", "a1", "a2"]);
    }
  });

  it("names a damaged or newer manifest", () => {
    const open = (text) => () => openIndexFolder(scratchFolder(onTestFinished, { "manifest-1.json": text }));
    expect(open("{")).toThrow(/manifest-1.json is damaged/);
    expect(open('{"format":"mrpyca-index","version":2}')).toThrow(/version 2.*Upgrade/);
  });
});
