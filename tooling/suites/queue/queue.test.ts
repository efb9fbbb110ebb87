import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mrpyca, mrpycaJson, scratchFolder, stop, waitForText } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { recordings, startRedis, startWorker, submit } from "./servers.js";

it("two workers, one killed in mid-job, give the output of a local run", async () => {
  const cwd = scratchFolder(onTestFinished, recordings(300_000));
  const { address } = await startRedis(cwd);
  const [doomed, survivor] = await Promise.all([startWorker(address), startWorker(address)]);
  const taken = waitForText(doomed.stderr, /\d\.csv/);
  const report = submit(["pyramid", "in", "-o", "queued", "--queue", address], cwd);
  const interrupted = await taken;
  await stop(doomed);
  await waitForText(survivor.stderr, new RegExp(interrupted));
  expect(await report).toMatchObject({ done: 5, failed: 0 });

  mrpycaJson(["pyramid", "in", "-o", "local"], { cwd });
  const results = (folder) => readdirSync(join(cwd, folder)).filter((name) => name.endsWith(".mrp"));
  expect(results("queued")).toEqual(results("local"));
  for (const name of results("local")) {
    expect(readFileSync(join(cwd, "queued", name)).equals(readFileSync(join(cwd, "local", name)))).toBe(true);
  }
});

it("packs on the queue what a local run does", async () => {
  const cwd = scratchFolder(onTestFinished, recordings(500));
  const { address } = await startRedis(cwd);
  await startWorker(address);
  expect(await submit(["pack", "in", "-o", "queued", "--max-error", "1%", "--queue", address], cwd)).toMatchObject({
    done: 5,
  });
  mrpycaJson(["pack", "in/3.csv", "-o", "local.mrp", "--max-error", "1%"], { cwd });
  expect(readFileSync(join(cwd, "queued/3.mrp"))).toEqual(readFileSync(join(cwd, "local.mrp")));
});

it("simplifies and indexes on the queue, and reports a bad file", async () => {
  const cwd = scratchFolder(onTestFinished, { ...recordings(500), "in/bad.csv": "t,a\n" });
  const { address } = await startRedis(cwd);
  await startWorker(address);
  expect(await submit(["simplify", "in", "-o", "out", "--segments", "9", "--queue", address], cwd)).toMatchObject({
    done: 5,
    failed: 1,
  });
  expect(readFileSync(join(cwd, "out/3.csv"), "utf8")).toBe(
    mrpyca(["simplify", "in/3.csv", "--segments", "9"], { cwd }).stdout,
  );
  expect(await submit(["index", "in", "-o", "index", "--queue", address], cwd)).toMatchObject({ done: 5, failed: 1 });
  const { matches } = mrpycaJson(["search", "index", "--query", "in/3.csv", "--rows", "100:200"], { cwd });
  expect(matches[0]).toMatchObject({ series: "3.csv", start: 100, distance: 0 });
});

it("says when Redis cannot be reached, without its password", async () => {
  const cwd = scratchFolder(onTestFinished, recordings(10));
  const { redis, address } = await startRedis(cwd);
  await stop(redis);
  const { status, stderr } = mrpyca(["simplify", "in", "-o", "out", "--queue", address.replace("//", "//:hidden@")], {
    cwd,
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot reach Redis at 127.0.0.1:\d+: the connection was refused/),
  ]);
  expect(stderr).not.toContain("hidden");
});
