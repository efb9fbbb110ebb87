// `regimes` on files, folders and archives.
import { readFileSync } from "node:fs";
import { scratchFolder, soundSignal } from "@mrpyca-tooling/testkit";
import { pack, regimes, stats } from "mrpyca";
import { afterAll, expect, it } from "vitest";

const timeAt = (minute) => new Date(Date.UTC(2024, 2, 1, 0, minute)).toISOString().slice(0, 19);
const noise = soundSignal("noise", 4000, 1);
const flowAt = (minute) => (minute >= 500 && minute < 800 ? 30 : 120) + noise[minute];
const lines = (lineAt) => Array.from({ length: 1500 }, (_, minute) => lineAt(minute)).join("\n");
const PUMP = `time,flow\n${lines((minute) => `${timeAt(minute)},${flowAt(minute).toFixed(2)}`)}\n`;
const TWO = `time,pump,flow\n${lines((minute) => `${timeAt(minute)},<a>,${flowAt(minute).toFixed(2)}\n${timeAt(minute)},b,${noise[2000 + minute].toFixed(2)}`)}\n`;
const folder = scratchFolder(afterAll, {
  "pump.csv": PUMP,
  "pump.mrp": (await pack(new Blob([PUMP]))).data,
  "two.csv": TWO,
});
const at = (name) => `${folder}/${name}`;
const spansOf = (result) => result.regimes.map(({ start, end, label }) => `${label} ${start}-${end}`);

it.for(["pump.csv", "pump.mrp"])("gives rows and times of %s, with the kind and the reason", async (name) => {
  const result = await regimes(at(name));
  expect(spansOf(result)).toEqual(["A 0-499", "B 500-799", "A 800-1499"]);
  expect(result.regimes[1]).toMatchObject({ series: name, startTime: timeAt(500), endTime: timeAt(799) });
  expect(result).toMatchObject({
    kind: "level",
    rows: 1500,
    choices: [{ series: name, kind: "level", why: expect.stringMatching(/2 changes/) }],
  });
});

it("gives periods that stats measures, from its result or from its table", async () => {
  const result = await regimes(at("two.csv"), { output: at("regimes.csv") });
  expect(result.regimes.map(({ group, start }) => `${group} ${start}`)).toEqual([
    "<a> 0",
    "<a> 1000",
    "<a> 1600",
    "b 1",
  ]);
  for (const during of [result, at("regimes.csv")]) {
    const measured = (await stats(at("two.csv"), { during })).stats;
    expect(measured.map(({ rows }) => rows)).toEqual([500, 300, 700, 1500]);
    expect(measured[1].channels.flow.mean).toBeCloseTo(result.regimes[1].changes[0].after, 9);
  }
});

it("counts rows from the recording's start in a range", async () => {
  expect(spansOf(await regimes(at("pump.mrp"), { from: timeAt(600) }))).toEqual(["A 600-799", "B 800-1499"]);
});

it("lists a regime once for each period that it reaches over", async () => {
  const during = [
    { start: 100, end: 299 },
    { start: 400, end: 699 },
  ];
  expect(spansOf(await regimes(at("pump.mrp"), { during }))).toEqual(["A 100-299", "A 400-499", "B 500-699"]);
});

it("takes the least length as a time", async () => {
  const { regimes: found } = await regimes(at("pump.csv"), { count: 3, kind: "level", minLength: "6h" });
  expect(Math.min(...found.map(({ start, end }) => end + 1 - start))).toBe(360);
});

it("names the file and the group that has too few rows", async () => {
  await expect(regimes(at("two.csv"), { count: 2000 })).rejects.toMatchObject({
    option: "count",
    message: expect.stringMatching(/^two.csv, group "<a>": `count` is 2000/),
  });
});

it("finds nothing in an empty range, and says so", async () => {
  expect(await regimes(at("pump.csv"), { from: "2030-01-01" })).toMatchObject({
    kind: null,
    regimes: [],
    warnings: [expect.stringMatching(/no rows/)],
  });
});

it("draws each regime in the colour of its label, and a group's name as text", async () => {
  await regimes(at("two.csv"), { plot: at("two.svg") });
  const svg = readFileSync(at("two.svg"), "utf8");
  const strips = [...svg.matchAll(/height="4" fill="(#\w+)"/g)].map(([, colour]) => colour);
  expect(strips.map((colour) => strips.indexOf(colour))).toEqual([0, 1, 0, 0]);
  expect(svg).toContain("&#60;a&#62;");
});
