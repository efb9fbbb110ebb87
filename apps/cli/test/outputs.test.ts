import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, existsSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { constants, gunzipSync, gzipSync } from "node:zlib";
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
} from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

const WALK = csvOf(generate("walk", 300, 1));
const CASES = `${ROOT}packages/io/test/fixtures/files/`;

function textIn(cwd, name) {
  const bytes = existsSync(join(cwd, name)) ? readFileSync(join(cwd, name)) : Buffer.alloc(0);
  return String(name.endsWith(".gz") ? gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes);
}

function inShell(line, cwd) {
  return spawnSync("bash", ["-c", `mrpyca() { "$0" "$COMMAND" "$@"; }; ${line}`, process.execPath], {
    cwd,
    env: { ...process.env, COMMAND },
    encoding: "utf8",
  });
}

describe("--stream", () => {
  const STREAM = ["--stream", "--max-error", "0.1"];
  const ROWS = "t,a\n0,0\n1,0\n2,0\n3,9\n4,9\n5,9\n";
  const DECIDED = "t,a\n0,0\n2,0\n3,9\n";
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });

  it.each([
    ["out.csv", "SIGINT", 130],
    ["out.csv.gz", "SIGTERM", 143],
  ])("has decided rows in %s at once, and closes the last segment on %s", async (name, signal, code) => {
    const cwd = scratchFolder(onTestFinished);
    const child = startMrpyca(["simplify", "-", ...STREAM, "-o", name], cwd);
    onTestFinished(() => stop(child));
    // The last line may be the start of 6,95.
    child.stdin.write(`${ROWS}6,9`);
    await eventually(() => textIn(cwd, name)).toBe(DECIDED);
    await stop(child, signal);
    const bytes = readFileSync(join(cwd, name));
    expect([child.exitCode, String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)]).toEqual([
      code,
      `${DECIDED}5,9\n`,
    ]);
  });

  it.each(["out.csv", "out.csv.gz"])("keeps in %s the rows before a bad one", (name) => {
    const cwd = scratchFolder(onTestFinished);
    const { status, stderr } = mrpyca(["simplify", "-", ...STREAM, "-o", name], { cwd, input: `${ROWS}6,oops\n7,9\n` });
    expect([status, stderr, textIn(cwd, name)]).toEqual([
      1,
      expect.stringMatching(/line 8: "oops"/),
      `${DECIDED}5,9\n`,
    ]);
  });

  it("follows a named pipe, and can be interrupted while it waits", async () => {
    const cwd = scratchFolder(onTestFinished);
    execFileSync("mkfifo", ["pipe"], { cwd });
    const child = startMrpyca(["simplify", "pipe", ...STREAM, "-o", "out.csv"], cwd);
    const pipe = createWriteStream(join(cwd, "pipe"));
    onTestFinished(() => stop(child).then(() => pipe.close()));
    pipe.write(ROWS);
    await eventually(() => textIn(cwd, "out.csv")).toBe(DECIDED);
    await stop(child, "SIGINT");
    expect([child.exitCode, textIn(cwd, "out.csv")]).toEqual([130, `${DECIDED}5,9\n`]);
  });

  it("reads gzip", () => {
    expect(mrpyca(["simplify", "-", ...STREAM], { input: gzipSync(ROWS) }).stdout).toBe(`${DECIDED}5,9\n`);
  });

  it.each(["out.parquet", "out.json.gz", "out.tsv"])(
    "refuses to write lines into %s, and leaves it as it was",
    (name) => {
      const cwd = scratchFolder(onTestFinished, { [name]: "old" });
      const { status, stderr } = mrpyca(["simplify", "-", ...STREAM, "-o", name], { cwd, input: ROWS });
      expect([status, stderr, readFileSync(join(cwd, name), "utf8")]).toEqual([
        2,
        expect.stringContaining(`cannot write ${name}`),
        "old",
      ]);
    },
  );
});

it.each([
  ["simplify in.csv --segments 1 -o /dev/stdout >> log"],
  ["simplify in.csv --segments 1 -o /dev/fd/3 3>> log"],
  ["simplify in.csv --stream --max-error 1e9 -o /dev/fd/3 3>> log"],
])("%s adds to the log", (line) => {
  const cwd = scratchFolder(onTestFinished, { "in.csv": "t,a\n0,1\n1,5\n2,2\n", log: "earlier\n" });
  expect([inShell(`mrpyca ${line}`, cwd).status, textIn(cwd, "log")]).toEqual([0, "earlier\nt,a\n0,1\n2,2\n"]);
});

it.each([
  ["simplify", "csv"],
  ["pack", "mrp"],
])("%s writes through a link to a file that is not there yet", (command, extension) => {
  const cwd = scratchFolder(onTestFinished, { "in.csv": WALK });
  symlinkSync(`real.${extension}`, join(cwd, `link.${extension}`));
  mrpycaJson([command, "in.csv", "-o", `link.${extension}`], { cwd });
  expect(lstatSync(join(cwd, `link.${extension}`)).isSymbolicLink()).toBe(true);
  expect(mrpycaJson(["inspect", `real.${extension}`], { cwd }).rows).toBe(300);
});

it("pack --flush commits the rows of a named pipe that is still open", async () => {
  const cwd = scratchFolder(onTestFinished);
  execFileSync("mkfifo", ["pipe"], { cwd });
  const child = startMrpyca(["pack", "pipe", "-o", "a.mrp", "--flush", "100ms"], cwd);
  const pipe = createWriteStream(join(cwd, "pipe"));
  onTestFinished(() => stop(child).then(() => pipe.close()));
  pipe.write("t,a\n0,1\n1,5\n");
  await expect.poll(() => mrpyca(["unpack", "a.mrp"], { cwd }).stdout, { timeout: 30_000 }).toBe("t,a\n0,1\n1,5\n");
});

it("compresses a pyramid and a plot whose names say so", () => {
  const cwd = scratchFolder(onTestFinished, { "in.csv": WALK });
  const { bytes } = mrpycaJson(["pyramid", "in.csv", "-o", "p.mrp.gz"], { cwd });
  mrpycaJson(["simplify", "p.mrp.gz", "--plot", "p.svg.gz"], { cwd });
  expect([bytes, textIn(cwd, "p.mrp.gz"), textIn(cwd, "p.svg.gz")]).toEqual([
    readFileSync(join(cwd, "p.mrp.gz")).length,
    expect.stringMatching(/^.MRP/),
    expect.stringContaining("<svg"),
  ]);
});

it.each([
  "simplify in.csv --plot x.png",
  "compare in.csv --plot x.pdf",
  "search in.csv --rows 0:20 --plot x.jpg",
  "simplify in.csv -o x.zip",
  "simplify in.csv -o x.mrp.gz",
  "pyramid in.csv -o x.csv",
  "pack in.csv -o x.h5",
])("%s is refused", (line) => {
  const cwd = scratchFolder(onTestFinished, { "in.csv": WALK });
  const name = line.split(" ").at(-1);
  const { status, stderr } = mrpyca(line.split(" "), { cwd });
  expect([status, stderr, existsSync(join(cwd, name))]).toEqual([
    2,
    expect.stringContaining(`cannot write ${name}`),
    false,
  ]);
});

it.each(["stdout", "stderr"])(
  "a run with a failed file goes on and exits with 1, though %s is closed",
  async (stream) => {
    const cwd = scratchFolder(onTestFinished, { "in/bad.csv": "t,a\n", "in/good.csv": WALK });
    const child = startMrpyca(["simplify", "in", "-o", "out", "--json"], cwd);
    child[stream].destroy();
    expect([(await once(child, "exit"))[0], existsSync(join(cwd, "out/good.csv"))]).toEqual([1, true]);
  },
);

it("reads Parquet without WebAssembly, or says what it needs", () => {
  const withoutWebAssembly = "--import=data:text/javascript,delete globalThis.WebAssembly";
  const inspect = (path) =>
    spawnSync(process.execPath, [withoutWebAssembly, COMMAND, "inspect", path, "--json"], { encoding: "utf8" });
  expect(JSON.parse(inspect(`${CASES}struct.parquet`).stdout).rows).toBe(500);
  expect(JSON.parse(inspect(`${CASES}../arrow-int96.parquet`).stdout).rows).toBe(90);
  expect(inspect(`${CASES}../arrow-zstd.parquet`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*ZSTD.*WebAssembly/),
  });
});

it("keeps the row that only the finest time shows to be off the line", () => {
  expect(mrpycaJson(["simplify", `${CASES}date-then-timestamp.csv`, "--max-error", "0.1"]).indices).toContain(1);
});

it("keeps three heart rates with three points", () => {
  const { properties } = JSON.parse(mrpyca(["simplify", `${CASES}point-times.geojson`, "--max-error", "5"]).stdout);
  expect([properties.coordinateProperties.heart, properties.coordTimes.length]).toEqual([[90, 110, 120], 3]);
});

it("packs a time in parts, adds to it from such a file, and unpacks one column", () => {
  const cwd = scratchFolder(onTestFinished, { "more.txt": "#YY MM DD hh mm WSPD WVHT\n2019 08 02 00 40 2.5 1.2\n" });
  mrpycaJson(["pack", `${CASES}split-time.txt`, "-o", "a.mrp"], { cwd });
  mrpycaJson(["pack", "more.txt", "-o", "a.mrp", "--append"], { cwd });
  expect(mrpyca(["unpack", "a.mrp", "--rows", "3:5"], { cwd }).stdout).toBe(
    "time,WSPD,WVHT\n2019-08-02T00:30:00,2.4,1.12\n2019-08-02T00:40:00,2.5,1.2\n",
  );
});

it("inspect names the rule that decided each stage", () => {
  const { stdout } = mrpyca(["inspect", `${CASES}split-time.txt`]);
  expect(stdout).toMatch(/^names +above units +the rows between.*\ntime +parts by name +columns are named/m);
});
