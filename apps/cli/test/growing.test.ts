// An archive's second day.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { openArchive } from "@mrpyca/store";
import { startMrpyca, stop } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { inFolder, lines, table } from "./folder.mjs";

const FOLDER = new URL("fixtures/growing/", import.meta.url);
const CASES = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]),
);
const rowsOf = (text) => text.trim().split("\n").slice(1);
const dateOf = (second) => new Date(Date.UTC(2024, 2, 1) + 1000 * second).toISOString().slice(0, 19);
const varied = (row) => ((row * row) % 1009) / 4;

function withCases(files = {}) {
  const folder = inFolder({ ...CASES, ...files });
  const warnings = (command, input = undefined) => {
    const { status, stderr } = folder.run(command, input);
    expect(status, stderr).toBe(0);
    return stderr;
  };
  return { ...folder, warnings, stored: (flags = "") => folder.ok(`unpack a.mrp ${flags}`.trim()) };
}

/** Each gives the commands that put the files into a.mrp. */
const WAYS = {
  "in one pack": (names, flags) => [[`pack ${names.join(" ")} -o a.mrp${flags}`]],
  appended: (names, flags) =>
    names.map((name, i) => [`pack ${name} --append -o a.mrp${i === names.length - 1 ? flags : ""}`]),
  piped: (names, flags, read) =>
    names.map((name, i) => [`pack - --append -o a.mrp${i === names.length - 1 ? flags : ""}`, read(name)]),
};

describe.each(Object.keys(WAYS))("files %s", (way) => {
  function packed(names, files = {}, flags = "") {
    const folder = withCases(files);
    const said = WAYS[way](names, flags, folder.read).map(([command, input]) => folder.warnings(command, input));
    return { ...folder, said: said.join("") };
  }

  it("keep labels as they were written", () => {
    const { stored, json } = packed(["labels-1.csv", "labels-2.csv"]);
    const labels = (rows) => rows.map((row) => row.split(",").slice(0, 3).join());
    expect(labels(rowsOf(stored()))).toEqual(
      labels(rowsOf(CASES["labels-1.csv"]).concat(rowsOf(CASES["labels-2.csv"]))),
    );
    expect(json("inspect a.mrp").groups).toHaveLength(3);
  });

  it("take labels of which half are digits for groups", () => {
    expect(packed(["half-digits.csv"]).json("inspect a.mrp").groups).toHaveLength(2);
  });

  it("convert milliseconds to the archive's seconds", () => {
    const { stored, said } = packed(["epoch-seconds-1.csv", "epoch-millis-2.csv"]);
    expect(rowsOf(stored()).slice(2)).toEqual(["1714521720,2", "1714521780.5,1", "1714521840.5,5"]);
    expect(said).toMatch(/were converted to/);
  });

  it("have the order of day and month that the first one settled", () => {
    const { stored, said } = packed(["month-first-1.csv", "month-first-2.csv"]);
    expect(rowsOf(stored())[3]).toMatch(/^2024-02-01.10:00/);
    expect(said).not.toMatch(/warning/i);
  });

  it("have the decimal mark that the first one settled", () => {
    const values = rowsOf(packed(["thousands-1.csv", "thousands-2.csv"]).stored()).map((row) => row.split(",")[1]);
    expect([values[0], values[rowsOf(CASES["thousands-1.csv"]).length]]).toEqual(["1001.5", "1001"]);
  });

  it("make a channel of a column that was empty at first", () => {
    const { stored, json } = packed(["empty-first-1.csv", "empty-first-2.csv"]);
    expect(json("inspect a.mrp").channels.map(({ name }) => name)).toEqual(["flow", "level"]);
    expect(stored()).toBe(CASES["empty-first-1.csv"] + lines(...rowsOf(CASES["empty-first-2.csv"])));
  });

  const days = ["columns-1.csv", "columns-2.csv", "columns-3.csv"];
  const filled = (rows) =>
    rows.map((row) =>
      row
        .split(",")
        .map((cell) => Number(cell !== ""))
        .join(""),
    );

  it("gain and lack columns, with a warning for each", () => {
    const { stored, said } = packed(days);
    expect(stored()).toMatch(/^time,temp,flow,power,temperature\n/);
    expect(filled(rowsOf(stored()))).toEqual(["11100", "11110", "10011"].flatMap((day) => Array(6).fill(day)));
    expect(said).toMatch(/adds the column "power"/);
    expect(said).toMatch(/lacks the columns "temp", "flow".*--rename/);
  });

  it("follow a renamed column, from then on", () => {
    const next = lines("time,temperature", "2024-03-04T00:00:00,7");
    const { stored, ok } = packed(days, { "next.csv": next }, " --rename temperature=temp");
    ok("pack next.csv --append -o a.mrp");
    expect(stored()).toMatch(/^time,temp,flow,power\n/);
    expect(filled(rowsOf(stored()))).toEqual([
      ...["1110", "1111", "1101"].flatMap((day) => Array(6).fill(day)),
      "1100",
    ]);
  });

  it("add no column for a delimiter at the end of each line", () => {
    const row = "2024-03-02T00:00:00,1,2";
    const { stored, said } = packed(["columns-1.csv", "2.csv"], { "2.csv": lines("time,temp,flow,", `${row},`) });
    expect(stored()).toBe(CASES["columns-1.csv"] + lines(row));
    expect(said).not.toMatch(/warning/);
  });

  it("keep a day on which every channel is empty", () => {
    const empty = lines("time,temp,flow", "2024-03-02T00:00:00,,", "2024-03-02T00:01:00,,");
    expect(packed(["columns-1.csv", "empty.csv"], { "empty.csv": empty }).stored()).toBe(
      CASES["columns-1.csv"] + lines(...rowsOf(empty)),
    );
  });

  it.each([
    ["elapsed times", (text) => text],
    ["times of day", (text) => text.replace(/^(\d)\.(\d),/gm, "10:0$1:0$2,")],
  ])("with %s are runs that follow one another", async (_, respelt) => {
    const runs = { "1.csv": respelt(CASES["run-1.csv"]), "2.csv": respelt(CASES["run-2.csv"]) };
    const { stored, read } = packed(["1.csv", "2.csv"], runs);
    const forces = (rows) => rows.map((row) => Number(row.split(",")[1]));
    expect(forces(rowsOf(stored()))).toEqual(forces(Object.values(runs).flatMap(rowsOf)));
    const { rows, breaks } = await (await openArchive(read("a.mrp"))).read();
    expect([rows, [...breaks]]).toEqual([24, [12]]);
  });

  it("give a late row its place when resampled or sorted", () => {
    const { stored } = packed(["backfill-1.csv", "backfill-2.csv"]);
    for (const flags of ["--step 1min", "--sort"]) {
      expect(rowsOf(stored(flags)).map((row) => row.split(",")[1])).toEqual(["1", "4", "90", "2", "6"]);
    }
  });

  it("with no time leave out the rows that the archive ends with", () => {
    const part = (first, end) => table("v", end - first, (row) => varied(first + row));
    expect(packed(["1.csv", "2.csv"], { "1.csv": part(0, 300), "2.csv": part(200, 450) }).stored()).toBe(part(0, 450));
  });

  it.each([
    ["has no time", "untimed.csv", /it has no time, and the archive has dates/],
    ["shares no channel", "other.csv", /no channel/],
  ])("are refused if one %s", (_, name, cause) => {
    const { run, read, cwd } = withCases({ "other.csv": lines("time,w", "2024-05-02T00:00:00Z,1") });
    const commands = WAYS[way](["backfill-1.csv", name], "", read);
    for (const [command, input] of commands.slice(0, -1)) run(command, input);
    const state = () => existsSync(join(cwd, "a.mrp")) && read("a.mrp");
    const before = state();
    const { status, stderr } = run(...commands.at(-1));
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
    expect(state()).toEqual(before);
  });
});

describe("a late row", () => {
  const reading = (row) => `${dateOf(60 * row)},${78 + varied(row) / 250}`;
  const files = {
    "day.csv": table("time,v", 600, reading).replace(`${reading(300)}\n`, ""),
    "late.csv": lines("time,v", `${dateOf(60 * 300)},200`),
  };
  const ANOMALIES = "anomalies a.mrp --no-normalize --length 16";

  it("is counted by the writer and by an analysis, which name --sort", () => {
    const { ok, warnings } = withCases(files);
    ok("pack day.csv -o a.mrp");
    expect(warnings("pack late.csv --append -o a.mrp")).toMatch(/1 row came late.*--sort/);
    expect(warnings(ANOMALIES)).toMatch(/1 late row.*--sort/);
  });

  it.each([
    ["as it comes", []],
    ["by a retry", ["pack late.csv --append -o a.mrp"]],
  ])("is found once it is merged %s", (_, earlier) => {
    const { ok, json, stored } = withCases(files);
    for (const command of ["pack day.csv -o a.mrp", ...earlier, "pack late.csv --append --sort -o a.mrp"]) ok(command);
    expect(rowsOf(stored())[300]).toMatch(/,200$/);
    const { anomalies } = json(ANOMALIES);
    expect(Math.abs(anomalies[0].start + 8 - 300)).toBeLessThanOrEqual(8);
  });
});

it("stores a row once that is sent again to a running pipe after its commit", async () => {
  const { cwd, stored, run } = withCases();
  const child = startMrpyca(["pack", "-", "-o", "a.mrp", "--flush", "0.05"], cwd);
  onTestFinished(() => stop(child));
  const rows = table("time,v", 5, (row) => `${dateOf(row)},${varied(row)}`);
  child.stdin.write(rows);
  while (run("unpack a.mrp").stdout !== rows) await pause(50);
  child.stdin.end(lines(rowsOf(rows)[2], `${dateOf(5)},1`));
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(stored()).toBe(`${rows}${dateOf(5)},1\n`);
});

it.each([
  [
    "first appears after 150,000 rows",
    160_000,
    (row) => (row < 150_000 ? [row, "a"] : [75_000 + (row >> 1), "ab"[row % 2]]),
    2,
  ],
  ["follows another's 150,000 rows", 450_000, (row) => [row % 150_000, "abc"[Math.floor(row / 150_000)]], 3],
])("finds the groups that inspect finds, where a device %s", (_, rows, ofRow, groups) => {
  const text = table("time,device,v", rows, (row) => `${dateOf(ofRow(row)[0])},pump-${ofRow(row)[1]},${varied(row)}`);
  const { ok, json, stored } = withCases({ "t.csv": text });
  const found = json("inspect t.csv").groups;
  expect(found).toHaveLength(groups);
  for (const input of [undefined, text]) {
    ok(`pack ${input ? "-" : "t.csv"} -o a.mrp`, input);
    expect(json("inspect a.mrp").groups).toEqual(found);
    expect(stored() === text).toBe(true);
  }
});

it("names a last line that is cut inside a number", () => {
  const cut = table("time,v", 21, (row) => `${row},${1000 + row}`).slice(0, -3);
  expect(withCases({ "t.csv": cut }).warnings("pack t.csv -o a.mrp")).toMatch(/line 22/i);
});

it("keeps every digit of times that pass 2^53 late in the file", () => {
  const { ok, stored } = withCases();
  ok("pack uptime-ns.csv -o a.mrp");
  const times = (text) => rowsOf(text).map((row) => row.split(",")[0]);
  expect(times(stored())).toEqual(times(CASES["uptime-ns.csv"]));
});

it("refuses the year 1 among nanoseconds by its line, and does not round the others", () => {
  const { status, stderr } = withCases().run("pack zero-time.csv -o a.mrp");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/line 6/)]);
});

it("takes the outages of a range from the whole recording", () => {
  const { ok, run } = withCases();
  ok("pack slow-section.csv -o a.mrp");
  const [own, archived] = ["slow-section.csv", "a.mrp"].map((name) => {
    const { status, stdout, stderr } = run(`anomalies ${name} --rows 1000:1080 --length 16`);
    return [status, (stdout + stderr).replaceAll(name, "").replace(/, in .*/, "")];
  });
  expect(archived).toEqual(own);
  expect(own[1]).toMatch(/^0 anomalies/m);
});

it("reads a range on the recording's own clock", () => {
  const { ok, stored } = withCases();
  ok("pack summer-range.csv -o a.mrp");
  expect(rowsOf(stored("--from 2024-07-01T00:00 --until 2024-07-01T00:30"))).toEqual(["2024-07-01T00:00:00+02:00,5"]);
});

it.each([
  ["infinity.csv", CASES["infinity.csv"]],
  ["dbl-max.csv", CASES["dbl-max.csv"].replace("e308", "e+308")],
])("keeps the values of %s, which an analysis takes for missing", (name, expected) => {
  const { ok, stored, warnings } = withCases();
  ok(`pack ${name} -o a.mrp`);
  expect(stored()).toBe(expected);
  for (const input of [name, "a.mrp"]) expect(warnings(`simplify ${input} --segments 2`)).toMatch(/missing/);
});

it("keeps the sign of zero in JSON", () => {
  const { ok, read } = withCases();
  ok("pack negative-zero.csv -o a.mrp");
  ok("unpack a.mrp -o a.json");
  expect(JSON.parse(read("a.json"))[1].v).toBe(-0);
});

it("takes words into a column of numbers once it is named as labels, and says what its earlier cells have lost", () => {
  const day = (second, version) =>
    lines("time,firmware,v", `${dateOf(second)},${version},1.5`, `${dateOf(second + 1)},${version},2`);
  const { ok, run, warnings, stored } = withCases({ "1.csv": day(0, "1.10"), "2.csv": day(2, "2.0-beta") });
  ok("pack 1.csv -o a.mrp");
  expect(run("pack 2.csv --append -o a.mrp").stderr).toMatch(/line 2: "2.0-beta".*--states/);
  expect(warnings("pack 2.csv --append --states firmware -o a.mrp")).toMatch(/"firmware" as numbers/);
  expect(rowsOf(stored()).map((row) => row.split(",")[1])).toEqual(["1.1", "1.1", "2.0-beta", "2.0-beta"]);
});

it("keeps a device's number that looks as if it had an exponent", () => {
  const text = table("time,device,v", 20, (row) => `${dateOf(row >> 1)},${["1200", "12E2"][row % 2]},${varied(row)}`);
  const { ok, stored } = withCases({ "t.csv": text });
  ok("pack t.csv -o a.mrp");
  expect(stored()).toBe(text);
});

it.each([
  ["a row of units", (text) => text.replace("\n", "\n,,-\n"), "time,device,v"],
  ["no names", (text) => text.slice(text.indexOf("\n") + 1), "column 1,column 2,column 3"],
])("does not take a first label among digits for a name, under %s", (_, changed, header) => {
  const text = CASES["half-digits.csv"];
  const { ok, stored } = withCases({ "t.csv": changed(text) });
  ok("pack t.csv -o a.mrp");
  expect(stored()).toBe(lines(header, ...rowsOf(text)));
});
