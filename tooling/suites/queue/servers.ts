import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { csvOf, generate, ROOT, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { onTestFinished } from "vitest";

/** A redis-server of this test's own, on loopback. */
export async function startRedis(cwd, samePort) {
  const port = samePort ?? (await freePort());
  const redis = spawn("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""], { cwd });
  onTestFinished(() => stop(redis));
  await waitForText(redis.stdout, /Ready to accept/);
  const ask = (...words) =>
    execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", String(port), ...words], { encoding: "utf8" }).trim();
  return { redis, port, ask, address: `redis://127.0.0.1:${port}` };
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function startWorker(address) {
  const worker = spawn(process.execPath, [
    `${ROOT}apps/worker/dist/main.js`,
    "--queue",
    address,
    "--jobs",
    "1",
    "--lease",
    "2",
  ]);
  onTestFinished(() => stop(worker));
  await waitForText(worker.stderr, /Ready/);
  return worker;
}

export function submit(args, cwd) {
  const child = startMrpyca([...args, "--json"], cwd);
  onTestFinished(() => stop(child));
  return text(child.stdout).then(JSON.parse);
}

export const recordings = (rows) =>
  Object.fromEntries(generate("walk", rows, 5).map((values, i) => [`in/${i}.csv`, csvOf([values])]));
