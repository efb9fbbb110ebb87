import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import {
  csvOf,
  generate,
  mrpyca,
  mrpycaJson,
  ROOT,
  scratchFolder,
  startStaticHost,
  stretched,
} from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

const SEATTLE = `${ROOT}examples/seattle-hourly.csv`;
const walks = generate("walk", 20_000, 3).map((values) => values.map((value) => Number(value.toFixed(4))));
const archiveOf = (channels) => pack(createSeries({ channels }));
const search = (args, cwd) => mrpycaJson(["search", ...args], { cwd });
const unnamed = ({ matches }) => matches.map(({ series, ...match }) => match);

function folderOfArchives() {
  const cwd = scratchFolder(onTestFinished, { "q.csv": csvOf([walks[1].slice(5000, 5600)]) });
  mkdirSync(join(cwd, "all/deep"), { recursive: true });
  for (const [i, name] of ["all/a.mrp", "all/deep/b.mrp", "all/c.mrp"].entries())
    writeFileSync(join(cwd, name), archiveOf({ a: walks[i] }));
  return cwd;
}

it.each([
  [["--from", "2010-07-01", "--until", "2010-07-03"]],
  [["--rows", "100:300", "--columns", "wind", "--no-normalize", "--distance", "dtw"]],
  [["--rows", "100:300", "--columns", "wind=temperature", "--stretch", "0.9:1.1", "--min-spread", "1"]],
  [["--query", SEATTLE, "--rows", "0:4000", "--whole"]],
])("answers on an archive as on its table, for %j", (flags) => {
  const cwd = scratchFolder(onTestFinished);
  mrpycaJson(["pack", SEATTLE, "-o", "a.mrp"], { cwd });
  const expected = unnamed(search([SEATTLE, ...flags], cwd));
  expect(expected.length).toBeGreaterThan(0);
  expect(unnamed(search(["a.mrp", ...flags], cwd))).toEqual(expected);
});

it("gives the rows and times of groups", () => {
  const lines = Array.from(
    { length: 6000 },
    (_, row) => `${1.7e9 + Math.floor(row / 3)},${"xyz"[row % 3]},${walks[row % 3][Math.floor(row / 3)]}\n`,
  );
  const cwd = scratchFolder(onTestFinished, { "in.csv": `time,device,a\n${lines.join("")}` });
  mrpycaJson(["pack", "in.csv", "-o", "in.mrp"], { cwd });
  const [table, archive] = ["in.csv", "in.mrp"].map((name) => {
    const found = unnamed(search([name, "--rows", "1000:1600", "-o", "rows.csv", "--match-rows"], cwd));
    return [found, readFileSync(join(cwd, "rows.csv"), "utf8").replaceAll(name, "")];
  });
  expect(table[0][0]).toMatchObject({ group: "y", start: 1000, end: 1597 });
  expect(archive).toEqual(table);
});

it("searches a folder with no index, on one thread or several", () => {
  const cwd = folderOfArchives();
  writeFileSync(join(cwd, "all/notes.csv"), "a\n1\n");
  const [one, two] = ["1", "2"].map((jobs) => search(["all", "--query", "q.csv", "--jobs", jobs], cwd));
  expect(one.matches[0]).toMatchObject({ series: "deep/b.mrp", start: 5000, distance: 0 });
  expect([two.matches, one.warnings]).toEqual([
    one.matches,
    ["Only the archives in all were taken, and not 1 other file."],
  ]);
  expect(search(["all", "--in", "c.mrp", "--rows", "700:1400"], cwd).matches[0]).toMatchObject({
    series: "c.mrp",
    start: 700,
  });
  expect(mrpyca(["search", "all", "--rows", "700:1400"], { cwd }).stderr).toMatch(
    /Give --in .*a\.mrp, c\.mrp, deep\/b\.mrp/,
  );
});

it("searches archives and tables together", () => {
  const cwd = folderOfArchives();
  writeFileSync(join(cwd, "b.csv"), csvOf([walks[1]]));
  const mixed = search(["all/a.mrp", "b.csv", "all/c.mrp", "--query", "q.csv", "-k", "9"], cwd);
  expect(unnamed(mixed).map(({ start, distance }) => [start, distance])).toEqual(
    search(["all", "--query", "q.csv", "-k", "9"], cwd).matches.map(({ start, distance }) => [start, distance]),
  );
});

it("reads part of a URL, says how much, and keeps its key out of the answer", async () => {
  const bytes = archiveOf({ a: generate("walk", 400_000)[0] });
  const host = await startStaticHost({ "/a.mrp?key=secret": bytes });
  onTestFinished(() => host.close());
  const args = [
    `${ROOT}apps/cli/dist/main.js`,
    "search",
    `${host.url}/a.mrp?key=secret`,
    "--rows",
    "200000:201024",
    "-k",
    "1",
    "--json",
  ];
  const { matches, explain } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  expect(matches).toMatchObject([{ series: `${host.url}/a.mrp`, start: 200_000, distance: 0 }]);
  expect([explain.bytesRead, explain.bytesTotal, host.bytes < bytes.length / 5]).toEqual([
    host.bytes,
    bytes.length,
    true,
  ]);
});

it("answers from a level, with bounds and fewer bytes", () => {
  const cwd = folderOfArchives();
  // All its digits make the rows worth a level of 64, which is level 2.
  writeFileSync(join(cwd, "all/deep/b.mrp"), archiveOf({ a: walks[1].map((value) => value / Math.PI) }));
  const [quick, exact] = [["--level", "2"], []].map((flags) =>
    search(["all/deep/b.mrp", "--query", "q.csv", "-k", "1", ...flags], cwd),
  );
  expect(Math.abs(quick.matches[0].start - 5000)).toBeLessThan(8);
  expect([quick.matches[0].bounds[0], quick.explain.bytesRead < exact.explain.bytesRead / 2]).toEqual([0, true]);
  expect(mrpyca(["search", "q.csv", "--rows", "1:9", "--level", "0"], { cwd }).stderr).toMatch(
    /--level is for archives/,
  );
});

it("gives the factor of a stretched match, and those that it tried", () => {
  const cwd = folderOfArchives();
  writeFileSync(join(cwd, "fast.csv"), csvOf([stretched(walks[2].slice(900, 1400), 400)]));
  const { query, matches } = search(["all", "--query", "fast.csv", "--stretch", "0.8:1.25"], cwd);
  expect(matches[0]).toMatchObject({ series: "c.mrp", start: 900, end: 1399, stretch: 1.25 });
  expect([query.stretches[0], query.stretches.includes(1), query.stretches.at(-1)]).toEqual([0.8, true, 1.25]);
});

it.each(["one.csv", "one.mrp", "two.csv", "two.mrp"])(
  "looks for a query of one channel under another name in %s",
  (name) => {
    const [p, q] = walks.map((values) => values.slice(0, 900));
    const cwd = scratchFolder(onTestFinished, {
      "one.csv": `q\n${q.join("\n")}\n`,
      "one.mrp": archiveOf({ q }),
      "two.csv": `p,q\n${Array.from(p, (value, row) => `${value},${q[row]}\n`).join("")}`,
      "two.mrp": archiveOf({ p, q }),
      "z.csv": `z\n${q.slice(300, 400).join("\n")}\n`,
    });
    for (const flags of [["--columns", "q"], ["--columns", "z=q"], ...(name.startsWith("one") ? [[]] : [])]) {
      expect(search([name, "--query", "z.csv", ...flags], cwd).matches[0]).toMatchObject({ start: 300, distance: 0 });
    }
    if (name.startsWith("two"))
      expect(mrpyca(["search", name, "--query", "z.csv"], { cwd }).stderr).toMatch(/--columns z=p\./);
  },
);

it("takes a name with = in it for what it is", () => {
  const cwd = scratchFolder(onTestFinished, { "in.csv": "a,b,a=b\n1,5,9\n2,3,7\n4,4,8\n" });
  expect(search(["in.csv", "--rows", "0:2", "--columns", "a=b"], cwd).query.channels).toEqual(["a=b"]);
});

it("writes the matches, or their rows, as a table that reads again", () => {
  const cwd = scratchFolder(onTestFinished, { "=in.csv": "t,a\n10,1\n20,3\n30,2\n40,1\n50,3\n60,2\n" });
  const written = (...flags) =>
    mrpyca(["search", "=in.csv", "--rows", "0:3", "-k", "2", "-o", "-", ...flags], { cwd }).stdout;
  expect(written()).toBe(
    "match,series,start,end,startTime,endTime,distance\n1,'=in.csv,0,2,10,30,0\n2,'=in.csv,3,5,40,60,0\n",
  );
  expect(written("--match-rows").split("\n").slice(0, 2)).toEqual(["match,series,row,time,a", "1,'=in.csv,0,10,1"]);
  for (const name of ["out.json", "out.parquet", "out.csv.gz"]) {
    search(["=in.csv", "--rows", "0:3", "-k", "2", "-o", name, "--match-rows"], cwd);
    expect(mrpycaJson(["inspect", name], { cwd }).rows).toBe(6);
  }
});

it("warps unequal lengths when asked", () => {
  const cwd = scratchFolder(onTestFinished, {
    "long.csv": "a\n1\n2\n2\n3\n",
    "short.csv": "a\n1\n2\n3\n",
    "train.tsv": "x\t1\t2\t2\t2\t2\t3\ny\t1\t2\t3.2\n",
    "test.tsv": "x\t1\t2\t3\n",
  });
  const dtw = ["--distance", "dtw", "--no-normalize", "--warp-lengths"];
  expect(search(["long.csv", "--query", "short.csv", "--whole", ...dtw], cwd).matches[0].distance).toBe(0);
  expect(mrpycaJson(["classify", "train.tsv", "test.tsv", ...dtw], { cwd }).predictions).toEqual(["x"]);
});

it.each([
  [["all", "--query", "q.csv", "-o", "all/a.mrp"], /cannot write all\/a\.mrp/],
  [["all", "--query", "q.csv", "-o", "q.csv"], /q\.csv is the input/],
  [["all", "--query", "q.csv", "--plot", "all/c.mrp"], /c\.mrp is the input/],
  [["all", "--query", "q.csv", "--stretch", "2:1"], /two rising factors/],
  [["all", "--query", "q.csv", "--match-rows"], /--match-rows needs -o/],
  [["all", "--query", "q.csv", "--columns", "a=nope"], /"nope", but the indexed series have "a"/],
  [["all/a.mrp", "--query", "q.csv", "--columns", "a=nope"], /"nope", but the indexed series have "a"/],
  [["all/a.mrp", "--query", "q.csv", "--level", "9"], /level must be from 0 to/],
])("refuses %j", (args, message) => {
  const { status, stderr } = mrpyca(["search", ...args], { cwd: folderOfArchives() });
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});
