import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { faultsOf, readUnits } from "./layout.mjs";

it.each(readUnits())("$folder depends only downward, and on what it declares", (unit) => {
  expect(faultsOf(unit)).toEqual([]);
});

describe("the layout refuses", () => {
  it.each([
    ["an app's import of another", "apps/worker", "@mrpyca/cli", 'import { run } from "@mrpyca/cli/internal";'],
    ["a type from another app", "apps/explorer", "@mrpyca/cli", 'import type {\n  Flags,\n} from "@mrpyca/cli";'],
    ["an internal entry in an app", "apps/cli", "@mrpyca/io", 'import { a } from "@mrpyca/io/archive/internal";'],
    ["an internal type in an app", "apps/explorer", "mrpyca", 'import type { A } from "mrpyca/figures/internal";'],
    ["an internal entry loaded late", "apps/worker", "@mrpyca/io", 'await import("@mrpyca/io/internal");'],
    ["a path into another app", "apps/worker", undefined, 'await import("../../cli/src/flags.js");'],
    ["the explorer's code in the command", "apps/cli", "@mrpyca/explorer", 'import "@mrpyca/explorer/main.js";'],
    ["an app in a package", "packages/workflow", "@mrpyca/cli", 'export { run } from "@mrpyca/cli";'],
    ["a package that is not declared", "packages/cost", undefined, 'import { measure } from "@mrpyca/series";'],
    ["Node outside an entry for Node", "packages/store", undefined, 'import { open } from "node:fs";'],
    ["a type imported in place", "packages/cost", undefined, 'let piece: import("./pieces.js").Piece;'],
  ])("%s", (_, folder, dependency, code) => {
    const unit = { folder, declared: dependency ? [dependency] : [], sources: { "planted.ts": code } };
    expect(faultsOf(unit)).toContainEqual(expect.stringMatching(/^planted.ts imports/));
  });

  it.each([
    ["packages/cost", "@mrpyca/solvers"],
    ["packages/search", "@mrpyca/io"],
    ["packages/solvers", "d3-scale"],
    ["packages/io", "mrpyca"],
    ["apps/worker", "@mrpyca/explorer"],
  ])("a dependency of %s on %s", (folder, dependency) => {
    expect(faultsOf({ folder, declared: [dependency], sources: {} })).toEqual([`depends on ${dependency}`]);
  });
});

describe("the linter", () => {
  /** Lints two files under the project's settings. The second imports the first. */
  function lint(first) {
    const cwd = scratchFolder(onTestFinished, {
      ".gitignore": readFileSync(`${ROOT}.gitignore`),
      "biome.json": readFileSync(`${ROOT}biome.json`),
      "packages/planted/src/first.ts": first,
      "packages/planted/src/second.ts": 'import { a } from "./first.js";\nexport type B = 1;\nexport const b = a;\n',
    });
    return spawnSync(`${ROOT}node_modules/.bin/biome`, ["lint", "."], { cwd, encoding: "utf8" });
  }

  it("accepts files with no cycle", () => {
    expect(lint("export const a = 1;").status).toBe(0);
  });

  it.each([
    ["a value", 'import { b } from "./second.js";\nexport const a = () => b;'],
    ["a type", 'import type { B } from "./second.js";\nexport const a: B = 1;'],
    ["a re-export", 'export type { B } from "./second.js";\nexport const a = 1;'],
    ["a dynamic import", 'export const a = () => import("./second.js");'],
  ])("refuses a cycle through %s", (_, first) => {
    expect(lint(first)).toMatchObject({ status: 1, stderr: expect.stringContaining("noImportCycles") });
  });
});
