import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import {
  COMMAND,
  csvOf,
  generate,
  mrpyca,
  ROOT,
  startMrpyca,
  startStaticHost,
  stop,
  waitForText,
} from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { inFolder, lines, table } from "./folder.mjs";

const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
const walk = csvOf(generate("walk", 20_000, 2), 3);

describe("a table comes back as it was written", () => {
  it.each([
    [
      "nanoseconds and offsets",
      lines(
        "at,v",
        "2024-03-31T01:59:59.000000001+01:00,1",
        "2024-03-31T03:00:00.123456789+02:00,2",
        "2024-03-31T01:00:01.000000000Z,3",
        "2024-03-31T01:00:02.000000000+00:00,4",
        "2024-03-30T21:30:03.000000000-03:30,5",
      ),
    ],
    ["dates with no zone", lines("at,v", "1969-12-31 23:59:59,1", "1970-01-01 00:00:00.5,", "1970-01-01 00:00:01,-0")],
    ["days", lines("day,v", "2024-02-28,1", "2024-02-29,2", "2024-03-01,3")],
    [
      "a date and a time of day",
      lines("Date,Time,v", "2024-02-28,23:59:58,1", "2024-02-28,23:59:59,2", "2024-02-29,00:00:00,3"),
    ],
    ["a clock past midnight", lines("time,v", "23:59:58.50,1", "23:59:59.75,2", "00:00:01.00,3")],
    ["a stopwatch", lines("time,v", "10:00:00,1", "25:00:00,2", "49:00:01,3")],
    ["a stopwatch at a whole day", lines("time,v", "23:00:00,1", "24:00:00,2", "25:00:00,3", "48:00:00,4")],
    [
      "nanoseconds since 1970",
      lines("timestamp,v", "1700000000000000001,1", "1700000000000000003,2", "1700000000999999999,3"),
    ],
    [
      "seconds with nine decimals",
      lines("timestamp,v", "1700000000.000000001,1", "1700000000.500000000,2", "1700000001.999999999,3"),
    ],
    [
      "large whole numbers",
      lines(
        "t,count",
        "0,9007199254740993",
        "1,-9223372036854775807",
        "2,18446744073709551615",
        "3,4611686018427387904",
        "4,7",
      ),
    ],
    [
      "text",
      lines(
        "t,v,note,code",
        '0,1,"a, ""b""",007',
        "1,2,,x1",
        '2,3,"two\nlines",1.50',
        "3,4, padded ,Ünï 😀",
        "4,5,NA,y",
      ),
    ],
    [
      "groups and states",
      table(
        "t,device,v,mode",
        200,
        (row) => `${row >> 1},${["north", "south"][row % 2]},${(row % 2) * 100 + row / 8},${row < 90 ? "RUN" : "STOP"}`,
      ),
    ],
    ["states alone", table("t,door", 60, (row) => `${row},${row % 20 < 10 ? "open" : "shut"}`)],
    ["one column with gaps", lines("v", "1.5", '""', "2.5", "1e-7", "5e-324")],
    [
      "a column that is empty for long",
      table(
        "t,v,late,later",
        150_000,
        (row) => `${row},${row % 7},${row > 140_000 ? row / 2 : ""},${row > 149_000 ? "ERR" : ""}`,
      ),
    ],
  ])("with %s", (_, text) => {
    const { ok } = inFolder({ "a.csv": text });
    ok("pack a.csv -o a.mrp");
    expect(ok("unpack a.mrp") === text, ok("unpack a.mrp").slice(0, 600)).toBe(true);
    ok("pack a.mrp -o b.mrp");
    expect(ok("unpack b.mrp") === text).toBe(true);
  });

  it("with the types of JSON", () => {
    const text =
      '[\n{"at":"2024-01-01T00:00:00+05:30","v":9007199254740993,"id":"7","on":[1,2]},\n{"at":"2024-01-01T00:00:01+05:30","v":null,"id":"x","on":null}\n]\n';
    const { ok } = inFolder({ "a.json": text });
    ok("pack a.json -o a.mrp");
    expect(ok("unpack a.mrp --to json")).toBe(text.replace("[1,2]", '"[1,2]"'));
  });

  it("with the hours of a stopwatch in a format that has types", () => {
    const rows = ["10:00:00", "24:00:00", "56:00:00", "71:30:00"].map((time, v) => `{"time":"${time}","v":${v * v}}`);
    const text = `[\n${rows.join(",\n")}\n]\n`;
    const { ok } = inFolder({ "a.json": text });
    ok("pack a.json -o a.mrp");
    expect(ok("unpack a.mrp --to json")).toBe(text);
  });

  it("with the times of days that end at 24:00", () => {
    const hours = ["08", "16", "24", "08", "16", "24", "08"];
    const { ok, json } = inFolder({
      "a.csv": lines("time,v", ...hours.map((hour, row) => `${hour}:00:00,${row % 3}`)),
    });
    ok("pack a.csv -o a.mrp");
    ok("unpack a.mrp -o b.csv");
    expect(json("inspect b.csv").time).toMatchObject({ start: 8 * 3600, end: 56 * 3600, pauses: 0 });
  });

  it("with a formula made harmless", () => {
    const { ok } = inFolder({ "a.csv": lines("t,v,note", "0,1,=cmd()", "1,2,fine") });
    ok("pack a.csv -o a.mrp");
    expect([ok("unpack a.mrp"), ok("unpack a.mrp --to jsonl")]).toEqual([
      expect.stringContaining(",'=cmd()"),
      expect.stringContaining(':"=cmd()"'),
    ]);
  });

  it("with day and month in the order that only its last rows show", () => {
    const day = (row) => String(1 + Math.floor(row / 12_000)).padStart(2, "0");
    const { ok } = inFolder({ "a.csv": table("date,v", 150_000, (row) => `03/${day(row)}/2024 10:00,${row % 5}`) });
    ok("pack a.csv -o a.mrp");
    expect(ok("unpack a.mrp --rows 0:1")).toBe(lines("date,v", "2024-03-01T10:00:00,0"));
  });
});

it("reports its sizes, and keeps each channel within a share of its whole range", () => {
  const text = table("t,a,b", 300_000, (row) => `${row},${(Math.sin(row / 50) * row).toFixed(2)},${row % 3}`);
  const { ok, json, read } = inFolder({ "a.csv": text });
  const report = json("pack a.csv -o a.mrp --max-error a=1%");
  expect(report).toMatchObject({ rows: 300_000, bytes: read("a.mrp").length, lossless: false });
  expect(report.channels.map(({ maxError }) => Math.round(maxError / 100))).toEqual([60, 0]);
  const [given, back] = [text, ok("unpack a.mrp")].map(cellsOf);
  const isNear = ([t, a, b], row) =>
    t === back[row][0] && Math.abs(a - back[row][1]) <= report.channels[0].maxError && b === back[row][2];
  expect(given.every(isNear)).toBe(true);
  expect(json("inspect a.mrp")).toMatchObject({ levels: report.levels, channels: report.channels });
});

describe("unpack", () => {
  const dated = table(
    "at,v,w,mode",
    100,
    (row) => `2024-06-01T12:${String(row >> 1).padStart(2, "0")}:${row % 2 ? 30 : "00"}+02:00,${row},${-row || 0},on`,
  );

  it("takes times in the archive's own zone, with both ends, and some columns", () => {
    const { ok } = inFolder({ "a.csv": dated });
    ok("pack a.csv -o a.mrp");
    const expected = lines("at,w", "2024-06-01T12:01:00+02:00,-2", "2024-06-01T12:01:30+02:00,-3");
    expect(ok("unpack a.mrp --from 2024-06-01T12:01 --until 2024-06-01T10:01:30Z --columns w")).toBe(expected);
    expect(ok("unpack a.mrp --rows 2:4 --columns w")).toBe(expected);
  });

  it("resamples by each channel's kind, and makes nothing up in an outage", () => {
    const times = [0, 2, 4, 6, 8, 10, 40, 42];
    const { ok } = inFolder({
      "a.csv": table("time,v,held,heading", 8, (row) => `${times[row]},${row},${row},${(350 + 20 * row) % 360}`),
    });
    ok("pack a.csv -o a.mrp --hold held --angles heading");
    const rows = ok("unpack a.mrp --step 1").split("\n");
    expect([rows[2], rows[11], rows[12], rows[41], rows[42], rows.length]).toEqual([
      "1,0.5,0,0",
      "10,5,5,90",
      "11,,,",
      "40,6,6,110",
      "41,6.5,6,120",
      45,
    ]);
  });

  it("resamples across blocks and groups", () => {
    const { ok } = inFolder({
      "a.csv": table("time,unit,v", 140_000, (row) => `${row},${"ab"[row % 2]},${row + (row % 2) * 1e6}`),
    });
    ok("pack a.csv -o a.mrp --by unit");
    const rows = ok("unpack a.mrp --step 5 --from 5")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
    expect(rows.length).toBe(2 * 27_999 - 1);
    expect(
      rows.every(([time, unit, v]) => time % 5 === 0 && Number(v) === Number(time) + (unit === "b" ? 1e6 : 0)),
    ).toBe(true);
  });

  it.each(["tsv", "json", "jsonl", "parquet", "csv.gz"])("writes %s that packs to the same rows", (extension) => {
    const text = table("t,v,note", 70_000, (row) => `${row},${row % 11},${row === 69_999 ? "end" : ""}`);
    const { ok } = inFolder({ "a.csv": text });
    for (const command of ["pack a.csv -o a.mrp", `unpack a.mrp -o b.${extension}`, `pack b.${extension} -o b.mrp`])
      ok(command);
    expect(ok("unpack b.mrp") === text).toBe(true);
  });

  it("writes a track, and reads it back", () => {
    const text = lines("time,lon,lat", "2024-01-01T00:00:00Z,2.5,48.1", "2024-01-01T00:00:05Z,2.6,48.2");
    const { ok } = inFolder({ "a.csv": text });
    for (const command of ["pack a.csv -o a.mrp", "unpack a.mrp -o a.gpx", "pack a.gpx -o b.mrp"]) ok(command);
    expect(ok("unpack b.mrp")).toBe(text);
  });

  it("reads a URL", async () => {
    const { ok, read, cwd } = inFolder({ "a.csv": walk });
    ok("pack a.csv -o a.mrp");
    const host = await startStaticHost({ "/a.mrp": read("a.mrp") });
    onTestFinished(host.close);
    const child = startMrpyca(["unpack", `${host.url}/a.mrp`, "--rows", "5:6", "-o", "b.csv.gz"], cwd);
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(cellsOf(String(gunzipSync(read("b.csv.gz"))))).toEqual([cellsOf(walk)[5]]);
  });

  it("writes no file from a damaged archive, unless told to skip the damage", () => {
    const { ok, run, read, cwd } = inFolder({ "a.csv": walk });
    ok("pack a.csv -o a.mrp");
    writeFileSync(join(cwd, "a.mrp"), read("a.mrp").fill(0, 9000, 9010));
    expect(run("unpack a.mrp -o b.csv")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/channel "a" at rows 0:20000.*--skip-damaged/),
    });
    expect(existsSync(join(cwd, "b.csv"))).toBe(false);
    expect(run("unpack a.mrp --skip-damaged")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^t,a,b\n0,,/),
      stderr: expect.stringMatching(/warning/),
    });
  });
});

it("is read by every other command as its table is, and converts version 1", () => {
  const { ok, json } = inFolder({ "a.csv": walk });
  for (const command of [
    "pack a.csv -o a.mrp",
    "pyramid a.mrp -o old.mrp",
    "pack old.mrp -o new.mrp",
    "index a.mrp -o index",
    "compare a.mrp --segments 20",
  ])
    ok(command);
  expect(json("simplify a.mrp --segments 50").indices).toEqual(json("simplify a.csv --segments 50").indices);
  expect(json("search a.mrp --rows 100:200").matches.map(({ start }) => start)).toEqual(
    json("search a.csv --rows 100:200").matches.map(({ start }) => start),
  );
  expect(new Set(["a.mrp", "old.mrp", "new.mrp"].map((name) => ok(`unpack ${name}`))).size).toBe(1);
});

it("is told by its content, so that a text table of any name is streamed", () => {
  const { ok } = inFolder({ "text.mrp": lines("time,v", "0,0", "1,1", "2,2") });
  expect(ok("simplify text.mrp --stream --max-error 0.1")).toBe(lines("time,v", "0,0", "2,2"));
});

it("unpacks a stored archive as the table that it was packed from", () => {
  const stored = `${ROOT}packages/store/test/fixtures/version-2-table`;
  expect(mrpyca(["unpack", `${stored}.mrp`]).stdout).toBe(readFileSync(`${stored}.csv`, "utf8"));
});

describe("several files", () => {
  const between = (first, end, step = 1) =>
    table("time,v", (end - first) / step, (i) => `${first + i * step},${(first + i * step) % 9}`);

  it("make one archive in order of time, with no row twice", () => {
    const { ok, json } = inFolder({
      "in/a.csv": between(60, 100),
      "in/b.csv.gz": gzipSync(between(0, 70, 2)),
      "in/c.csv": between(1, 61, 2),
    });
    expect(json("pack in -o all.mrp")).toMatchObject({ rows: 100, skipped: 5 });
    expect(ok("unpack all.mrp")).toBe(between(0, 100));
  });

  it("make one archive each in a folder, and only once", () => {
    const { ok, json, cwd } = inFolder({ "a.csv": between(0, 50), "b.csv": between(50, 90) });
    ok("pack a.csv b.csv -o out --jobs 2");
    expect(readdirSync(join(cwd, "out")).sort()).toEqual([".mrpyca-done", "a.mrp", "b.mrp"]);
    expect([ok("unpack out/b.mrp"), json("pack a.csv b.csv -o out").skipped]).toEqual([between(50, 90), 2]);
  });

  it("leave the archive as it was if one of them is bad", () => {
    const { ok, run, read } = inFolder({
      "a.csv": between(0, 50),
      "b.csv": between(50, 200_000),
      "c.csv": `${between(200_000, 205_000)}205000,oops\n205001,1\n`,
    });
    ok("pack a.csv -o all.mrp");
    const before = read("all.mrp");
    expect(run("pack b.csv c.csv -o all.mrp --append")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/c.csv line 5002/),
    });
    expect(read("all.mrp")).toEqual(before);
  });
});

describe("--append", () => {
  it("reads a few new rows as the first ones were read, and adds them once", () => {
    const first = table(
      "t,device,v,mode",
      200,
      (row) => `${row >> 1},${"ab"[row % 2]},${(row % 2) * 50 + row / 4},RUN`,
    );
    const { ok, json } = inFolder({ "a.csv": first, "b.csv": lines("v,mode,t,device", "7,STOP,100,b") });
    ok("pack a.csv -o a.mrp --by device --append");
    expect([1, 2].map(() => json("pack b.csv -o a.mrp --append").added)).toEqual([1, 0]);
    expect(ok("unpack a.mrp")).toBe(`${first}100,b,7,STOP\n`);
  });

  it("goes on counting at a rate", () => {
    const { ok } = inFolder({ "a.csv": lines("v", 5, 3), "b.csv": lines("v", 8, 1) });
    for (const name of ["a.csv", "b.csv"]) ok(`pack ${name} -o a.mrp --rate 4 --append`);
    expect(ok("unpack a.mrp")).toBe(lines("seconds,v", "0,5", "0.25,3", "0.5,8", "0.75,1"));
  });

  it("leaves all that was there when the disk takes no more", () => {
    const { ok, read, cwd } = inFolder({ "a.csv": walk.split("\n").slice(0, 100).join("\n"), "b.csv": walk });
    ok("pack a.csv -o a.mrp");
    const before = read("a.mrp");
    const args = [
      "-c",
      'ulimit -f 20; trap "" XFSZ; exec "$@"',
      "sh",
      process.execPath,
      COMMAND,
      "pack",
      "b.csv",
      "-o",
      "a.mrp",
      "--append",
    ];
    expect(spawnSync("sh", args, { cwd, encoding: "utf8" })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Cannot write a.mrp/),
    });
    expect([read("a.mrp"), readdirSync(cwd).sort()]).toEqual([before, ["a.csv", "a.mrp", "b.csv"]]);
  });
});

describe("a pipe", () => {
  const opening = table("time,v", 20, (row) => `${row},${row % 3}`);

  it("is committed at each interval, refuses a second writer, and ends in good order on Ctrl-C", async () => {
    const { run, ok, cwd } = inFolder({ "b.csv": opening });
    const child = startMrpyca(["pack", "-", "-o", "a.mrp", "--flush", "50ms"], cwd);
    onTestFinished(() => stop(child));
    child.stdin.write(opening);
    while (run("unpack a.mrp").stdout !== opening) await pause(50);
    expect(run("pack b.csv -o a.mrp --append")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`being written by process ${child.pid}`),
    });
    child.stdin.write("20,7\n21,12");
    await pause(500);
    const said = waitForText(child.stderr, /21 rows/);
    await stop(child, "SIGINT");
    await said;
    expect([child.exitCode, ok("unpack a.mrp")]).toEqual([0, `${opening}20,7\n`]);
  });

  it("keeps the rows before a bad one", () => {
    const { run, ok } = inFolder({});
    const rows = table("time,v", 30_000, (row) => `${row},1`);
    expect(run("pack - -o a.mrp", `${rows}30000,oops\n30001,1\n`).status).toBe(1);
    expect(ok("unpack a.mrp") === rows).toBe(true);
  });

  it("may carry any format", () => {
    const { ok } = inFolder({});
    ok("pack - -o a.mrp", gzipSync(opening));
    ok("pack - -o b.mrp", ok("unpack a.mrp --to json"));
    expect(ok("unpack b.mrp")).toBe(opening);
  });
});

it.each([
  ["pack a.csv -o a.csv", 2, /never writes over/],
  ["pack a.csv -o -", 2, /plain file/],
  ["pack -o other.csv a.csv", 2, /other.csv is the name of a table/],
  ["pack a.csv -o b.log", 2, /b.log is the name of a table/],
  ["simplify a.mrp --stream --max-error 1", 1, /Pipe it through "mrpyca unpack"/],
  ["pack a.csv -o b.mrp --flush 5", 2, /only to a pipe/],
  ["pack a.csv -o b.mrp --max-error x=1", 2, /"x"/],
  ["pack a.csv -o other.csv --append", 1, /other.csv is not a .mrp file/],
  ["pack other.csv -o a.mrp --append", 1, /other.csv does not suit a.mrp: it has no column "v"/],
  ["unpack a.csv", 1, /not a .mrp file/],
  ["unpack a.mrp --rows 0:9", 2, /within the 2 rows/],
  ["unpack a.mrp --from 7", 1, /no rows in that range/],
  ["unpack a.mrp --columns x", 2, /"x"/],
  ["unpack a.mrp -o b.mrp", 2, /cannot write/],
])("refuses %s", (command, status, message) => {
  const { ok, run } = inFolder({ "a.csv": lines("time,v", "0,1", "1,5"), "other.csv": lines("time,w", "2,1", "3,5") });
  ok("pack a.csv -o a.mrp");
  expect(run(command)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
