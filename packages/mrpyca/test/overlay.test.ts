// `overlay` on the calendar, on given periods and on whole inputs.
import { readFileSync } from "node:fs";
import { createSeries } from "@mrpyca/series";
import { scratchFolder, soundSignal } from "@mrpyca-tooling/testkit";
import { overlay, pack, stats, when } from "mrpyca";
import { afterAll, describe, expect, it } from "vitest";

const noise = soundSignal("noise", 20_000, 1);
const BERLIN = new Intl.DateTimeFormat("en-GB", { timeZone: "Europe/Berlin", hour: "numeric", weekday: "short" });
/** A row every 20 minutes from noon of Wednesday 20 March, with an outage. Berlin's clocks change on Sunday the 31st. */
const SHIFTS = Array.from({ length: 72 * 16 }, (_, row) => {
  const date = new Date(Date.UTC(2024, 2, 20, 11, 20 * row));
  const [, day, hour] = /(\w+)\D+(\d+)/.exec(BERLIN.format(date));
  const load = (day.startsWith("S") ? 20 * (hour >= 12) : 50 * (hour >= 7 && hour < 17)) + noise[row];
  return row > 380 && row < 400 ? "" : `${date.toISOString()},${load.toFixed(2)}\n`;
}).join("");

function run(day, { late = 0, drop = 0, names = "temp,flow" } = {}) {
  const lineAt = (row) => {
    const time = new Date(Date.UTC(2024, 0, day, 8, 0, 10 * row)).toISOString().slice(0, 19);
    const temp = 20 + 60 * Math.exp(-(((row - late - 90) / 30) ** 2)) + 0.3 * noise[200 * day + row];
    return `${time},${temp.toFixed(2)},${(temp / 10 - (row >= 120 ? drop : 0)).toFixed(3)}\n`;
  };
  return `time,${names}\n${Array.from({ length: 200 }, (_, row) => lineAt(row)).join("")}`;
}

const folder = scratchFolder(afterAll, {
  "shifts.csv": `time,load\n${SHIFTS}`,
  "shifts.mrp": (await pack(new Blob([`time,load\n${SHIFTS}`]))).data,
  ...Object.fromEntries([1, 2, 3, 4].map((day) => [`good/${day}.csv`, run(day)])),
  "today.csv": run(5, { drop: 2 }),
  "late.csv": run(6, { late: 12 }),
  "other.csv": run(7, { names: "temp,speed" }),
});
const at = (name) => `${folder}/${name}`;
const furthestOf = ({ periods }) => periods.find(({ rank }) => rank === 1);

describe("by the calendar", () => {
  it.for(["shifts.csv", "shifts.mrp"])(
    "parts working days from weekends in %s, through partial days and a change of the clocks",
    async (name) => {
      const result = await overlay(at(name), { every: "1d", zone: "Europe/Berlin", clusters: "auto" });
      expect(result.periods.map(({ cluster }) => cluster).join("")).toBe("00011000001100000");
      expect(furthestOf(result).distance).toBeLessThan(0.12);
      expect(result.periods[0]).toMatchObject({
        start: 0,
        end: 35,
        startTime: "2024-03-20T12:00:00+01:00",
        coverage: 0.5,
      });
    },
  );

  it("gives periods that stats measures", async () => {
    const result = await overlay(at("shifts.mrp"), { every: "1w", output: at("weeks.csv") });
    const rowsOf = async (options) => (await stats(at("shifts.mrp"), options)).stats.map(({ rows }) => rows);
    const weeks = await rowsOf({ every: "1w" });
    expect(await rowsOf({ during: result })).toEqual(weeks);
    expect((await rowsOf({ during: at("weeks.csv") })).sort()).toEqual(weeks.sort());
  });

  it("keeps the means of long periods, and where they depart", async () => {
    const rows = 50_000;
    const x = Float64Array.from(
      { length: 4 * rows },
      (_, row) => (row % rows) / rows + (row >= 2.7 * rows && row < 3 * rows ? 0.5 : 0),
    );
    const { distance, start, departure } = furthestOf(
      await overlay(createSeries({ channels: { x } }), { every: rows }),
    );
    const deviation = createSeries({ channels: { x } }).stats[0].deviation;
    expect([start, distance, departure.from / rows]).toEqual([
      2 * rows,
      expect.closeTo((0.5 * Math.sqrt(0.3)) / deviation, 1),
      expect.closeTo(0.7, 2),
    ]);
  });

  it("averages a direction the short way round, whatever the order of the rows", async () => {
    const time = Float64Array.from({ length: 30_000 }, (_, row) => 29_999 - row);
    const wind = time.map((own) => (own < 10_000 ? 0 : (own % 2 ? 2 : 358) + (own >= 25_000 ? 90 : 0)) % 360);
    const { periods } = await overlay(createSeries({ channels: { wind }, time, angles: ["wind"] }), { every: 10_000 });
    expect(periods.map(({ start, distance }) => [start, distance < 0.01])).toEqual([
      [20_000, true],
      [10_000, true],
      [0, false],
    ]);
  });
});

it("takes the periods that when found, and names one that has no rows", async () => {
  const { periods: found } = await when(at("shifts.mrp"), { where: "load > 40" });
  const result = await overlay(at("shifts.mrp"), {
    during: [...found, { startTime: "2030-01-01", endTime: "2030-01-02" }],
  });
  expect(result.periods.map(({ period, start, end }) => [period, start, end])).toEqual(
    found.map(({ start, end }, p) => [p + 1, start, end]),
  );
  expect(result.warnings).toEqual([`Left out 1 period of \`during\` with no rows: ${found.length + 1}.`]);
});

describe("of whole inputs", () => {
  it("holds a run against the good ones", async () => {
    expect(furthestOf(await overlay([at("good"), at("today.csv")]))).toMatchObject({
      series: expect.stringMatching(/today.csv$/),
      departure: { channel: "flow", direction: "below", from: 1200, time: "2024-01-05T08:20:00" },
    });
  });

  it("draws a run that is shifted, by name", async () => {
    const result = await overlay([at("good"), at("late.csv"), at("today.csv")], {
      align: "shift",
      plot: at("runs.svg"),
    });
    expect(result.periods[4].shift).toBe(120);
    const svg = readFileSync(at("runs.svg"), "utf8");
    expect(svg).toMatch(/>1\. \S*today.csv</);
    expect(svg).not.toContain("NaN");
  });

  it("compares the channels that all have, and says so", async () => {
    expect(await overlay([at("today.csv"), at("other.csv")])).toMatchObject({
      channels: ["temp"],
      warnings: [expect.stringMatching(/Not every input has "flow", "speed"/)],
    });
  });

  it("says what to give where there is one period, and finds none in an empty range", async () => {
    expect((await overlay(at("today.csv"))).warnings).toEqual([expect.stringMatching(/only 1 period.*`every`/)]);
    expect(await overlay(at("today.csv"), { from: "2030-01-01" })).toMatchObject({ periods: [], clusters: [] });
  });
});

it("gives the values of the periods as they were aligned", async () => {
  const rows = Array.from({ length: 12 }, (_, row) => ({ load: row * row }));
  const { periods, clusters } = await overlay(rows, { every: 4, values: true });
  expect([clusters[0].times, periods[2].values]).toEqual([[0, 1, 2, 3, 4], { load: [64, 81, 100, 121, null] }]);
});
