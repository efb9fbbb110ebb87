// The rows of an archive that are in view, as a table.
import { size } from "@mrpyca/workflow";
import { open, type UnpackOptions, unpack } from "mrpyca";
import type { Range } from "../charts/clock.js";
import { type Entry, readingFrom, untilUnchanged } from "./entries.js";
import { checkSize } from "./limits.js";
import type { Report } from "./protocol.js";

export class Unpacker {
  readonly #report: Report;
  readonly #entries: readonly Entry[];

  constructor(report: Report, entries: readonly Entry[]) {
    this.#report = report;
    this.#entries = entries;
  }

  /** As CSV. */
  unpack(position: number, options: UnpackOptions & Range): Promise<Blob> {
    const entry = this.#entries[position];
    return readingFrom(entry, () => untilUnchanged(() => this.#unpack(entry, options)));
  }

  async #unpack({ name, source }: Entry, options: UnpackOptions & Range): Promise<Blob> {
    const archive = await open(source, { name });
    await checkSize(archive, options, "write out or simplify");
    const parts: BlobPart[] = [];
    let bytes = 0;
    const write = (chunk: Uint8Array): void => {
      parts.push(chunk as BlobPart);
      bytes += chunk.length;
      this.#report({ text: `Reading the rows: ${size(bytes)}` });
    };
    await unpack(archive, { ...options, allowEmpty: false, output: new WritableStream({ write }) });
    return new Blob(parts);
  }
}
