// Files whose time is hidden, through archives and folders; and messages that must not mislead.
import { readFileSync } from "node:fs";
import { seededRandom } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";
import { inFolder, lines, table } from "./folder.mjs";

const fixture = (name) => readFileSync(new URL(`../../../packages/io/test/fixtures/${name}`, import.meta.url));
const withFixtures = (...names) => inFolder(Object.fromEntries(names.map((name) => [name, fixture(`files/${name}`)])));
const dateOf = (hour) => new Date(Date.UTC(2024, 2, 1, hour)).toISOString();
const wave = (row) => Math.round(100 * Math.sin(row / 4) + ((row * row) % 17));

it("reads tomorrow's hidden part of the time as today's, from a single row", () => {
  const { ok } = inFolder({
    "1.csv": fixture("files/doy-hhmm.csv"),
    "2.csv": lines("Year,DOY,MST,irradiance", "2021,76,30,7.5"),
  });
  ok("pack 1.csv -o a.mrp");
  ok("pack 2.csv -o a.mrp --append");
  expect(ok("unpack a.mrp --rows 47:49")).toBe(
    lines("time,irradiance", "2021-03-16T23:30:00,62.5", "2021-03-17T00:30:00,7.5"),
  );
});

it("refuses tomorrow's file if that part cannot be read", () => {
  const { ok, run } = inFolder({
    "1.csv": fixture("files/doy-hhmm.csv"),
    "2.csv": lines("Year,DOY,MST,irradiance", "2021,76,10.30,7.5"),
  });
  ok("pack 1.csv -o a.mrp");
  expect(run("pack 2.csv -o a.mrp --append")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"MST" do not hold the time/),
  });
});

it("adds a lone series of a document to the group of its labels", () => {
  const lone = [
    {
      metric: { __name__: "load", host: "b" },
      values: [
        [1714521800, "9"],
        [1714521820, "8"],
      ],
    },
  ];
  const { ok, json } = inFolder({ "1.json": fixture("files/several-series.json"), "2.json": JSON.stringify(lone) });
  ok("pack 1.json -o a.mrp");
  ok("pack 2.json -o a.mrp --append");
  expect(json("stats a.mrp").stats.map(({ group, rows }) => [group, rows])).toEqual([
    ["a", 6],
    ["b", 9],
    ["c", 8],
  ]);
});

it("warns where a file states another rate than its archive has", () => {
  const file = fixture("files/delta-x.lvm").toString();
  const { ok, run } = inFolder({
    "1.lvm": file,
    "2.lvm": file.replace("0.7", "0.8"),
    "3.lvm": file.replaceAll("0.002", "0.001").replace("0.7", "0.9"),
  });
  ok("pack 1.lvm -o a.mrp --rate 500");
  expect(run("pack 2.lvm -o a.mrp --append").stderr).not.toMatch(/rows a second/);
  expect(run("pack 3.lvm -o a.mrp --append").stderr).toMatch(/1000 rows a second, and the archive has 500/);
});

it("takes durations where the time's name says seconds", () => {
  const { ok, json } = withFixtures("time-slash-unit.csv");
  ok("pack time-slash-unit.csv -o a.mrp --max-gap 1min");
  expect(json("when a.mrp --where mode>1 --for 1s").periods.map(({ seconds }) => seconds)).toEqual([29.7]);
  expect(ok("unpack a.mrp --step 10s").match(/(?<=\n2,)[\d.]+/g)).toEqual(["0.5", "10.5", "20.5"]);
  expect(json("search a.mrp --step 500ms --rows 0:10 -k 1").matches[0].endTime).toBe("5");
});

it("keeps the turn of a road that is driven out and back", () => {
  const { channels } = withFixtures("out-and-back.gpx").json("simplify out-and-back.gpx --segments 20 -o small.gpx");
  expect(Math.max(...channels.map(({ maxError }) => maxError))).toBeLessThan(10);
});

it("gives a line with no times none of another's, in an archive", () => {
  const point = (i, time) => `<trkpt lat="47.00${i}" lon="8.0${i}">${time ? `<time>${dateOf(i)}</time>` : ""}</trkpt>`;
  const track = (...points) => `<trk><trkseg>${points.join("")}</trkseg></trk>`;
  const { ok } = inFolder({
    "a.gpx": `<gpx>${track(point(1), point(2))}${track(point(3, true), point(4, true))}</gpx>`,
  });
  const timesIn = (flags) => {
    ok(`pack a.gpx -o a.mrp --force${flags}`);
    return ok("unpack a.mrp")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.slice(0, 13).replace(/^,.*/, ""));
  };
  expect(timesIn("")).toEqual(["", "", "2024-03-01T03", "2024-03-01T04"]);
  expect(timesIn(" --time time")).toEqual(["2024-03-01T03", "2024-03-01T03", "2024-03-01T03", "2024-03-01T04"]);
});

it("takes rarer endings from a folder only if it has no usual ones", () => {
  const rare = {
    "a.las": fixture("files/marked-header.las"),
    "b.lvm": fixture("files/x-value.lvm"),
    "c.npy": fixture("npy/matrix.npy"),
  };
  const inside = (folder, files) => Object.entries(files).map(([name, file]) => [`${folder}/${name}`, file]);
  const { json, run } = inFolder(
    Object.fromEntries([
      ...inside("rare", rare),
      ...inside("mixed", { ...rare, "d.feather": fixture("lz4.feather"), "e.csv": "v\n1\n2\n" }),
    ]),
  );
  const seriesIn = (folder) => json(`stats ${folder}`).stats.map(({ series }) => series);
  expect([seriesIn("rare"), seriesIn("mixed")]).toEqual([Object.keys(rare), ["e.csv"]]);
  expect(run("pack mixed -o out").stderr).toMatch(/Passed over 4 files/);
});

it("refuses a query of one row, unless it is for its values", () => {
  const { run, json } = inFolder({ "a.csv": table("time,v", 100, (row) => `${dateOf(row)},${wave(row)}`) });
  const command = "search a.csv --from 2024-03-02 --until 2024-03-02 -k 1";
  expect(run(command)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/holds one row.* --until, or give --no-normalize/),
  });
  expect(json(`${command} --no-normalize`).matches[0].distance).toBe(0);
});

it("warns of anomalies that tie because a day is flat, with advice that ends it", () => {
  const random = seededRandom(1);
  const { json } = inFolder({
    "a.csv": table("a,b", 480, (row) =>
      Math.floor(row / 24) === 9 ? "5,5" : `${random.below(100)},${random.below(100)}`,
    ),
  });
  const warningsWith = (flags) => json(`anomalies a.csv --length 24${flags}`).warnings;
  expect([warningsWith(""), warningsWith(" --min-spread 1%")]).toEqual([
    [expect.stringMatching(/flat stretch.*--min-spread 1%/)],
    [],
  ]);
});

it.each(["archives", "tables"])("names the one of some %s that lacks a channel, and that channel", (kind) => {
  const both = table("u,v", 200, (row) => `${wave(row)},${wave(row + 5)}`);
  const { ok, json } = inFolder({
    "tables/a.csv": both,
    "tables/b.csv": table("u,w", 200, (row) => `${wave(row)},${row % 7}`),
    "q.csv": both.slice(0, both.indexOf("\n", 200)),
  });
  ok("pack tables -o archives");
  expect(json(`search ${kind} --query q.csv`).warnings).toEqual([
    expect.stringMatching(/^Left out \S*b\.(mrp|csv), without "v"\.$/),
  ]);
});

it("has no warning of uneven rows under --step none, however many archives have them", () => {
  const uneven = (file) => table("time,v", 100, (row) => `${dateOf(row * row)},${wave(row + file)}`);
  const { ok, json } = inFolder(
    Object.fromEntries(Array.from({ length: 25 }, (_, file) => [`in/${file}.csv`, uneven(file)])),
  );
  ok("pack in -o out");
  const warningsWith = (flags) => json(`search out --in 0.mrp --rows 10:40${flags}`).warnings;
  expect([warningsWith("").at(-1), warningsWith(" --step none")]).toEqual([expect.stringMatching(/more warnings/), []]);
});

it("searches for the rows that unpack wrote of a period, and words a warning of many files once", () => {
  const file = (shift) => table("time,u,v", 200, (row) => `${dateOf(row)},${wave(row + shift)},${wave(2 * row)}`);
  const files = Object.fromEntries([0, 1, 2, 3, 4, 5].map((shift) => [`in/${shift}.csv`, file(shift)]));
  const { ok, run, json } = inFolder({ ...files, "p.csv": lines("series,start,end", "0.mrp,50,89") });
  ok("pack in -o out");
  ok("unpack out/0.mrp --during p.csv -o q.csv");
  expect(json("search out --query q.csv").matches[0]).toMatchObject({
    series: "0.mrp",
    start: 50,
    end: 89,
    distance: 0,
  });
  const command = "anomalies out --during p.csv --length 8";
  expect(run(command).stderr.match(/warning: \S+ \S+ \S+/g)).toEqual([
    ...[1, 2, 3].map((n) => `warning: ${n}.mrp has no`),
    "warning: And of 2",
  ]);
  expect(json(command).warnings).toHaveLength(5);
});
