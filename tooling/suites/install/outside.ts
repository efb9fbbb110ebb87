import { execFileSync, spawn } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { ROOT, stop, waitForText } from "@mrpyca-tooling/testkit";
import { expect, onTestFinished } from "vitest";

// The settings of the npm that runs the tests would point an inner one back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name)),
);

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const tarballsIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".tgz") ? `${folder}/${name}` : []));

/** The README's example prints what it says, and the package can be required too. */
export function expectLibraryToWork(cwd) {
  const readme = readFileSync(`${ROOT}packages/mrpyca/README.md`, "utf8");
  const [, code, output] = /```js\n(.*?)```\s+```text\n(.*?)```/s.exec(readme);
  expect(run(cwd, "node", "--input-type=module", "-e", code)).toBe(output);
  expect(run(cwd, "node", "--input-type=commonjs", "-p", 'typeof require("mrpyca").pack')).toBe("function\n");
  const script = readFileSync(new URL("every-function.mjs", import.meta.url), "utf8");
  expect(run(cwd, "node", "--input-type=module", "-e", script)).toBe("not called: serveQueue\n");
}

export async function expectCommandToWork(cwd, mrpyca) {
  const ecg = `${ROOT}examples/ecg-208.csv`;
  expect(run(cwd, mrpyca, "simplify", ecg, "--segments", "9").trim().split("\n")).toHaveLength(11);
  expect(JSON.parse(run(cwd, mrpyca, "search", ecg, "--rows", "700:900", "--json")).matches[0].start).toBe(700);
  run(cwd, mrpyca, "pack", ecg, "-o", "ecg.mrp");
  expect(run(cwd, mrpyca, "unpack", "ecg.mrp", "--rows", "0:1")).toBe("mv\n-0.245\n");
  // At this length all pairs are compared, so the second thread's file must have been installed too.
  const flags = ["--rows", "0:50000", "--length", "12", "--jobs", "2", "--json"];
  expect(JSON.parse(run(cwd, mrpyca, "motifs", "ecg.mrp", ...flags)).motifs).toHaveLength(3);
  const files = [ecg, `${ROOT}examples/morbihan.csv`];
  expect(
    JSON.parse(run(cwd, mrpyca, "simplify", ...files, "-o", "out", "--to", "parquet", "--jobs", "2", "--json")).done,
  ).toBe(2);
  expectOtherCommandsToWork(cwd, mrpyca);
  expectQuestionsToWork(cwd, mrpyca);
  const server = spawn(mrpyca, ["view", "ecg.mrp"], { cwd });
  onTestFinished(() => stop(server));
  const address = await waitForText(server.stdout, /http:\S+\//);
  expect(await (await fetch(address)).text()).toContain("<title>mrpyca explorer</title>");
  await expect((await fetch(`${address}recording`, { headers: { range: "bytes=1-3" } })).text()).resolves.toBe("MRP");
  expect(() =>
    run(cwd, mrpyca, "simplify", ecg, "-o", "queued", "--queue", `redis://${new URL(address).host}`),
  ).toThrow(/--queue needs the package @mrpyca\/worker/);
}

function expectOtherCommandsToWork(cwd, mrpyca) {
  const json = (...args) => JSON.parse(run(cwd, mrpyca, ...args, "--json"));
  const seattle = `${ROOT}examples/seattle-hourly.csv`;
  expect(json("inspect", "ecg.mrp").rows).toBe(108_000);
  expect(json("anomalies", "ecg.mrp", "--length", "256", "--plot", "odd.svg").anomalies[0].start).toBe(49_771);
  expect(json("compare", `${ROOT}examples/morbihan.csv`, "--segments", "20").methods.length).toBeGreaterThan(5);
  expect(json("pyramid", seattle, "-o", "pyramid.mrp").lossless).toBe(true);
  expect(json("index", seattle, "-o", "index").done).toBe(1);
  // Two archives on two threads need the file of search's thread.
  json("pack", "ecg.mrp", "--max-error", "1%", "-o", "near.mrp");
  const query = ["--in", "ecg.mrp", "--rows", "700:900", "--jobs", "2"];
  expect(json("search", "ecg.mrp", "near.mrp", ...query).matches.slice(0, 2)).toMatchObject([
    { start: 700 },
    { start: 700 },
  ]);
  writeFileSync(`${cwd}/shapes.tsv`, "up\t1\t2\t3\t4\ndown\t4\t3\t2\t1\n");
  expect(json("classify", "shapes.tsv", "shapes.tsv").predictions).toEqual(["up", "down"]);
  run(cwd, mrpyca, "view", "ecg.mrp", "index", "--export", "site");
  expect(readdirSync(`${cwd}/site`, { recursive: true })).toEqual(
    expect.arrayContaining(["index.html", "worker.js", "archives/ecg.mrp", "archives/seattle-hourly.mrp"]),
  );
}

function expectQuestionsToWork(cwd, mrpyca) {
  const json = (...args) => JSON.parse(run(cwd, mrpyca, ...args, "--json"));
  json("pack", `${ROOT}examples/seattle-hourly.csv`, "-o", "seattle.mrp");
  const { periods } = json("when", "seattle.mrp", "--where", "temperature > 24", "-o", "hot.csv");
  const { stats } = json("stats", "seattle.mrp", "--during", "hot.csv", "--plot", "hot.svg");
  expect([periods.length > 0, stats.filter(({ channels }) => channels.temperature.min > 24).length]).toEqual([
    true,
    periods.length,
  ]);
  expect(
    json("overlay", "seattle.mrp", "--every", "1d", "--clusters", "3", "--plot", "days.svg").clusters,
  ).toHaveLength(3);
  // Two recordings on two threads need the threads' files.
  const both = json("stats", "ecg.mrp", "near.mrp", "--jobs", "2");
  expect(both.stats.map(({ rows }) => rows)).toEqual([108_000, 108_000]);
  expect(json("detect", "ecg.mrp", "-k", "2").events).toHaveLength(2);
  expect(json("regimes", "ecg.mrp", "--count", "3").regimes).toHaveLength(3);
  expect(json("inspect", `${ROOT}packages/io/test/fixtures/npy/matrix.npy`).rows).toBe(4);
}
