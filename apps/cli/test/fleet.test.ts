import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvOf, generate, mrpyca, mrpycaJson, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const [a, b, c] = generate("walk", 500, 3).map((values) => csvOf([values]));
const FILES = { "in/a.csv": a, "in/deep/a.csv": b, "in/c.csv": c };
const RUN = ["simplify", "in", "-o", "out", "--segments", "9", "--jobs", "2"];

it("gives each file of a folder the result that it gets alone", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  expect(mrpycaJson(RUN, { cwd })).toMatchObject({ done: 3, failed: 0 });
  for (const path of Object.keys(FILES)) {
    expect(readFileSync(join(cwd, path.replace("in", "out")), "utf8")).toBe(
      mrpyca(["simplify", path, "--segments", "9"], { cwd }).stdout,
    );
  }
});

it("reports a bad file, does the rest, and then redoes only what is not done", () => {
  const cwd = scratchFolder(onTestFinished, { ...FILES, "in/bad.csv": "t,a\n" });
  const { status, stderr } = mrpyca(RUN, { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/bad.csv has a header but no rows.*3 files done/s)]);
  writeFileSync(join(cwd, "in/bad.csv"), a);
  rmSync(join(cwd, "out/c.csv"));
  expect(mrpycaJson(RUN, { cwd })).toMatchObject({ done: 2, skipped: 2 });
  expect(mrpycaJson([...RUN, "--effort", "low"], { cwd })).toMatchObject({ done: 4, skipped: 0 });
});

it.each([
  ["pack", "out/"],
  ["pack", "all.mrp"],
  ["simplify", "out/"],
  ["index", "out/"],
])("%s to %s names the files of a folder that it passes over, and reads one that is named", (command, output) => {
  const cwd = scratchFolder(onTestFinished, { "in/a.csv": a, "in/b.lvm": a, "in/.hidden": b });
  const run = (...paths) => mrpyca([command, ...paths, "-o", output], { cwd });
  expect(run("in")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: Passed over 1 file .*\(in.b\.lvm\)\. To read such a file, name it\./),
  });
  expect(run("in", "in/b.lvm")).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Passed over") });
});

it("says what a folder with no recordings holds", () => {
  const cwd = scratchFolder(onTestFinished, { "in/well.dlis": a });
  expect(mrpyca(RUN, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no recordings in in, only 1 file .*well\.dlis/),
  });
});

it("gives two inputs of one name two pyramids", () => {
  const cwd = scratchFolder(onTestFinished, { "p.csv": a, "p.txt": b });
  mrpycaJson(["pyramid", "p.csv", "p.txt", "-o", "out"], { cwd });
  expect(readdirSync(join(cwd, "out"))).toEqual([".mrpyca-done", "p.csv.mrp", "p.txt.mrp"]);
});

it("refuses to write over its inputs", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  expect(mrpyca(["simplify", "in/a.csv", "in/c.csv", "-o", "in"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/would replace an input/),
  });
});

it("does a result again that was cut short", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  mrpycaJson(RUN, { cwd });
  truncateSync(join(cwd, "out/c.csv"), 20);
  expect(mrpycaJson(RUN, { cwd })).toMatchObject({ done: 1, skipped: 2 });
});

it("takes a journal with no sizes as it was written", () => {
  const cwd = scratchFolder(onTestFinished, FILES);
  mrpycaJson(RUN, { cwd });
  const journal = join(cwd, "out/.mrpyca-done");
  writeFileSync(journal, readFileSync(journal, "utf8").replace(/:\d+ /g, " "));
  expect(mrpycaJson(RUN, { cwd })).toMatchObject({ done: 0, skipped: 3 });
});

it.each([
  ["cut short", (path) => truncateSync(path, readFileSync(path).length - 1)],
  ["cut at the end of its header", (path) => truncateSync(path, 16 + readFileSync(path).readUInt32LE(8))],
  ["gone", (path) => rmSync(path)],
])("indexes a file again whose member is %s", (_, damage) => {
  const cwd = scratchFolder(onTestFinished, { "a.csv": a });
  const index = () => mrpycaJson(["index", "a.csv", "-o", "idx"], { cwd });
  index();
  damage(
    join(
      cwd,
      "idx",
      readdirSync(join(cwd, "idx")).find((name) => /^[^.]+\.mrp$/.test(name)),
    ),
  );
  expect([index().done, index().done]).toEqual([1, 0]);
  expect(mrpycaJson(["search", "idx", "--query", "a.csv", "--rows", "9:99"], { cwd }).matches[0].start).toBe(9);
});

it("says that an index needs hard links", () => {
  const withoutLinks = `
    require("node:fs").promises.link = async () => {
      throw Object.assign(new Error("EPERM: operation not permitted, link"), { code: "EPERM", syscall: "link" });
    };`;
  const cwd = scratchFolder(onTestFinished, { "a.csv": a, "fat.cjs": withoutLinks });
  const { status, stderr } = mrpyca(["index", "a.csv", "-o", "idx"], {
    cwd,
    env: { NODE_OPTIONS: "--require ./fat.cjs" },
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot write the index idx: .*no hard links/)]);
});
