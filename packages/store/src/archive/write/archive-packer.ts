// Packs rows into an archive, new or not, and commits them. The solvers come with it, so it is loaded only when there is something to write.

import { InputError } from "@mrpyca/series";
import { fileError, isSystemError } from "../../file-error.js";
import { decodeMrp } from "../../mrp/decode.js";
import { isPyramid, PREFIX, VERSION } from "../../mrp/frames.js";
import { type Batch, batchOf } from "../batch.js";
import { ArchiveFile } from "../read/archive-file.js";
import { countLateRows } from "../read/late-rows.js";
import { Appender, type AppendOptions } from "./appender.js";
import { checkTiles, copyCompactly } from "./compact.js";
import type { Target } from "./target.js";
import { withContents } from "./version-2.js";
import { withAllTypes } from "./with-types.js";

/** The file is compacted once this share of it is unused. */
const MOST_UNUSED = 0.08;

export interface PackerOptions extends AppendOptions {
  readonly append?: boolean | undefined;
}

/** After any failure but that of a batch which does not suit, it can only be closed or reset. */
export class ArchivePacker {
  readonly name: string;
  readonly #target: Target;
  readonly #options: PackerOptions;
  #appender: Appender;
  /** The archive as it was before, if this appends to one. */
  #before: ArchiveFile | undefined;
  /** After a compaction that failed, the unused bytes at which it is tried again. */
  #retriesAt = 0;
  #failure: unknown;

  private constructor(name: string, target: Target, options: PackerOptions) {
    this.name = name;
    this.#target = target;
    this.#options = options;
    this.#appender = new Appender(name, target, options);
  }

  /** It closes the target, also if it cannot start. */
  static async open(name: string, target: Target, options: PackerOptions): Promise<ArchivePacker> {
    const packer = new ArchivePacker(name, target, options);
    try {
      await packer.#start();
      return packer;
    } catch (error) {
      await packer.close();
      throw fileError(error, "write", name);
    }
  }

  /** What decides about the rows. Batches are admitted there, and added here. */
  get appender(): Appender {
    return this.#appender;
  }

  /** It can be read until the first commit. */
  get before(): ArchiveFile | undefined {
    return this.#before;
  }

  async add(batch: Batch): Promise<void> {
    await this.#guarded(() => this.#appender.add(batch));
  }

  /** Commits a new archive as a copy of another, in the current version and with its values and bounds. */
  async copy(source: ArchiveFile): Promise<void> {
    await this.#guarded(async () => {
      if (source.schema.isReadOnly)
        throw new InputError(`${source.name} uses a feature that this mrpyca cannot keep. Upgrade mrpyca.`, {
          file: source.name,
          code: "NEWER_FORMAT",
        });
      await checkTiles(source);
      const upgraded = {
        schema: await withAllTypes(source, await withContents(source)),
        late: await countLateRows(source),
      };
      const root = await copyCompactly(source, this.#target.write, VERSION.archive, upgraded);
      await this.#target.commit({ root, version: VERSION.archive });
      const file = await this.committed();
      await this.#appender.open(file, await this.#target.continueAt(file.committedBytes));
      this.#appender.report.rowsBefore = 0;
    });
  }

  /** Makes all rows so far safe on the disk, and visible to readers. */
  async commit(): Promise<void> {
    await this.#guarded(async () => {
      const root = await this.#appender.seal();
      const { packer } = this.#appender;
      if (!root || !packer) return this.#target.checkInPlace();
      const { output } = packer;
      await this.#target.commit({ root, version: output.version });
      const { unused } = packer.root;
      if ((unused > MOST_UNUSED * output.end || output.lacksMarkers) && unused >= this.#retriesAt)
        await this.#compact(unused);
    });
  }

  /** Drops what was not committed, and starts again as if it had just been opened. */
  async reset(): Promise<void> {
    await this.#target.abandon();
    this.#failure = undefined;
    this.#appender = new Appender(this.name, this.#target, this.#options);
    await this.#guarded(() => this.#start());
  }

  /** Drops what was not committed. */
  async close(): Promise<void> {
    this.#failure ??= new InputError(`The writer of ${this.name} is closed.`, { file: this.name });
    await this.#target.close();
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    if (this.#failure) throw this.#failure;
    await work().catch((error) => {
      this.#failure = fileError(error, "write", this.name);
      throw this.#failure;
    });
  }

  async #start(): Promise<void> {
    const { append = false } = this.#options;
    if (!append || !(await this.#target.openExisting())) return this.#target.startAnew(!append);
    if (isPyramid(await this.#target.source.read(0, PREFIX))) return this.#convert();
    const file = await this.committed();
    this.#before = file;
    await this.#appender.open(file, await this.#target.continueAt(file.committedBytes));
  }

  /** A file of version 1 cannot grow, so its rows become the first of an archive that takes its place. */
  async #convert(): Promise<void> {
    const { source } = this.#target;
    const { series, lossless } = decodeMrp(await source.read(0, source.size), { name: this.name });
    await this.#target.startAnew(false);
    const appender = this.#appender;
    await appender.add(appender.admit(batchOf(series), this.name));
    appender.endInput();
    appender.report.rowsBefore = series.rows;
    const kept = lossless ? "" : " It has the rows that were kept of its recording, and not the others.";
    appender.report.note(`${this.name} had format version 1, and is an archive now.${kept}`);
  }

  /** The archive as it was last committed. It can be read until the next commit. */
  committed(): Promise<ArchiveFile> {
    return ArchiveFile.open(this.#target.source, { name: this.name });
  }

  /** The rows are safe already. If there is no room for a copy, or a reader on Windows has the file open, it stays as it is. */
  async #compact(unused: number): Promise<void> {
    const hindrance = await this.#target
      .replaceWithCopy(async (write) => {
        const file = await this.committed();
        return { root: await copyCompactly(file, write, file.version), version: file.version };
      })
      .catch((error) => {
        if (!isSystemError(error)) throw error;
        return "";
      });
    this.#retriesAt = hindrance === undefined ? 0 : 2 * unused;
    if (hindrance)
      this.#appender.report.note(
        `${this.name} is not compacted, since ${hindrance}. It takes more room than it needs.`,
      );
    if (hindrance !== undefined) return;
    const file = await this.committed();
    await this.#appender.continueWith(file, await this.#target.continueAt(file.committedBytes));
  }
}
