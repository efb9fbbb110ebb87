// The file that an archive is written to. Whenever the writer dies, the file is as it was at some commit.
import { type FileHandle, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "@mrpyca/series";
import { type Place, POINTER_AT, pointerTo } from "../archive/container.js";
import { joinBytes } from "../join-bytes.js";
import { destinationOf } from "./destination.js";
import { type Lock, lockFile } from "./lock.js";

export class ArchiveTarget {
  /** With links followed. */
  readonly path: string;
  readonly #lock: Lock;
  #handle: FileHandle | undefined;
  /** Whether the handle is of the scratch file, which takes the archive's name at its first commit. */
  #isNew = false;
  #end = 0;
  #committed = 0;

  private constructor(path: string, lock: Lock) {
    this.path = path;
    this.#lock = lock;
  }

  static async lock(given: string): Promise<ArchiveTarget> {
    const existing = await stat(given).catch(() => undefined);
    const path = await destinationOf(given);
    if (typeof path === "number" || (existing && !existing.isFile())) {
      throw new InputError(
        `Cannot write ${given}: it is ${existing?.isDirectory() ? "a folder" : "not a file"}, and an archive needs one.`,
      );
    }
    return new ArchiveTarget(path, await lockFile(path));
  }

  async hasContent(): Promise<boolean> {
    return stat(this.path).then(
      ({ size }) => size > 0,
      () => false,
    );
  }

  /** What follows `end` was never committed. */
  async continueAt(end: number): Promise<void> {
    await this.#use(await open(this.path, "r+"), end, false);
    await this.#handle?.truncate(end);
  }

  async startAnew(): Promise<void> {
    await this.#use(await open(this.#lock.scratch, "w"), 0, true);
    const existing = await stat(this.path).catch(() => undefined);
    if (existing) await this.#handle?.chmod(existing.mode);
  }

  async write(chunks: readonly Uint8Array[]): Promise<void> {
    const bytes = joinBytes(chunks);
    this.#end += bytes.length;
    await this.#writeAt(bytes, this.#end - bytes.length);
  }

  /** All that the root refers to is on the disk before the pointer refers to the root. */
  async commit(root: Place): Promise<void> {
    const handle = this.#handle as FileHandle;
    if (!this.#isNew) await handle.datasync();
    this.#committed = this.#end;
    await this.#writeAt(pointerTo(root), POINTER_AT);
    await handle.datasync();
    if (!this.#isNew) return;
    await rename(this.#lock.scratch, this.path);
    this.#isNew = false;
    await syncFolder(dirname(this.path));
  }

  /** Drops what was not committed. */
  async abandon(): Promise<void> {
    const handle = this.#handle;
    this.#handle = undefined;
    if (!this.#isNew && this.#end > this.#committed) await handle?.truncate(this.#committed).catch(() => {});
    await handle?.close();
    await rm(this.#lock.scratch, { force: true });
  }

  async close(): Promise<void> {
    await this.abandon().finally(() => this.#lock.release());
  }

  async #use(handle: FileHandle, end: number, isNew: boolean): Promise<void> {
    await this.#handle?.close();
    this.#handle = handle;
    this.#isNew = isNew;
    this.#end = end;
    this.#committed = end;
  }

  async #writeAt(bytes: Uint8Array, offset: number): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      const { bytesWritten } = await (this.#handle as FileHandle).write(
        bytes,
        done,
        bytes.length - done,
        offset + done,
      );
      done += bytesWritten;
    }
  }
}

/** So that a new name outlasts a power cut. Not every system can. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r").catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
