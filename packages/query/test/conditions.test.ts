import { createSeries } from "@mrpyca/series";
import { describe, expect, it } from "vitest";
import { when } from "../src/index.js";

const series = createSeries({
  channels: {
    temp: [70, 85, Number.NaN, 82, 84, 70],
    "Flow rate": [1, 2, 3, 4, 5, 6],
    'say "x"': [0, 0, 0, 0, 0, 1],
    not: [1, 0, 0, 0, 0, 0],
    wind: [350, 355, 5, 10, 10, 200],
  },
  time: [0, 60, 120, 180, 240, 300],
  epochUnit: "s",
  angles: ["wind"],
  states: { mode: ["run", "run", "it's off", "", "run", "run"], gear: ["1", "2", "2", "2", "10", "10"] },
});
const rowsOf = async (where, more) =>
  (await when(series, { where, ...more })).periods.map(({ start, end }) => `${start}-${end}`).join(" ");

it.each([
  ["temp > 80", "1-1 3-4"],
  ["not temp > 80", "0-0 5-5"],
  ["temp != 70", "1-1 3-4"],
  ['NOT (temp > 80 AND "Flow rate" > 3.5)', "0-2 5-5"],
  ["missing(temp)", "2-2"],
  ['temp < 75 or temp > 83 and "Flow rate" > 4', "0-0 4-5"],
  ['2 + "Flow rate" * 2 - 1 == 7', "2-2"],
  ['12 / "Flow rate" / 2 = 3', "1-1"],
  ['-"Flow rate" <= -.5e1', "4-5"],
  ["abs(temp - 77) < 6", "3-3"],
  ['"say ""x""" = 1 or "not" <> 0', "0-0 5-5"],
  ["mode = 'it''s off'", "2-2"],
  ["not mode = 'run'", "2-2"],
  ["missing(mode)", "3-3"],
  ["gear > 1.5 and gear != '10'", "1-3"],
  ["change(temp, 1min) > 0", "1-1 4-4"],
  ["change(temp, 90 s) < 0", "3-3 5-5"],
  ["missing(change(temp, 120))", "0-2 4-4"],
  ["change(wind, 1min) = 10", "2-2"],
])("%s", async (where, rows) => {
  expect(await rowsOf(where)).toBe(rows);
});

it("bridges first, and then drops what is short", async () => {
  expect(await rowsOf("temp > 80", { for: "2min" })).toBe("3-4");
  expect(await rowsOf("temp > 80", { bridge: "1min", for: "4min" })).toBe("1-4");
  expect(await rowsOf("temp > 80", { bridge: "59s", for: "4min" })).toBe("");
  expect(await rowsOf("temp > 84", { ends: "temp < 78" })).toBe("1-4");
});

it("says that a word is in no row", async () => {
  const { warnings } = await when(series, { where: "mode = 'rnu'" });
  expect(warnings).toEqual([expect.stringMatching(/"rnu" in none.*Did you mean "run"\?/)]);
});

describe("a mistake is pointed at", () => {
  it.each([
    ["tmep > 80", "tmep", "Did you mean temp?"],
    ["temp > 1 and flow_rate < 2", "flow_rate", 'Did you mean "Flow rate"?'],
    ["Flow rate < 2", "rate", "double quotes"],
    ["mode = stopped", "stopped", "single quotes"],
    ["'temp' > 80", "'temp'", "double quotes"],
    ["mode < 'run'", "'run'", "= or !="],
    ["70 < temp < 80", "<", '"and"'],
    ["temp > 80 && wind < 2", "&", '"and"'],
    ["temp > 80,5", ",", "point"],
    ["temp > 80C", "80C", "no unit"],
    ["temp + 1", "temp + 1", "no condition"],
    ["(temp > 1) + 2 > 0", "(temp > 1)", "a value is needed"],
    ["sqrt(temp) > 1", "sqrt", "abs, missing and change"],
    ["change(temp) > 1", ")", "duration"],
    ["change(temp, 5parsecs) > 1", "5parsecs", "5min"],
    ["change(change(temp, 1), 1) > 1", "change(temp, 1)", "inside another"],
    ['"temp > 80', '"', "closing quote"],
    ["time > 5", "time", "`from`"],
    ["temp >", "", "a name or a number"],
    ["(temp > 80", "", '")"'],
    ["", "", "a name or a number"],
    ["constructor.name > process.pid", "constructor.name", "has no column"],
  ])("in %s", async (where, marked, advice) => {
    const error = await when(series, { where }).catch((thrown) => thrown);
    const [fault, quoted, mark] = error.message.split("\n");
    expect([error.option, quoted.slice(mark.indexOf("^"), mark.length)]).toEqual(["where", marked]);
    expect(fault).toContain(advice);
  });

  it("in the condition that has it", async () => {
    await expect(when(series, { where: "temp > 1", ends: "tmp < 1" })).rejects.toMatchObject({
      option: "ends",
      code: "UNKNOWN_COLUMN",
    });
  });

  it.each([
    `${"(".repeat(33)}temp > 1${")".repeat(33)}`,
    `${"not ".repeat(400)}temp > 1`,
    `temp > ${"-".repeat(99)}1`,
    `temp > 1${" ".repeat(2000)}`,
  ])("where it is too long or too deep, %#", async (where) => {
    await expect(when(series, { where })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  it("but not in the longest chain", async () => {
    expect(await rowsOf(`temp${"+0".repeat(990)} > 84`)).toBe("1-1");
  });
});
