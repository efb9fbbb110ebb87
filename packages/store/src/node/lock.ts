// One writer at a time. Each puts a claim in a folder beside the file, and goes on only if no other living claim is there.
// So a writer that was killed blocks nobody, and removing its claim cannot remove another's.
import { readFileSync, rmdirSync, rmSync } from "node:fs";
import { mkdir, readdir, rm, stat, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { InputError } from "@mrpyca/series";

const WAIT_MS = 10_000;
const RETRY_MS = 50;
/** A claim is touched this often. One from another machine, whose process cannot be seen, is dead after this long. */
const TOUCH_MS = 10_000;
const SILENT_MS = 600_000;
const NAME_KEPT = 100;
const CLAIM = /^(\d+)\.(\d*)\.[\da-f-]+\.(.*)\.claim$/;

export interface Lock {
  /** A path for the holder's unfinished file. It goes with the lock, or with the next one if the holder is killed. */
  readonly scratch: string;
  release(): void;
}

const held = new Set<Lock>();

function releaseAll(): void {
  for (const lock of held) lock.release();
}

export async function lockFile(path: string): Promise<Lock> {
  const folder = join(dirname(path), `.${basename(path).slice(0, NAME_KEPT)}.lock`);
  const claim = join(folder, `${process.pid}.${startOf(process.pid) ?? ""}.${crypto.randomUUID()}.${machine()}.claim`);
  const deadline = Date.now() + WAIT_MS;
  for (let holder = await tryClaim(folder, claim); holder !== undefined; holder = await tryClaim(folder, claim)) {
    if (Date.now() > deadline) {
      throw new InputError(
        `${path} is being written by ${holder}. Try again when that has ended; if it has, remove ${folder}.`,
      );
    }
    await pause(RETRY_MS * (1 + Math.random()));
  }
  const timer = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  const lock: Lock = {
    scratch: join(folder, "unfinished"),
    release() {
      if (!held.delete(lock)) return;
      if (held.size === 0) process.off("exit", releaseAll);
      clearInterval(timer);
      for (const own of [lock.scratch, claim]) rmSync(own, { force: true });
      removeIfEmpty(folder);
    },
  };
  if (held.size === 0) process.once("exit", releaseAll);
  held.add(lock);
  await rm(lock.scratch, { force: true });
  return lock;
}

/** Who holds the lock, or undefined if the claim does now. */
async function tryClaim(folder: string, claim: string): Promise<string | undefined> {
  await mkdir(folder).catch(ignoring("EEXIST"));
  // The last holder may remove the folder at any moment.
  const isClaimed = await writeFile(claim, "").then(() => true, ignoring("ENOENT"));
  if (!isClaimed) return "another process";
  for (const name of await readdir(folder)) {
    const [, pid, start, host] = CLAIM.exec(name) ?? [];
    if (pid === undefined || name === basename(claim)) continue;
    const isAlive = host === machine() ? isRunning(Number(pid), start) : await wasTouched(join(folder, name));
    await rm(isAlive ? claim : join(folder, name), { force: true });
    if (isAlive) return host === machine() ? `process ${pid}` : `process ${pid} on ${host}`;
  }
  return undefined;
}

function ignoring(code: string): (error: NodeJS.ErrnoException) => false {
  return (error) => {
    if (error.code !== code) throw error;
    return false;
  };
}

function machine(): string {
  return hostname().replace(/[^\w.-]/g, "_");
}

/** Where the system tells it, since a process number is used again. It is "0" for a process that has ended. */
function startOf(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? "0" : fields[19];
  } catch {
    return undefined;
  }
}

function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return false;
  }
  return (startOf(pid) ?? start) === start;
}

async function wasTouched(claim: string): Promise<boolean> {
  const touched = await stat(claim).then(
    ({ mtimeMs }) => mtimeMs,
    () => 0,
  );
  return Date.now() - touched < SILENT_MS;
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Another writer's claim is in it already.
  }
}
