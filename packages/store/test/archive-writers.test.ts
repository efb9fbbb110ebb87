// Whatever happens around a writer, a row that it has committed is not lost in silence.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { createSeries } from "@mrpyca/series";
import { openArchiveWriter } from "@mrpyca/store/node";
import { stop, waitForText } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { append, newPath, readAll } from "./archives.mjs";

const numbers = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
const part = (first, end) => createSeries({ channels: [numbers(first, end)], time: numbers(first, end) });
const storedIn = async (path) => [...(await readAll(path)).channels[0]];

async function writerWith(path, first, end) {
  const writer = await openArchiveWriter(path, { append: true });
  onTestFinished(() => writer.close().catch(() => {}));
  await writer.write(part(first, end));
  await writer.flush();
  return writer;
}

/** Each commit leaves most of a small file unused, so each is followed by a compaction. */
async function growByRows(path, first, end) {
  const writer = await openArchiveWriter(path, { append: true });
  for (let row = first; row < end; row++) {
    await writer.write(part(row, row + 1));
    await writer.flush();
  }
  await writer.close();
  return writer.warnings;
}

describe("a file that changes under its writer", () => {
  it.each([
    [
      "replaced",
      (path) => {
        fs.copyFileSync(path, `${path}.copy`);
        fs.renameSync(`${path}.copy`, path);
      },
    ],
    ["removed", (path) => fs.rmSync(path)],
  ])("is an error if it is %s, and all the rows are rescued", async (fault, change) => {
    const path = newPath();
    const writer = await writerWith(path, 0, 10);
    change(path);
    await writer.write(part(10, 20));
    await expect(writer.flush()).rejects.toThrow(new RegExp(`was ${fault} while.*a\\.mrp\\.rescued`));
    await expect(writer.close()).rejects.toThrow(/was re/);
    expect(await storedIn(`${path}.rescued`)).toEqual(numbers(0, 20));
    expect(fs.existsSync(path) && (await storedIn(path))).toEqual(fault === "replaced" && numbers(0, 10));
  });

  it("is noticed at the end even if no row has come since", async () => {
    const path = newPath();
    const writer = await writerWith(path, 0, 10);
    fs.rmSync(path);
    await expect(writer.close()).rejects.toThrow(/was removed/);
    expect(await storedIn(`${path}.rescued`)).toEqual(numbers(0, 10));
  });

  it("is left as it is if it was overwritten in place", async () => {
    const [path, other] = [newPath(), newPath()];
    await append(other, part(100, 5000));
    const writer = await writerWith(path, 0, 10);
    fs.writeFileSync(path, fs.readFileSync(other));
    await expect(writer.write(part(10, 20)).then(writer.flush)).rejects.toThrow(/something else changed it/);
    await writer.close().catch(() => {});
    expect(await storedIn(path)).toEqual(numbers(100, 5000));
  });

  it("is not overwritten if it appears before the first commit", async () => {
    const [path, other] = [newPath(), newPath()];
    await append(other, part(100, 110));
    const writer = await openArchiveWriter(path, { append: true });
    await writer.write(part(0, 10));
    fs.copyFileSync(other, path);
    await expect(writer.close()).rejects.toThrow(/put there by something else/);
    expect([await storedIn(path), await storedIn(`${path}.rescued`)]).toEqual([numbers(100, 110), numbers(0, 10)]);
  });

  it("takes no more rows once its lock is removed", async () => {
    const path = newPath();
    const writer = await writerWith(path, 0, 10);
    fs.rmSync(join(dirname(path), ".a.mrp.lock"), { recursive: true });
    await expect(writer.write(part(10, 20)).then(writer.flush)).rejects.toThrow(/its lock was removed/);
    expect(await storedIn(path)).toEqual(numbers(0, 10));
  });
});

describe("hard links", () => {
  it.runIf(process.platform === "linux")("take their writers in turn", async () => {
    const [path, link] = [newPath(), newPath()];
    await append(path, part(0, 10));
    fs.linkSync(path, link);
    const first = await writerWith(path, 10, 20);
    const second = append(link, part(30, 40));
    await pause(300);
    await first.write(part(20, 30));
    await first.close();
    await second;
    expect([await storedIn(path), await storedIn(link)]).toEqual([numbers(0, 40), numbers(0, 40)]);
  });

  it("are not split by compaction", async () => {
    const [path, link] = [newPath(), newPath()];
    await append(path, part(0, 10));
    fs.linkSync(path, link);
    expect(await growByRows(path, 10, 30)).toEqual([expect.stringMatching(/not compacted.*hard links/)]);
    expect(await storedIn(link)).toEqual(numbers(0, 30));
  });
});

describe("compaction", () => {
  it.runIf(process.getuid?.() === 0)("keeps the file's owner", async () => {
    const path = newPath();
    await append(path, part(0, 10));
    fs.chownSync(path, 1234, 5678);
    const renames = watchRenames(path);
    await growByRows(path, 10, 15);
    expect(renames.length).toBeGreaterThan(0);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  it.runIf(process.platform === "linux")("has neither file open as it renames one over the other", async () => {
    const path = newPath();
    const renames = watchRenames(path);
    await growByRows(path, 0, 5);
    expect(renames.length).toBeGreaterThan(1);
    expect(renames.flat()).toEqual([]);
  });
});

/** For each rename to `path`, those of the two files that this process had open. */
function watchRenames(path) {
  const renames = [];
  const { rename } = fs.promises;
  const openFiles = () =>
    fs.readdirSync("/proc/self/fd").flatMap((name) => {
      const link = `/proc/self/fd/${name}`;
      return fs.existsSync(link) ? [fs.readlinkSync(link)] : [];
    });
  const spy = vi.spyOn(fs.promises, "rename").mockImplementation((from, to) => {
    if (to === path) renames.push(openFiles().filter((name) => name === from || name === to));
    return rename(from, to);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return renames;
}

const CONTAINER = ["--map-root-user", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"];
const HOLDER = fileURLToPath(new URL("holder.mjs", import.meta.url));

describe.runIf(spawnSync("unshare", [...CONTAINER, "true"]).status === 0)("writers in containers", () => {
  /** Its process has the number 1, as that of every other container has. */
  function startHolder(host, path, first) {
    const command = [process.execPath, HOLDER, path, String(first)];
    const child = spawn("unshare", [...CONTAINER, "sh", "-c", 'hostname "$0" && exec "$@"', host, ...command]);
    onTestFinished(() => stop(child));
    return child;
  }

  it("take turns though they share a host name", async () => {
    const path = newPath();
    const first = startHolder("pod", path, 0);
    await waitForText(first.stdout, /committed/);
    const second = startHolder("pod", path, 10);
    const exits = [first, second].map((child) => once(child, "exit"));
    second.stdin.end();
    await waitForText(second.stdout, /opening/);
    await pause(1000);
    expect(await storedIn(path)).toEqual(numbers(0, 10));
    first.stdin.end();
    expect((await Promise.all(exits)).map(([status]) => status)).toEqual([0, 0]);
    expect(await storedIn(path)).toEqual(numbers(0, 20));
  });

  it("are not held up by one that was killed under another host name", async () => {
    const path = newPath();
    const killed = startHolder("pod-1", path, 0);
    await waitForText(killed.stdout, /committed/);
    await stop(killed);
    const restarted = startHolder("pod-2", path, 10);
    restarted.stdin.end();
    expect(await once(restarted, "exit")).toEqual([0, null]);
    expect(await storedIn(path)).toEqual(numbers(0, 20));
    expect(fs.readdirSync(dirname(path))).toEqual(["a.mrp"]);
  });
});
