// One writer at a time. Each puts a claim in a folder beside the file, and goes on only if no other living claim is there.
// So a writer that was killed blocks nobody, and removing its claim cannot remove another's.
import { existsSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { mkdir, readdir, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { InputError } from "@mrpyca/series";
import { type Beacon, isBeaconLit, kernelId, lightBeacon, processSpaceId } from "./beacon.js";

const WAIT_MS = 10_000;
const RETRY_MS = 50;
/** A claim is touched this often. One whose process cannot be seen, as on another machine, is dead after this long. */
const TOUCH_MS = 2000;
const SILENT_MS = 60_000;
const NAME_KEPT = 100;
/** The process, its start, an id and the host. The id is `KERNEL-SPACE--RANDOM`, or from an older mrpyca only random. */
const CLAIM = /^(\d+)\.(\d*)\.(?:([\da-f]*)-([\da-f]*)--)?([\da-f-]+)\.(.*)\.claim$/;

export interface Lock {
  /** A path for the holder's unfinished file. It goes with the lock, or with the next one if the holder is killed. */
  readonly scratch: string;
  /** False if another writer has taken this one for dead, or the folder was removed. */
  isHeld(): boolean;
  release(): void;
}

const held = new Set<Lock>();

function releaseAll(): void {
  for (const lock of held) lock.release();
}

/** Tries until `take` has what it needs, for some seconds. It gives a string to say who is in the way. */
export async function waitFor<Taken extends object>(
  path: string,
  take: () => Promise<Taken | string>,
  refusal: (holder: string) => string,
): Promise<Taken> {
  const deadline = Date.now() + WAIT_MS;
  for (let taken = await take(); ; taken = await take()) {
    if (typeof taken !== "string") return taken;
    if (Date.now() > deadline) throw new InputError(refusal(taken), { code: "LOCKED", file: path });
    await pause(RETRY_MS * (1 + Math.random()));
  }
}

export async function lockFile(path: string): Promise<Lock> {
  const folder = join(dirname(path), `.${basename(path).slice(0, NAME_KEPT)}.lock`);
  const id = crypto.randomUUID();
  const origin = `${process.pid}.${startOf(process.pid) ?? ""}.${kernelId()}-${processSpaceId()}`;
  const claim = join(folder, `${origin}--${id}.${machine()}.claim`);
  const beacon = await waitFor(
    path,
    () => tryClaim(folder, claim, id),
    (holder) => `${path} is being written by ${holder}. Try again when that has ended; if it has, remove ${folder}.`,
  );
  const timer = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  const lock: Lock = {
    scratch: join(folder, `${id}.unfinished`),
    isHeld: () => existsSync(claim),
    release() {
      if (!held.has(lock)) return;
      held.delete(lock);
      if (held.size === 0) process.off("exit", releaseAll);
      clearInterval(timer);
      for (const own of [lock.scratch, claim]) rmSync(own, { force: true });
      beacon.close();
      removeIfEmpty(folder);
    },
  };
  if (held.size === 0) process.once("exit", releaseAll);
  held.add(lock);
  return lock;
}

/** Who holds the lock; or if the claim does now, its beacon. */
async function tryClaim(folder: string, claim: string, id: string): Promise<Beacon | string> {
  await mkdir(folder).catch(ignoring("EEXIST"));
  // The last holder may remove the folder at any moment.
  const isClaimed = await writeFile(claim, "").then(() => true, ignoring("ENOENT"));
  if (!isClaimed) return "another process";
  // It gets its name only once it listens, or it could be taken for that of a dead process.
  const beacon = (kernelId() ? await lightBeacon(folder, `${id}.new`) : undefined) ?? { close() {} };
  await rename(join(folder, `${id}.new`), join(folder, `${id}.beacon`)).catch(ignoring("ENOENT"));
  const own = {
    close() {
      rmSync(join(folder, `${id}.beacon`), { force: true });
      beacon.close();
    },
  };
  const holder = await findHolder(folder, id);
  if (holder === undefined) return own;
  await rm(claim, { force: true });
  own.close();
  return holder;
}

/** Removes what dead writers have left. */
async function findHolder(folder: string, ownId: string): Promise<string | undefined> {
  const names = await readdir(folder);
  for (const claim of names.flatMap((name) => claimOf(name) ?? []).filter(({ id }) => id !== ownId)) {
    const { name, pid, id, host, isInSight } = claim;
    if (await isAlive(folder, claim)) return isInSight ? `process ${pid}` : `process ${pid} on ${host}`;
    const left = names.filter((other) => other.startsWith(id) || other === "unfinished");
    for (const other of [...left, name]) await rm(join(folder, other), { force: true });
  }
  return undefined;
}

interface Claim {
  readonly name: string;
  readonly pid: number;
  readonly start: string;
  readonly id: string;
  readonly host: string;
  /** Whether it is under this kernel; and whether its process number means the same here. */
  readonly sharesKernel: boolean;
  readonly isInSight: boolean;
}

function claimOf(name: string): Claim | undefined {
  const [, pid, start, kernel, space = processSpaceId(), id, host] = CLAIM.exec(name) ?? [];
  if (pid === undefined) return undefined;
  const sharesKernel = Boolean(kernel) && kernel === kernelId();
  const isInSight = (kernel ? sharesKernel : host === machine()) && space === processSpaceId();
  return { name, pid: Number(pid), start, id, host, sharesKernel, isInSight };
}

/** By the surest sign that there is. */
async function isAlive(folder: string, { name, pid, start, id, sharesKernel, isInSight }: Claim): Promise<boolean> {
  const isLit = sharesKernel ? await isBeaconLit(folder, `${id}.beacon`) : undefined;
  return isLit ?? (isInSight ? isRunning(pid, start) : wasTouched(join(folder, name)));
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
