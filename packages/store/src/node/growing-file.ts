// One file that is only added to, and that this process alone is writing.
import { type BigIntStats, constants, fstatSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { SCHEMA_AT } from "../archive/container.js";
import type { RangeSource } from "../archive/read/range-source.js";
import { type Beacon, holdName } from "./beacon.js";
import { waitFor } from "./lock.js";
import { rangesOf } from "./open-on-disk.js";

export function isSameFile(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a?.dev === b?.dev && a?.ino === b?.ino;
}

export class GrowingFile {
  /** Where it ends, as far as this writer knows. */
  end = 0;
  readonly source: RangeSource;
  readonly #handle: FileHandle;
  /** It writes wherever the file ends, so that it can never overwrite what another writer has put there. */
  readonly #appender: FileHandle;
  readonly #hold: Beacon;
  /** The signature, the version and the pointer, as this writer knows them. */
  #start: Uint8Array = new Uint8Array(0);

  private constructor(name: string, handle: FileHandle, appender: FileHandle, hold: Beacon) {
    this.source = rangesOf(handle, name);
    this.#handle = handle;
    this.#appender = appender;
    this.#hold = hold;
  }

  /** A writer that came by another link has another lock folder, so the file itself is held too. */
  static async open(path: string, name: string, flags: "r+" | "w+"): Promise<GrowingFile> {
    const opened: { close(): unknown }[] = [];
    const keep = <Own extends { close(): unknown }>(own: Own): Own => {
      opened.push(own);
      return own;
    };
    try {
      const handle = keep(await open(path, flags));
      const appender = keep(await open(path, constants.O_WRONLY | constants.O_APPEND));
      const { dev, ino } = await handle.stat({ bigint: true });
      const take = async (): Promise<Beacon | string> => (await holdName(`mrpyca-${dev}-${ino}`)) ?? "another process";
      const refusal = (holder: string): string =>
        `${name} is being written by ${holder}, under another of its names. Try again when that has ended.`;
      const file = new GrowingFile(name, handle, appender, keep(await waitFor(name, take, refusal)));
      file.end = Number(file.stats.size);
      file.#start = await file.source.read(0, SCHEMA_AT);
      return file;
    } catch (error) {
      for (const own of opened) await own.close();
      throw error;
    }
  }

  get stats(): BigIntStats {
    return fstatSync(this.#handle.fd, { bigint: true });
  }

  /** Whether nobody else has added to it, cut it or set its pointer. */
  async isAsLeft(): Promise<boolean> {
    const { stats } = this;
    const start = await this.source.read(0, this.#start.length);
    const isOneFile = isSameFile(stats, fstatSync(this.#appender.fd, { bigint: true }));
    return isOneFile && Number(stats.size) === this.end && Buffer.compare(start, this.#start) === 0;
  }

  async append(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      const { bytesWritten } = await this.#appender.write(bytes, done, bytes.length - done, null);
      done += bytesWritten;
      this.end += bytesWritten;
    }
  }

  /** They lie within one sector, so a disk writes all of them or none. */
  async setStart(start: Uint8Array): Promise<void> {
    await this.#handle.write(start, 0, start.length, 0);
    this.#start = start;
  }

  async truncate(end: number): Promise<void> {
    await this.#handle.truncate(end);
    this.end = end;
  }

  sync(): Promise<void> {
    return this.#handle.datasync();
  }

  /** Gives it the permissions of another file, and returns whether it could have that one's owner too. */
  async takeAfter({ mode, uid, gid }: BigIntStats): Promise<boolean> {
    const own = this.stats;
    const isOwned = own.uid === uid && own.gid === gid;
    const hasOwner =
      isOwned ||
      (await this.#handle.chown(Number(uid), Number(gid)).then(
        () => true,
        () => false,
      ));
    await this.#handle.chmod(Number(mode));
    return hasOwner;
  }

  async close(): Promise<void> {
    this.#hold.close();
    await Promise.all([this.#handle.close(), this.#appender.close()]);
  }
}
