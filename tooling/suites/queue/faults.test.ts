import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { mrpyca, mrpycaJson, scratchFolder, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { recordings, startRedis, startWorker, submit } from "./servers.js";

const simplifying = (segments) => ["simplify", "in", "-o", "out", "--segments", String(segments)];
const segmentsIn = (cwd) =>
  [0, 1, 2, 3, 4].map((i) => readFileSync(join(cwd, `out/${i}.csv`), "utf8").split("\n").length - 3);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** A run whose jobs wait in the queue, for want of a worker. */
async function waitingRun(args, address, cwd) {
  const child = startMrpyca([...args, "--queue", address, "--json"], cwd);
  onTestFinished(() => stop(child));
  let said = "";
  child.stderr.on("data", (chunk) => {
    said += chunk;
  });
  const ended = Promise.all([text(child.stdout), once(child, "close")]);
  await waitForText(child.stderr, /No worker/);
  return { child, end: () => ended.then(([stdout, [status]]) => ({ status, stdout, stderr: said })) };
}

async function setUp() {
  const cwd = scratchFolder(onTestFinished, recordings(200));
  return { cwd, ...(await startRedis(cwd)) };
}

it("Ctrl-C takes the jobs back", async () => {
  const { cwd, address, ask } = await setUp();
  const { child } = await waitingRun(simplifying(5), address, cwd);
  expect(ask("llen", "bull:mrpyca:wait")).toBe("5");
  await stop(child, "SIGINT");
  expect([child.exitCode, ask("llen", "bull:mrpyca:wait"), readdirSync(join(cwd, "out"))]).toEqual([
    130,
    "0",
    [".mrpyca-done"],
  ]);
});

it("the jobs of a run that was killed replace no newer result", async () => {
  const { cwd, address, ask } = await setUp();
  await stop((await waitingRun(simplifying(5), address, cwd)).child);
  mrpycaJson(simplifying(9), { cwd });
  await startWorker(address);
  await eventually(() => ask("zcard", "bull:mrpyca:completed")).toBe("5");
  expect(segmentsIn(cwd)).toEqual([9, 9, 9, 9, 9]);
});

it("a run that is still waiting replaces no newer result, and says so", async () => {
  const { cwd, address } = await setUp();
  const older = await waitingRun(simplifying(5), address, cwd);
  mrpycaJson(simplifying(9), { cwd });
  await startWorker(address);
  expect(await older.end()).toMatchObject({ status: 1, stderr: expect.stringMatching(/written by another run/) });
  expect([segmentsIn(cwd), mrpycaJson(simplifying(9), { cwd }).skipped]).toEqual([[9, 9, 9, 9, 9], 5]);
});

it("nor a newer entry of an index", async () => {
  const { cwd, address } = await setUp();
  const older = await waitingRun(["index", "in", "-o", "idx"], address, cwd);
  const newer = ["index", "in", "-o", "idx", "--time", "none", "--columns", "t"];
  mrpycaJson(newer, { cwd });
  await startWorker(address);
  expect((await older.end()).stderr).toMatch(/indexed by another run/);
  expect(mrpycaJson(newer, { cwd }).skipped).toBe(5);
});

it("submits again after Redis restarts, and takes no other run's outcome for its own", async () => {
  const { cwd, address, redis, port } = await setUp();
  const run = await waitingRun(simplifying(5), address, cwd);
  await stop(redis);
  await startRedis(cwd, port);
  await startWorker(address);
  const other = await submit(["simplify", "in", "-o", "other", "--segments", "9", "--queue", address], cwd);
  const { status, stdout, stderr } = await run.end();
  expect([status, stderr]).toEqual([0, expect.stringMatching(/lost 5 jobs.*submitted again/)]);
  expect([JSON.parse(stdout).totals.kept, other.totals.kept, segmentsIn(cwd)]).toEqual([30, 50, [5, 5, 5, 5, 5]]);
});

it("a worker goes on after Redis restarts", async () => {
  const { cwd, address, redis, port } = await setUp();
  await startWorker(address);
  await stop(redis);
  await startRedis(cwd, port);
  expect(await submit([...simplifying(5), "--queue", address], cwd)).toMatchObject({ done: 5 });
});

it("says that Redis is full, before a run or during one", async () => {
  const { cwd, address, ask } = await setUp();
  const run = await waitingRun(simplifying(5), address, cwd);
  ask("config", "set", "maxmemory", "1");
  const full = { status: 1, stderr: expect.stringMatching(/^error: Redis at 127.0.0.1:\d+ is full\.[^\n]*\n$/m) };
  expect(await run.end()).toMatchObject(full);
  expect(mrpyca([...simplifying(5), "--queue", address], { cwd })).toMatchObject(full);
});

it.each([
  ["99", 1, /^error: Redis at .* has no database 99/],
  ["jobs", 2, /^error: --queue names the database "jobs"/],
])("refuses the database %s", async (database, status, message) => {
  const { cwd, address, ask } = await setUp();
  const run = mrpyca([...simplifying(5), "--queue", `${address}/${database}`], { cwd });
  expect([run.status, run.stderr, ask("dbsize")]).toEqual([status, expect.stringMatching(message), "0"]);
});

it("uses a database that the server has", async () => {
  const { cwd, address, ask } = await setUp();
  await startWorker(`${address}/3`);
  expect([(await submit([...simplifying(5), "--queue", `${address}/3`], cwd)).done, ask("dbsize")]).toEqual([5, "0"]);
});
