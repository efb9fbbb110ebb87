import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import {
  COMMAND,
  csvOf,
  generate,
  mrpyca,
  mrpycaJson,
  ROOT,
  scratchFolder,
  startMrpyca,
  stop,
  waitForText,
} from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

const SEATTLE = `${ROOT}examples/seattle-hourly.csv`;
const WALK = csvOf(generate("walk", 400, 2));
const json = (args, input = WALK) => mrpycaJson(["simplify", "-", ...args], { input });

describe("results", () => {
  it("are the kept rows as they were written, with the summary apart", () => {
    const lines = readFileSync(SEATTLE, "utf8").split("\n");
    const report = mrpycaJson(["simplify", SEATTLE]);
    expect(report).toMatchObject({ method: "simplify", rows: 8759, segments: 1000, warnings: [], kernel: "simd" });
    const { status, stdout, stderr } = mrpyca(["simplify", SEATTLE]);
    expect([status, stdout]).toEqual([0, `${[lines[0], ...report.indices.map((row) => lines[row + 1])].join("\n")}\n`]);
    expect(stderr).toMatch(/kept 1,001 of 8,759 rows/);
  });

  it("are the same without WebAssembly", () => {
    const report = mrpycaJson(["simplify", "-", "--segments", "30"], {
      input: WALK,
      env: { NODE_OPTIONS: "--jitless" },
    });
    expect([report.kernel, report.indices]).toEqual(["scalar", json(["--segments", "30"]).indices]);
  });

  it("come from every method, and compare puts the optimum first", () => {
    const { methods, reference } = mrpycaJson(["compare", "-", "--segments", "20"], { input: WALK });
    expect([methods.length, reference, methods.find(({ method }) => method === "full-search").fidelity]).toEqual([
      11,
      "optimum",
      100,
    ]);
    for (const { method, error, fidelity } of methods) {
      expect(json(["--segments", "20", "--method", method]).error).toBe(error);
      expect(fidelity).toBeCloseTo((100 * methods[0].error) / error, 9);
    }
  });

  it("are labelled as relative where the optimum is too slow to find", { tags: ["long"] }, () => {
    expect(mrpyca(["compare", `${ROOT}examples/ecg-208.csv`]).stdout).toMatch(
      /% of best found.*full-search was left out/s,
    );
  });

  it("hold a tolerance by name or as a share of the range", () => {
    const named = json(["--max-error", "a=0.5,b=3"]).channels;
    expect([named[0].maxError <= 0.5, named[1].maxError <= 3, named[1].maxError > 0.5]).toEqual([true, true, true]);
    const peak = "t,a\n0,0\n1,50\n2,102\n3,150\n4,200\n";
    expect(["1%", "0.9%"].map((share) => json(["--max-error", share], peak).indices.length)).toEqual([2, 3]);
  });

  it("take the format of the output's name", () => {
    const cwd = scratchFolder(onTestFinished, { "in.csv": WALK });
    expect(mrpyca(["simplify", "in.csv", "--segments", "3", "-o", "out.json.gz"], { cwd }).status).toBe(0);
    expect(JSON.parse(gunzipSync(readFileSync(join(cwd, "out.json.gz")))).map(Object.keys)).toEqual(
      Array(4).fill(["t", "a", "b"]),
    );
  });

  it("keep nanoseconds digit for digit", () => {
    const input = "time,a\n1700000000000000001,0\n1700000000000000101,0\n1700000000000000201,0\n";
    expect(mrpyca(["simplify", "-", "--max-error", "0"], { input }).stdout).toBe(
      "time,a\n1700000000000000001,0\n1700000000000000201,0\n",
    );
  });

  it("name the line where time steps back, and reorder only with --sort", () => {
    const input = "t,a\n0,5\n2,9\n1,0\n3,6\n";
    expect(mrpyca(["simplify", "-"], { input })).toMatchObject({
      stdout: input,
      stderr: expect.stringMatching(/steps back at row 2 \(line 4\)/),
    });
    expect(mrpyca(["simplify", "-", "--sort"], { input }).stdout).toBe("t,a\n0,5\n1,0\n2,9\n3,6\n");
  });

  it("do not depend on the machine's time zone or locale", () => {
    const input = "time;a\n31.03.2024 01:30;1,5\n31.03.2024 02:30;2\n";
    for (const env of [{ TZ: "Europe/Berlin", LC_ALL: "de_DE.UTF-8" }, { TZ: "Pacific/Auckland" }]) {
      expect(mrpycaJson(["inspect", "-"], { input, env }).time).toMatchObject({
        start: "2024-03-31T01:30:00Z",
        end: "2024-03-31T02:30:00Z",
      });
    }
  });
});

describe("maps", () => {
  const simplified = (type, coordinates, metres) =>
    JSON.parse(
      mrpyca(["simplify", "-", "--max-error", metres], { input: JSON.stringify({ type, coordinates }) }).stdout,
    ).coordinates;

  it("keep a unit square a valid ring", () => {
    for (const metres of ["2", "1e6"]) {
      const [ring] = simplified(
        "Polygon",
        [
          [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 1],
            [0, 0],
          ],
        ],
        metres,
      );
      expect([ring.length >= 4, ring.at(-1)]).toEqual([true, ring[0]]);
    }
  });

  it("take tolerances in metres, across longitude 180", () => {
    const bent = [
      [179.99, 0],
      [-179.999, 0.0001],
      [-179.98, 0],
    ];
    expect(["12", "10"].map((metres) => simplified("LineString", bent, metres).length)).toEqual([2, 3]);
  });
});

describe("plots", () => {
  it("stay small, and show names as text", () => {
    const cwd = scratchFolder(onTestFinished, {
      "in.csv": csvOf(generate("noise", 300_000)).replace("t,a", "t,<script>&"),
    });
    mrpyca(["simplify", "in.csv", "-o", "out.csv", "--plot", "out.svg"], { cwd });
    const svg = readFileSync(join(cwd, "out.svg"), "utf8");
    expect([
      svg.length < 100_000,
      svg.includes("<script"),
      svg.includes("&#60;script&#62;&#38;"),
      svg.includes("NaN"),
    ]).toEqual([true, false, true, false]);
  });

  it("draw a coast as x against y", () => {
    const cwd = scratchFolder(onTestFinished);
    mrpyca(["simplify", `${ROOT}examples/morbihan.csv`, "--segments", "33", "--plot", "out.svg"], { cwd });
    expect(readFileSync(join(cwd, "out.svg"), "utf8")).toContain("lat against lon");
  });
});

describe("mistakes", () => {
  it.each([
    [["absent.csv"], 1, /Cannot read absent.csv: there is no such file/],
    [["bad.csv"], 1, /bad.csv line 402: "x" is not a number in column "a"/],
    [["in.csv", "--segments", "2.5"], 2, /whole number/],
    [["in.csv", "--segments", "5", "--max-error", "1"], 2, /cannot be used with/],
    [["in.csv", "--max-error", "c=1"], 2, /names "c", but the channels are a, b/],
    [["in.csv", "--method", "magic"], 2, /The methods are simplify, full-search/],
    [["in.csv", "--method", "lttb", "--max-error", "1"], 2, /lttb does not take --max-error/],
    [["in.csv", "--stream"], 2, /needs --max-error/],
    [["in.csv", "--plot", "nowhere/out.svg"], 1, /the folder nowhere does not exist/],
  ])("%j exits with %i and a cause, and writes nothing", (args, code, message) => {
    const cwd = scratchFolder(onTestFinished, { "in.csv": WALK, "bad.csv": `${WALK}400,x,1\n401,1,1\n` });
    const { status, stdout, stderr } = mrpyca(["simplify", ...args, "-o", "out.csv"], { cwd });
    expect([status, stdout, readdirSync(cwd)]).toEqual([code, "", ["bad.csv", "in.csv"]]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("never write over the input, under any name", () => {
    const cwd = scratchFolder(onTestFinished, { "in.csv": WALK });
    symlinkSync("in.csv", join(cwd, "link.csv"));
    for (const name of ["./in.csv", "link.csv"]) {
      expect(mrpyca(["simplify", "in.csv", "--segments", "2", "-o", name], { cwd }).status).toBe(2);
    }
    expect(readFileSync(join(cwd, "in.csv"), "utf8")).toBe(WALK);
  });
});

describe("pipes", () => {
  it("--stream writes rows before its input ends, and the last row after", async () => {
    const child = startMrpyca(["simplify", "-", "--stream", "--max-error", "0.1"]);
    onTestFinished(() => stop(child));
    child.stdin.write("t,a\n0,0\n1,0\n2,0\n3,9\n4,0\n5,0\n");
    await waitForText(child.stdout, /^t,a\n0,0\n2,0\n/);
    child.stdin.end("6,0\n");
    expect(await waitForText(child.stdout, /6,0\n/)).toBe("6,0\n");
  });

  it("--max-interval takes a duration for dates", () => {
    const input = `time,a\n${[0, 1, 2, 3, 4].map((minute) => `2024-03-13T09:0${minute}:00,5\n`).join("")}`;
    const { stdout } = mrpyca(["simplify", "-", "--stream", "--max-error", "1", "--max-interval", "2min"], { input });
    expect(stdout.match(/09:0\d/g)).toEqual(["09:00", "09:02", "09:04"]);
  });

  it("a closed pipe ends it quietly", async () => {
    const child = startMrpyca(["simplify", `${ROOT}examples/ecg-208.csv`, "--ratio", "1"]);
    child.stdout.once("data", () => child.stdout.destroy());
    let said = "";
    child.stderr.on("data", (text) => {
      said += text;
    });
    expect([(await once(child, "close"))[0], said]).toEqual([0, ""]);
  });
});

it("inspect shows every decision", () => {
  const input =
    "Pump 7\n\ntime;note;flow\n;;l/s\n13.03.2024 09:00;x;1,5\n13.03.2024 09:10;y;\n13.03.2024 09:20;z;2,5\n";
  const { stdout } = mrpyca(["inspect", "-"], { input });
  const facts = [
    /encoding +utf-8/,
    /separator +semicolon/,
    /skipped lines +1-2, 4/,
    /time \(dates, day first\)/,
    /10 min/,
    /note \(text\)/,
    /flow +l\/s +1.5 +2.5 +2 +1 +1/,
  ];
  for (const fact of facts) expect(stdout).toMatch(fact);
});

it("pyramid writes a file that the other commands read", () => {
  const cwd = scratchFolder(onTestFinished);
  expect(mrpycaJson(["pyramid", SEATTLE, "-o", "all.mrp"], { cwd }).lossless).toBe(true);
  expect(mrpycaJson(["simplify", "all.mrp"], { cwd }).indices).toEqual(mrpycaJson(["simplify", SEATTLE]).indices);
  const { levels } = mrpycaJson(["pyramid", SEATTLE, "-o", "some.mrp", "--max-error", "2.5"], { cwd });
  expect(levels.findIndex(({ channels }) => channels.every(({ maxError }) => maxError <= 2.5))).toBe(levels.length - 1);
  expect(mrpycaJson(["inspect", "some.mrp"], { cwd }).rows).toBe(levels.at(-1).segments + 1);
});

// Without that, Node's compiler threads can wait for a collection for good, and the process with them.
it.each([
  ["a result", SEATTLE],
  ["an error", "absent.csv"],
])("asks for a full collection before it exits with %s", (_, file) => {
  const { stdout } = spawnSync(process.execPath, ["--trace-gc", COMMAND, "inspect", file], { encoding: "utf8" });
  expect(stdout).toMatch(/Mark-Compact.*testing/);
});
