import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { csvOf, generate, mrpyca, mrpycaJson, scratchFolder, startMrpyca, waitForText } from "@mrpyca-tooling/testkit";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const [noise] = generate("noise", 6000);
const timeOf = (row) => new Date(Date.UTC(2024, 0, 1, 0, row)).toISOString().replace(".000", "");
/** A wave of 50 rows, a row a minute, with a dent at rows 2000 to 2009 if it is faulty. */
const flowAt = (row, isFaulty) =>
  (
    Math.sin((2 * Math.PI * row) / 50) +
    0.02 * noise[row + (isFaulty ? 0 : 3000)] +
    (isFaulty && row >= 2000 && row < 2010 ? 1 : 0)
  ).toFixed(4);
const tableOf = (head, lineOf) => `${head}\n${Array.from({ length: 3000 }, (_, row) => lineOf(row)).join("\n")}\n`;

const cwd = scratchFolder(afterAll, {
  "pump.csv": tableOf("time,flow", (row) => `${timeOf(row)},${flowAt(row, true)}`),
  "good.csv": tableOf("time,other,flow", (row) => `${timeOf(row)},${noise[row]},${flowAt(row, false)}`),
  "bare.csv": tableOf("flow", (row) => flowAt(row, true)),
  "flat.csv": tableOf("flow", (row) => (row > 500 && row < 900 ? "0" : flowAt(row, true))),
  "two.csv": tableOf(
    "time,id,flow",
    (row) => `${timeOf(row)},ok,${flowAt(row, false)}\n${timeOf(row)},<b&>,${flowAt(row, true)}`,
  ),
  "noise.csv": csvOf(generate("noise", 400_000)),
});
const run = (line, options) => mrpyca(line.split(" "), { cwd, ...options });
const json = (line, options) => mrpycaJson(line.split(" "), { cwd, ...options });
const holdsDent = ({ start, end }) => start <= 2009 && end >= 2000;

beforeAll(() => {
  for (const name of ["pump", "bare", "two"]) run(`pack ${name}.csv -o ${name}.mrp`);
});

describe("anomalies", () => {
  it("finds a dent with no flags, and says which length it took and why", () => {
    const { length, anomalies, final } = json("anomalies pump.csv");
    expect([length, anomalies.length, final]).toEqual([50, 3, true]);
    expect([anomalies[0], anomalies[2]].map(holdsDent)).toEqual([true, false]);
    expect(anomalies[0]).toMatchObject({
      startTime: timeOf(anomalies[0].start),
      neighborTime: timeOf(anomalies[0].neighbor),
    });
    expect(run("anomalies pump.csv").stderr).toContain('length 50: 1 period; "flow" repeats every 50 rows (50 min)');
  });

  it("takes a length as a duration", () => {
    expect(json("anomalies pump.csv --length 1.5h").length).toBe(90);
    expect(json("anomalies bare.csv --rate 200 --length 250ms").length).toBe(50);
  });

  it("finds what is new against a good recording, by the names of the channels", () => {
    const [first, , third] = json("anomalies pump.csv --against good.csv --length 50").anomalies;
    expect(holdsDent(first)).toBe(true);
    expect(first.distance).toBeGreaterThan(5 * third.distance);
  });

  it.each([
    ["pump.csv", `--from ${timeOf(1500)} --until ${timeOf(2499)}`],
    ["pump.mrp", `--from ${timeOf(1500)} --until ${timeOf(2499)}`],
    ["pump.mrp", "--rows 1500:2500"],
    ["bare.mrp", "--from 1500 --until 2499"],
    ["bare.csv", "--rows 1500:2500"],
  ])("of %s %s gives rows of the file", (file, range) => {
    const input = `${readFileSync(`${cwd}/bare.csv`, "utf8").split("\n").slice(1501, 2501).join("\n")}\n`;
    const cut = json("anomalies - --length 50", { input }).anomalies;
    expect(json(`anomalies ${file} --length 50 ${range}`).anomalies).toMatchObject(
      cut.map(({ start, neighbor, distance }) => ({ start: start + 1500, neighbor: neighbor + 1500, distance })),
    );
  });

  it.each(["two.csv", "two.mrp", `two.mrp --from ${timeOf(900)}`])(
    "names the group in %s, and keeps that name text",
    (input) => {
      const [top] = json(`anomalies ${input} --length 50 --plot two.svg`).anomalies;
      expect(top).toMatchObject({ group: "<b&>", end: top.start + 98, startTime: timeOf(top.start >> 1) });
      expect(holdsDent({ start: top.start >> 1, end: top.end >> 1 })).toBe(true);
      expect(readFileSync(`${cwd}/two.svg`, "utf8")).toContain("&#60;b&#38;&#62;: flow");
    },
  );

  it("writes a table whose rows search finds at the same distance", () => {
    const [head, line] = run("anomalies pump.mrp --length 50 -o -").stdout.split("\n");
    expect(head).toBe("anomaly,start,end,startTime,endTime,distance,neighbor,neighborTime");
    const [, start, end, , , distance, neighbor] = line.split(",").map(Number);
    const { matches } = json(`search pump.mrp --rows ${start}:${end + 1} -k 2`);
    expect(matches[1]).toMatchObject({ start: neighbor, distance: expect.closeTo(distance, 12) });
  });
});

describe("motifs", () => {
  it("lists the other periods as occurrences, in JSON and in a table", () => {
    const [{ starts, startTimes, occurrences }] = json("motifs pump.csv -k 1 -o motifs.csv").motifs;
    expect(startTimes).toEqual(starts.map(timeOf));
    expect(occurrences.length).toBeGreaterThan(40);
    expect(occurrences.filter(({ start }) => (start - starts[0]) % 50 !== 0)).toEqual([]);
    const lines = readFileSync(`${cwd}/motifs.csv`, "utf8").trim().split("\n");
    expect(lines.map((line) => line.split(",").slice(1, 3).join(" "))).toEqual([
      "window start",
      `first ${starts[0]}`,
      `second ${starts[1]}`,
      ...occurrences.map(({ start }) => `occurrence ${start}`),
    ]);
  });

  it("says when the best is a flat stretch, and passes over it as advised", () => {
    expect(json("motifs flat.csv --length 50").warnings).toEqual([
      "Motif 1 is a flat stretch. --min-spread 1% passes over those.",
    ]);
    expect(json("motifs flat.csv --length 50 --min-spread 1%").warnings).toEqual([]);
  });

  it("warns that a lossy archive is a reconstruction", () => {
    run("pack pump.csv --max-error 5% -o near.mrp");
    expect(json("motifs near.mrp").warnings).toEqual([expect.stringContaining("near.mrp is simplified")]);
  });

  it("says why there is none, and still draws", () => {
    const { status, stderr } = run("motifs pump.csv --length 2500 --plot none.svg");
    expect([status, existsSync(`${cwd}/none.svg`)]).toEqual([0, true]);
    expect(stderr).toContain("pump.csv has no two windows far enough apart at a length of 2500.");
  });
});

it.each(["motifs", "anomalies"])(
  "Ctrl-C makes %s print the best so far, marked, and write no file",
  async (command) => {
    const child = startMrpyca([command, "noise.csv", "-o", "never.csv"], cwd);
    let printed = "";
    child.stdout.on("data", (chunk) => {
      printed += chunk;
    });
    await waitForText(child.stderr, /length 256/);
    setTimeout(() => child.kill("SIGINT"), 1000);
    expect(await once(child, "close")).toEqual([130, null]);
    expect(printed).toMatch(/^Not final: the best so far\.\n.*first row.*\n.*\d/);
    expect(existsSync(`${cwd}/never.csv`)).toBe(false);
  },
);

it.each([
  ["motifs pump.csv --length 1", 2, "--length must be 2 rows or more"],
  ["motifs pump.csv --length 20s", 2, "--length is under 2 rows: 20s at a row every 1 min."],
  ["motifs bare.csv --length 2s", 2, "it has no times. Give --rate"],
  ["motifs pump.csv --length 200 --rows 0:100", 2, "A window has 200 rows, but only 100 of pump.csv are mined."],
  ["motifs pump.csv -o pump.csv", 2, "pump.csv is the input"],
  ["motifs pump.csv --against good.csv -o good.csv", 2, "good.csv is the input"],
  ["motifs pump.csv --plot a.png", 2, "--plot cannot write a.png"],
  ["anomalies good.csv --against pump.csv", 1, 'pump.csv lacks the channel "other" of good.csv.'],
  ["anomalies pump.mrp --from 2030-01-01", 1, "pump.mrp has no rows from 2030-01-01"],
  ["anomalies pump.csv --rows 0:9", 1, "No length can be chosen from 9 rows."],
])("refuses %s", (line, status, message) => {
  expect(run(line)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});
