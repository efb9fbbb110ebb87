// The command is flags, one call of the library, and printing.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { withFlags } from "@mrpyca/workflow";
import { commandNames, mrpyca, mrpycaJson, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";

import { describe, expect, it, onTestFinished } from "vitest";

const library = await import("mrpyca");
const COMMANDS = commandNames();
/** These say only how a result is printed. */
const PRINTING = ["--json", "--explain", "--help"];

const example = (name) => readFileSync(`${ROOT}examples/${name}.csv`, "utf8");
const firstLines = (text, count) => `${text.split("\n").slice(0, count).join("\n")}\n`;
const FILES = {
  "ecg.csv": firstLines(example("ecg-208"), 6001),
  "weather.csv": firstLines(example("seattle-hourly"), 2001),
  "weather.mrp": (await library.pack(`${ROOT}examples/seattle-hourly.csv`)).data,
  "fleet/a.csv": firstLines(example("seattle-hourly"), 501),
  "fleet/b.csv": firstLines(example("seattle-hourly"), 801),
  "shapes.tsv": "up\t1\t2\t3\t4\ndown\t4\t3\t2\t1\nup\t2\t3\t5\t6\n",
};

/** A command line, and the input and options that say the same, in typed values where there are any. */
const CASES = [
  ["pack weather.csv -o out.mrp --max-error 1%", "weather.csv", { output: "out.mrp", maxError: "1%" }],
  ["pack fleet -o out --jobs 1", "fleet", { output: "out", jobs: 1 }],
  ["pack weather.csv -o weather.mrp --append", "weather.csv", { output: "weather.mrp", append: true }],
  [
    "unpack weather.mrp -o out.csv --from 2010-03-01T00:00Z --until 2010-03-03T00:00Z --step 2h",
    "weather.mrp",
    { output: "out.csv", from: new Date("2010-03-01T00:00Z"), until: "2010-03-03T00:00Z", step: "2h" },
  ],
  ["inspect weather.csv", "weather.csv", {}],
  ["inspect weather.mrp", "weather.mrp", {}],
  ["inspect fleet", "fleet", {}],
  ["view weather.mrp --export site", "weather.mrp", { export: "site", page: `file://${ROOT}apps/explorer/dist/` }],
  ["search ecg.csv --rows 700:900 -k 3 -o out.csv", "ecg.csv", { rows: [700, 900], k: 3, output: "out.csv" }],
  [
    "search weather.mrp --query fleet/a.csv --rows 24:72 --no-normalize --stretch 0.9:1.1",
    "weather.mrp",
    { query: "fleet/a.csv", rows: "24:72", normalize: false, stretch: [0.9, 1.1] },
  ],
  [
    "when weather.mrp --where temperature>24 --for 2h -o out.csv --plot out.svg",
    "weather.mrp",
    { where: "temperature>24", for: "2h", output: "out.csv", plot: "out.svg" },
  ],
  [
    "stats fleet --every 1w --measures mean,p95 --zone +02:00 -o out.csv --plot out.svg",
    "fleet",
    { every: "1w", measures: ["mean", "p95"], zone: "+02:00", output: "out.csv", plot: "out.svg" },
  ],
  ["motifs ecg.csv --length 200 -k 2 --plot out.svg", "ecg.csv", { length: 200, k: 2, plot: "out.svg" }],
  ["motifs fleet --length 1d", "fleet", { length: "1d" }],
  [
    "detect weather.mrp --normal-until 2010-02-01 -k 3 -o out.csv --plot out.svg",
    "weather.mrp",
    { normalUntil: "2010-02-01", k: 3, output: "out.csv", plot: "out.svg" },
  ],
  ["detect fleet --threshold 0.2", "fleet", { threshold: 0.2 }],
  [
    "regimes weather.mrp --count 3 --min-length 2d -o out.csv --plot out.svg",
    "weather.mrp",
    { count: 3, minLength: "2d", output: "out.csv", plot: "out.svg" },
  ],
  ["regimes fleet --kind trend", "fleet", { kind: "trend" }],
  [
    "overlay weather.mrp --every 1d --clusters 2 --normalize -o out.csv --plot out.svg",
    "weather.mrp",
    { every: "1d", clusters: 2, normalize: true, output: "out.csv", plot: "out.svg" },
  ],
  ["overlay fleet --align shift", "fleet", { align: "shift" }],
  ["anomalies ecg.csv", "ecg.csv", {}],
  ["anomalies fleet/a.csv fleet/b.csv --length 24", ["fleet/a.csv", "fleet/b.csv"], { length: 24 }],
  ["simplify weather.csv --segments 40 -o out.csv", "weather.csv", { segments: 40, output: "out.csv" }],
  ["simplify fleet --max-error 5% -o out --jobs 1", "fleet", { maxError: "5%", output: "out", jobs: 1 }],
  ["compare fleet/a.csv --segments 20", "fleet/a.csv", { segments: 20 }],
  ["classify shapes.tsv shapes.tsv --distance dtw", ["shapes.tsv", "shapes.tsv"], { distance: "dtw" }],
  ["pyramid weather.csv -o out.mrp", "weather.csv", { output: "out.mrp" }],
  ["index fleet -o out --jobs 1", "fleet", { output: "out", jobs: 1 }],
];

/** As JSON has it, without the time that it took, and with the flags that the command names in place of options. */
function comparable(result) {
  const steady = (name, value) => (name === "seconds" ? typeof value : value);
  return JSON.parse(JSON.stringify(result, steady), (_, value) =>
    typeof value === "string" ? withFlags(value) : value,
  );
}

/** Archives are left out, since each has a random identity, and so are the notes of what a folder's run has done. */
function tablesAndPictures(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(csv|svg)$/.test(name));
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

describe("a function resolves to what --json prints, and writes the same files", () => {
  it("for every command", () => {
    expect(new Set(CASES.map(([line]) => line.split(" ")[0]))).toEqual(new Set(COMMANDS));
  });

  it.each(CASES)("%s", async (line, input, options) => {
    const [ofCommand, ofFunction] = [scratchFolder(onTestFinished, FILES), scratchFolder(onTestFinished, FILES)];
    const args = line.split(" ");
    const printed = mrpycaJson(args, { cwd: ofCommand });

    const before = process.cwd();
    process.chdir(ofFunction);
    const result = await library[args[0]](input, options).finally(() => process.chdir(before));

    expect(comparable(result)).toEqual(comparable(printed));
    expect(tablesAndPictures(ofFunction)).toEqual(tablesAndPictures(ofCommand));
  });
});

describe("every flag has an option", () => {
  const optionOf = (flag) => flag.replace(/^--(no-)?|^-/, "").replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const flagsOf = (command) =>
    [...mrpyca([command, "--help"]).stdout.matchAll(/^ {2}(?:-\w, )?(--?[a-z-]+)/gm)]
      .map(([, flag]) => flag)
      .filter((flag) => !PRINTING.includes(flag));

  /** Its value may be refused, but not its name. */
  async function isTaken(command, option) {
    const signal = AbortSignal.abort(new Error("It was taken."));
    const error = await library[command]("any.csv", { [option]: "any", signal }).catch((reason) => reason);
    return !error.message.startsWith("Unknown option");
  }

  function isTyped(command, option) {
    const type = `${command[0].toUpperCase()}${command.slice(1)}Options`;
    const sections = readFileSync(`${ROOT}docs/api/mrpyca.md`, "utf8").split(/^### /m);
    return sections.find((section) => section.startsWith(`${type}\n`)).includes(`\`${option}`);
  }

  it.each(COMMANDS)("of %s, which its type has too", async (command) => {
    const options = flagsOf(command).map(optionOf);
    expect(options.length).toBeGreaterThan(2);
    for (const option of options) {
      expect([option, await isTaken(command, option), isTyped(command, option)]).toEqual([option, true, true]);
    }
    expect([await isTaken(command, "madeUp"), isTyped(command, "madeUp")]).toEqual([false, false]);
  });
});
