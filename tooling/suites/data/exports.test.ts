import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mrpyca, mrpycaJson, referencePath, scratchFolder, skipWithout } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";

function pathOf(test, name) {
  skipWithout(test, [`exports/${name}`]);
  return referencePath(`exports/${name}`);
}

const namesIn = ({ channels }) => channels.map(({ name }) => name);

it.for([
  ["well.las", 2732, 0.05, 136.6, ["CALI", "DFAR", "DNEAR", "GAMN", "NEUT", "PR", "SP", "COND"]],
  ["usgs_rdb.txt", 31, "2012-09-01T00:00:00Z", "2012-10-01T00:00:00Z", ["01_00060_00003"]],
  ["dwd_ff.txt", 10, "2018-09-15T00:00:00Z", "2020-03-17T23:00:00Z", ["STATIONS_ID", "QN_3", "F", "D"]],
  [
    "ndbc_hist.txt",
    4464,
    "2019-08-01T00:00:00Z",
    "2019-08-31T23:50:00Z",
    ["WDIR", "WSPD", "GST", "WVHT", "DPD", "APD", "MWD", "PRES", "ATMP", "WTMP", "DEWP", "VIS", "TIDE"],
  ],
])(
  "%s is read with no flags, and so are its simplified rows and its archive",
  ([name, rows, start, end, names], test) => {
    const path = pathOf(test, name);
    const cwd = scratchFolder(onTestFinished);
    mrpycaJson(["simplify", path, "--segments", "8", "-o", "small.txt"], { cwd });
    mrpycaJson(["pack", path, "-o", "all.mrp"], { cwd });
    const reports = [path, "all.mrp", "small.txt"].map((file) => mrpycaJson(["inspect", file], { cwd }));
    for (const report of reports)
      expect([report.time.start, report.time.end, namesIn(report)]).toEqual([start, end, names]);
    expect([reports[0].rows, reports[1].rows]).toEqual([rows, rows]);
  },
);

it("the advice on ndbc_hist.txt removes its runs of 9s, and no wind from 99 degrees", (test) => {
  const path = pathOf(test, "ndbc_hist.txt");
  const advised = mrpycaJson(["inspect", path]).warnings.flatMap(
    (warning) => /give --missing[ =](.*)\.$/.exec(warning)?.[1] ?? [],
  );
  const { channels } = mrpycaJson(["inspect", path, `--missing=${advised}`]);
  expect(channels.filter(({ max }) => max === 99 || max === 999)).toEqual([]);
  expect(channels[0]).toMatchObject({ name: "WDIR", missing: 0 });
});

it("ysi_exo.csv has two tables", (test) => {
  const path = pathOf(test, "ysi_exo.csv");
  expect(mrpyca(["inspect", path]).stderr).toMatch(/2 tables: .*64 rows.*78 rows/);
  expect(["1", "2"].map((table) => mrpycaJson(["inspect", path, "--table", table]).rows)).toEqual([64, 78]);
});

it("pandas_usgs.parquet keeps what pandas wrote of its columns", (test) => {
  const path = pathOf(test, "pandas_usgs.parquet");
  const cwd = scratchFolder(onTestFinished);
  const { indices } = mrpycaJson(["simplify", path, "--segments", "50", "-o", "small.parquet"], { cwd });
  const [described] = /\{"index_columns".*?"pandas_version": "[^"]*"\}/.exec(readFileSync(path, "latin1"));
  expect(readFileSync(join(cwd, "small.parquet"), "latin1")).toContain(described);
  const linesOf = (file) =>
    mrpyca(["simplify", file, "--ratio", "1", "--to", "jsonl"], { cwd }).stdout.trim().split("\n");
  const all = linesOf(path);
  expect(linesOf("small.parquet")).toEqual(indices.map((row) => all[row]));
});
