import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { csvOf, generate, mrpyca, mrpycaJson, scratchFolder } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it } from "vitest";

const CASES = fileURLToPath(new URL("fixtures/signals/", import.meta.url));
const caseText = (name) => readFileSync(CASES + name, "utf8");
const [walk, other] = generate("walk", 600, 2);
other.set(walk.subarray(100, 160), 400);
const LONG = `time,station,level\n${Array.from(walk, (value, row) => `${row},a<b,${value}\n${row},east,${other[row]}\n`).join("")}`;
const cwd = scratchFolder(afterAll, {
  "long.csv": LONG,
  "in/one.csv": csvOf([walk]),
  "in/two.csv": csvOf([other]),
  "both.csv": csvOf([walk, walk.map((_, row) => row)]),
});
const json = (line, input) => mrpycaJson(line.split(" "), { cwd, input });
const run = (line, input) => mrpyca(line.split(" "), { cwd, input });

describe("the small cases", () => {
  const KEPT = [
    ["no-time.csv", "--max-error 0.5", [0, 2, 3, 4, 6]],
    ["two-devices.csv", "--max-error 0.5", [0, 1, 3, 4]],
    ["states.csv", "--max-error 0", [0, 3, 6, 7, 8, 9]],
    ["outage.csv", "--max-error 0", [0, 3, 4, 7]],
    ["setpoint.csv", "--hold setpoint --max-error 0", [0, 1, 2, 3, 4]],
    ["wind.csv", "--angles wind_dir_deg --max-error 5", [0, 999]],
  ];

  it.each([...KEPT, ["two-entities.csv", "--max-error 1%", [0, 1, 2, 3, 4, 5]]])("%s with %s", (name, flags, rows) => {
    expect(json(`simplify - ${flags}`, caseText(name)).indices).toEqual(rows);
  });

  it.each(KEPT)("%s with %s streams to the same text", (name, flags) => {
    const whole = run(`simplify - ${flags}`, caseText(name));
    expect(run(`simplify - --stream ${flags}`, caseText(name))).toMatchObject({ status: 0, stdout: whole.stdout });
  });

  it("no-time.csv gets its positions, and can be simplified again", () => {
    const { stdout } = run("simplify - --max-error 0.5", caseText("no-time.csv"));
    expect(stdout).toBe("ppg,row\n10,0\n10,2\n50,3\n10,4\n10,6\n");
    expect(run("simplify - --segments 1", stdout).stdout).toBe("ppg,row\n10,0\n10,6\n");
    expect(json("inspect - --rate 4", stdout).time).toMatchObject({ start: 0, end: 1.5 });
    expect(run("simplify - --segments 1 --no-row-column", caseText("no-time.csv")).stdout).toBe("ppg\n10\n10\n");
    expect(run("simplify - --ratio 100%", caseText("no-time.csv")).stdout).toBe(caseText("no-time.csv"));
  });

  it("tags.csv is two groups of three rows", () => {
    const groups = [
      { name: "TI101", rows: 3, channels: [{ name: "value" }] },
      { name: "PI200", rows: 3, channels: [{ name: "value" }] },
    ];
    expect(json("inspect -", caseText("tags.csv")).groups).toMatchObject(groups);
    expect(json("simplify -", caseText("tags.csv")).groups).toMatchObject(groups);
    expect(run("inspect -", caseText("tags.csv")).stdout).toMatch(/groups +2 by tag \(TI101, PI200\)/);
    expect(json("inspect - --by none", caseText("tags.csv")).groups).toBeUndefined();
  });

  it("states.csv without its channel keeps the same rows", () => {
    const text = caseText("states.csv").replace(/,(temp|20)(?=,)/g, "");
    expect(json("simplify - --max-error 0", text).indices).toEqual([0, 3, 6, 7, 8, 9]);
    expect(run("simplify - --max-error 0 --stream", text).stdout).toBe(run("simplify - --max-error 0", text).stdout);
    expect(run("simplify - --segments 1 --to jsonl", text).stdout).toContain('{"time":0,"pump":"false","mode":"RUN"}');
  });

  it("no window spans the silent day of outage.csv", () => {
    const starts = (flags) =>
      json(`search - --rows 0:3 -k 9 --exclusion 0${flags}`, caseText("outage.csv")).matches.map(({ start }) => start);
    expect(starts("")).toEqual([0, 1, 4, 5]);
    expect(starts(" --max-gap none")).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it("the leak in vacuum.csv shows on a log scale", () => {
    expect(json("simplify - --log mbar --segments 100", caseText("vacuum.csv")).indices).toEqual(
      expect.arrayContaining([699, 700, 719, 720]),
    );
  });

  it("a curve gets the fewest vertices, and no positions", () => {
    const { stdout } = run(
      "simplify - --cost perpendicular --scale none --max-error 1.1",
      "a,b\n2,2\n3,3\n4,2\n5,4\n7,3\n",
    );
    expect(stdout).toBe("a,b\n2,2\n3,3\n7,3\n");
    expect(run("simplify - --segments 1", "lon,lat\n2,2\n3,3\n4,2\n").stdout).toBe("lon,lat\n2,2\n4,2\n");
  });
});

it.each(["", " --stream"])("a value that has no logarithm is an error that names its row and line%s", (flag) => {
  const { status, stderr } = run(`simplify - --log p --max-error 5%${flag}`, "t,p\n0,3\n1,2\n2,0\n3,1\n");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/"p", row 2 \(line 4.*0 has no logarithm/)]);
});

it.each(["", " --stream"])("an alarm that is blank until far down the file is kept%s", (flag) => {
  const lines = Array.from({ length: 20_000 }, (_, row) => `${row},1.5,${row === 15_000 ? "HIGH" : ""}`);
  const { stdout } = run(`simplify - --max-error 1${flag}`, `t,v,alarm\n${lines.join("\n")}\n`);
  expect(stdout).toBe("t,v,alarm\n0,1.5,\n15000,1.5,HIGH\n15001,1.5,\n19999,1.5,\n");
});

describe("search", () => {
  const COPY = [
    { group: "a<b", start: 200, end: 318 },
    { group: "east", start: 801, end: 919 },
  ];

  it("names the group, and gives rows of the file", () => {
    expect(json("search long.csv --rows 200:320 -k 2").matches).toMatchObject(COPY);
    expect(json("search long.csv --group a<b --from 100 --to 159 -k 2").matches).toMatchObject(COPY);
    expect(run("search long.csv --from 100 --to 159").stderr).toMatch(/Give --group .*"a<b", "east"/);
  });

  it("gives the same through a .mrp file and an index", () => {
    run("pyramid long.csv -o long.mrp");
    run("index long.csv -o index");
    expect(json("search long.mrp --rows 200:320 -k 2").matches).toMatchObject(COPY);
    expect(json("search index --rows 200:320 -k 2").matches).toMatchObject(COPY);
    expect(run("simplify long.mrp --ratio 1").stdout).toBe(LONG);
  });
});

describe("the summary", () => {
  it("gives errors as shares of the range, the bytes, and the channel that forced most rows", () => {
    const report = json("simplify both.csv --max-error 2% -o small.csv");
    const range = Math.max(...walk) - Math.min(...walk);
    expect(report.channels[0].maxShare).toBeCloseTo(report.channels[0].maxError / range, 4);
    expect(report.channels.map(({ forcedRows }) => forcedRows)).toEqual([report.indices.length - 2, 0]);
    const sizes = ["both.csv", "small.csv"].map((name) => readFileSync(join(cwd, name)).length);
    expect([report.inputBytes, report.outputBytes]).toEqual(sizes);
    expect(run("simplify both.csv --max-error 2%").stderr).toMatch(/kB to .*of range.*a forced the most rows/s);
  });

  it("adds up a folder", () => {
    const { totals, files } = json("simplify in -o out --ratio 5%");
    const bytes = ["out/one.csv", "out/two.csv"].map((name) => readFileSync(join(cwd, name)).length);
    expect(totals).toMatchObject({
      rows: 1200,
      kept: 60,
      outputBytes: bytes[0] + bytes[1],
      maxShare: Math.max(...files.map(({ maxShare }) => maxShare)),
    });
    expect(run("simplify in -o out --ratio 5% --force").stderr).toContain("kept 60 of 1,200 rows (5%)");
  });

  it("compare at a tolerance ranks by the rows kept", () => {
    const { methods } = json("compare long.csv --max-error 1");
    expect(methods.map(({ method }) => method).sort()).toEqual(["douglas-peucker", "simplify", "swinging-door"]);
    expect(methods[0]).toMatchObject({
      method: "simplify",
      kept: json("simplify long.csv --max-error 1").indices.length,
    });
    expect(methods.filter(({ maxError }) => maxError > 1)).toEqual([]);
  });

  it("a pyramid under a tolerance goes on until it has every state", () => {
    const lines = Array.from(walk, (_, row) => `${row},1,${row % 20 < 10}`);
    run("pyramid - --max-error 1 -o states.mrp", `t,v,open\n${lines.join("\n")}\n`);
    expect(json("inspect states.mrp").states).toMatchObject([{ name: "open", changes: 59 }]);
  });

  it("a pyramid stops where every group is within its own range's share", () => {
    const small = Array.from(walk, (value, row) => `${row},big,${1000 * row}\n${row},small,${value}\n`);
    const { levels } = json("pyramid - --max-error 5% -o stop.mrp", `time,device,v\n${small.join("")}`);
    const limit = 0.05 * (Math.max(...walk) - Math.min(...walk));
    expect(levels.map(({ channels }) => channels[0].maxError <= limit).slice(-2)).toEqual([false, true]);
  });
});

describe("plots", () => {
  function plot(flags, input) {
    const { status, stderr } = run(`simplify ${flags} --plot p.svg --json`, input);
    expect([status, stderr]).toEqual([0, ""]);
    return readFileSync(join(cwd, "p.svg"), "utf8");
  }
  const resultPaths = (svg) =>
    Array.from(svg.matchAll(/<path d="([^"]*)" stroke="#d1342f" stroke-width="1.1"/g), ([, path]) => path);

  it("name each group as text, and draw the residual against the tolerance", () => {
    const svg = plot("long.csv --max-error 2");
    expect(svg).toMatch(/a&#60;b: level.*tolerance 2<.*stroke-dasharray.*east: level/s);
  });

  it("of a pipe can replace an earlier one", () => {
    expect(plot("- --segments 5", LONG)).toBe(plot("- --segments 5", LONG));
  });

  it("break the line at an outage", () => {
    expect(resultPaths(plot("- --max-error 0", caseText("outage.csv")))[0].match(/M/g)).toHaveLength(2);
    expect(resultPaths(plot("- --max-error 0 --max-gap none", caseText("outage.csv")))[0].match(/M/g)).toHaveLength(1);
  });

  it("draw a held channel as steps", () => {
    const [path] = resultPaths(plot("- --hold v --max-error 0", "t,v\n0,1\n1,1\n2,5\n3,5\n"));
    expect(path).toMatch(/^M66 ([\d.]+)h0L\d+ \1V([\d.]+)L1078 \2$/);
  });

  it("draw a long recording as a band, and a range of it as a line", () => {
    const text = csvOf(generate("noise", 20_000));
    expect(plot("- --segments 20", text)).toContain('fill="#b4bcc8"');
    expect(plot("- --segments 20 --plot-from 5000 --plot-until 5100", text)).toMatch(/^(?!.*fill="#b4bcc8").*>5040</s);
    expect(plot("- --segments 20 --plot-rows 5000:5101", text)).toBe(
      plot("- --segments 20 --plot-from 5000 --plot-until 5100", text),
    );
    expect(run("simplify - --plot p.svg --plot-from 30000", text).stderr).toContain("no rows from 30000");
  });
});
