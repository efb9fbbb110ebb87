import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

/** Runs a script as in a clone that has no reference data, and no Chromium. */
function withoutData(CI, ...args) {
  const empty = scratchFolder(onTestFinished);
  const env = { ...process.env, CI, NO_COLOR: "1", MRPYCA_DATA: empty, CHROMIUM: `${empty}/chromium` };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

describe("without the reference data, a test", () => {
  const args = ["node_modules/vitest/vitest.mjs", "run", "--project=data", "--reporter=verbose", "-t", "Rock"];

  it("is skipped, and names the file", () => {
    const output = expect.stringMatching(/rates of Rock.*lacks ucr\/Rock_TRAIN.tsv and 1 more/);
    expect(withoutData("", ...args)).toEqual({ status: 0, output });
  });

  it("fails when CI=true", () => {
    const output = expect.stringMatching(/lacks ucr\/Rock_TRAIN.tsv.*CI=true/);
    expect(withoutData("true", ...args)).toEqual({ status: 1, output });
  });
});

describe("without what it needs, a benchmark", () => {
  const args = ["tooling/bench/dist/main.js", "explorer"];

  it("says what it skipped, and leaves the docs as they are", () => {
    const page = () => readFileSync(`${ROOT}docs/benchmarks.md`, "utf8");
    const before = page();
    const output = expect.stringMatching(/Skipped: .*Chromium.*keeps their figures: explorer/s);
    expect(withoutData("", ...args)).toEqual({ status: 0, output });
    expect(page()).toBe(before);
  });

  it("fails when CI=true", () => {
    expect(withoutData("true", ...args)).toEqual({ status: 1, output: expect.stringMatching(/Chromium.*CI=true/) });
  });
});
