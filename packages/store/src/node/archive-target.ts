// The file that an archive is written to. Whenever the writer dies, the file is as it was at some commit. And whatever else
// happens to the file, a commit that succeeds is in it.

import type { BigIntStats } from "node:fs";
import { open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import type { CountedSource } from "../archive/read/source.js";
import type { Write } from "../archive/write/compact.js";
import { type Commit, startOf, type Target } from "../archive/write/target.js";
import { joinBytes } from "../join-bytes.js";
import { writeFileAtomic } from "./atomic.js";
import { destinationOf } from "./destination.js";
import { GrowingFile, isSameFile } from "./growing-file.js";
import { type Lock, lockFile } from "./lock.js";

const COPIED_BYTES = 2 ** 20;

export class ArchiveTarget implements Target {
  /** With links followed. */
  readonly path: string;
  readonly #name: string;
  readonly #lock: Lock;
  #file: GrowingFile | undefined;
  /** Set while that is the scratch file, which takes the archive's name at its first commit. */
  #isNew = false;
  /** What a new file may take the place of: what was there at the start, or anything. */
  #replaces: BigIntStats | undefined | "anything";
  #committed = 0;

  private constructor(path: string, name: string, lock: Lock) {
    this.path = path;
    this.#name = name;
    this.#lock = lock;
  }

  static async lock(given: string): Promise<ArchiveTarget> {
    const existing = await stat(given).catch(() => undefined);
    const path = await destinationOf(given);
    if (typeof path === "number" || (existing && !existing.isFile())) {
      throw new InputError(
        `Cannot write ${given}: it is ${existing?.isDirectory() ? "a folder" : "not a file"}, and an archive needs one.`,
        { file: given },
      );
    }
    return new ArchiveTarget(path, given, await lockFile(path));
  }

  get source(): CountedSource {
    const { source, end } = this.#file as GrowingFile;
    return { bytesRead: 0, size: end, read: source.read };
  }

  /** Opens the file that is there, unless there is none or it is empty. */
  async openExisting(): Promise<boolean> {
    if (!(await this.#atPath())?.size) return false;
    await this.#use(await GrowingFile.open(this.path, this.#name, "r+"), false);
    return true;
  }

  async continueAt(end: number): Promise<number> {
    const file = this.#file as GrowingFile;
    // With other links, the bytes may be those of a writer that no lock reaches.
    if (file.end > end && file.stats.nlink === 1n) await file.truncate(end);
    this.#committed = file.end;
    return file.end;
  }

  async startAnew(replacesAnything: boolean): Promise<void> {
    const existing = await this.#atPath();
    this.#replaces = replacesAnything ? "anything" : existing;
    await this.#use(await GrowingFile.open(this.#lock.scratch, this.#name, "w+"), true);
    if (existing) await this.#file?.takeAfter(existing);
  }

  readonly write: Write = async (chunks) => {
    const bytes = joinBytes(chunks);
    if (bytes.length === 0) return;
    await this.#checkAlone();
    await (this.#file as GrowingFile).append(bytes);
  };

  /** All that the root refers to is on the disk before the pointer refers to the root. */
  async commit(commit: Commit): Promise<void> {
    const file = this.#file as GrowingFile;
    if (!this.#isNew) await file.sync();
    await this.#checkAlone();
    this.#committed = file.end;
    await setPointer(file, commit);
    if (!this.#isNew) return this.checkInPlace();
    if (this.#replaces !== "anything" && !isUnchanged(await this.#atPath(), this.#replaces)) {
      await this.#rescue("was put there by something else while it was being made");
    }
    await this.#takeName(file);
    await this.openExisting();
  }

  /** Throws if the archive's name no longer leads to the file that holds its rows, or that has changed. */
  async checkInPlace(): Promise<void> {
    if (this.#isNew || !this.#file) return;
    await this.#checkAlone();
    const found = await this.#atPath();
    if (!isSameFile(found, this.#file.stats))
      await this.#rescue(`was ${found ? "replaced" : "removed"} while it was being written`);
  }

  /** Puts a copy that `fill` writes in the file's place. If that would change more than the bytes, it returns why it does not. */
  async replaceWithCopy(fill: (write: Write) => Promise<Commit>): Promise<string | undefined> {
    const file = this.#file as GrowingFile;
    const linked = "it has other hard links, which a copy would not have";
    if (file.stats.nlink > 1n) return linked;
    const copy = await GrowingFile.open(this.#lock.scratch, this.#name, "w+");
    try {
      if (!(await copy.takeAfter(file.stats))) return "it belongs to another user, and a copy would not";
      await setPointer(copy, await fill((chunks) => copy.append(joinBytes(chunks))));
      await this.checkInPlace();
      if (file.stats.nlink > 1n) return linked;
      await this.#takeName(copy).finally(() => this.openExisting());
      return undefined;
    } finally {
      await copy.close();
      await rm(this.#lock.scratch, { force: true });
    }
  }

  async abandon(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    const hasLeftovers = file && !this.#isNew && file.end > this.#committed;
    if (hasLeftovers && this.#lock.isHeld() && (await file.isAsLeft()))
      await file.truncate(this.#committed).catch(() => {});
    await file?.close();
    await rm(this.#lock.scratch, { force: true });
  }

  async close(): Promise<void> {
    await this.abandon().finally(() => this.#lock.release());
  }

  #atPath(): Promise<BigIntStats | undefined> {
    return stat(this.path, { bigint: true }).catch(() => undefined);
  }

  async #use(file: GrowingFile, isNew: boolean): Promise<void> {
    await this.#file?.close();
    this.#file = file;
    this.#isNew = isNew;
    this.#committed = file.end;
  }

  /** Windows renames neither a file that is open nor over one. */
  async #takeName(scratch: GrowingFile): Promise<void> {
    await Promise.all([scratch.close(), this.#file?.close()]);
    this.#file = undefined;
    await rename(this.#lock.scratch, this.path);
    await syncFolder(dirname(this.path));
  }

  async #checkAlone(): Promise<void> {
    const isAsLeft = await (this.#file as GrowingFile).isAsLeft();
    if (isAsLeft && this.#lock.isHeld()) return;
    const cause = isAsLeft ? "its lock was removed" : "something else changed it";
    throw new InputError(
      `Cannot write ${this.#name}: ${cause} while it was being written. The rows since the last commit were not added; pack them again.`,
      { file: this.#name, code: "FILE_CHANGED" },
    );
  }

  /** The open file may be all that is left of the rows, so it is copied before the error is thrown. */
  async #rescue(fault: string): Promise<never> {
    const { source, end } = this.#file as GrowingFile;
    let suffix = ".rescued";
    for (let count = 2; await stat(this.path + suffix).catch(() => undefined); count++) suffix = `.rescued-${count}`;
    async function* chunks(): AsyncIterable<Uint8Array> {
      for (let at = 0; at < end; at += COPIED_BYTES) yield await source.read(at, Math.min(COPIED_BYTES, end - at));
    }
    const saved = this.path + suffix;
    const outcome = await writeFileAtomic(saved, chunks()).then(
      () =>
        `All the rows of this writer are in ${saved}. Pack that into ${this.#name} with ${showOption("append")} and ${showOption("sort")}.`,
      (error: Error) => `Its rows could not be saved, so pack them again. ${error.message}`,
    );
    throw new InputError(`${this.#name} ${fault}. ${outcome}`, { file: this.#name, code: "FILE_CHANGED" });
  }
}

async function setPointer(file: GrowingFile, commit: Commit): Promise<void> {
  await file.setStart(startOf(commit));
  await file.sync();
}

function isUnchanged(now: BigIntStats | undefined, before: BigIntStats | undefined): boolean {
  return isSameFile(now, before) && now?.size === before?.size && now?.mtimeNs === before?.mtimeNs;
}

/** So that a new name outlasts a power cut. Not every system can. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r").catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
