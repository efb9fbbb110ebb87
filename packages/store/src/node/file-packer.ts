// Packs rows into a file, new or not. The solvers come with it, so it is loaded only when there is something to write.
import { InputError, MrpycaError, type Tolerance } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Batch } from "../archive/batch.js";
import type { Rows } from "../archive/rows.js";
import type { Schema } from "../archive/schema.js";
import { checkSameBounds, type Spans } from "../archive/write/bounds.js";
import { copyCompactly } from "../archive/write/compact.js";
import { conform } from "../archive/write/conform.js";
import { KnownRows } from "../archive/write/known-rows.js";
import { startPacker } from "../archive/write/pack.js";
import type { Packer } from "../archive/write/packer.js";
import { resumePacker } from "../archive/write/resume.js";
import { fileError } from "../file-error.js";
import { ArchiveTarget } from "./archive-target.js";
import { type OpenedFile, openOnDisk } from "./open-on-disk.js";

/** The file is written anew once this share of it is unused. */
const MOST_UNUSED = 0.08;

type ToleranceFor = (schema: Schema) => Tolerance | undefined;

export interface FilePackOptions {
  /** Asked for once the channels are known. */
  readonly maxError?: ToleranceFor | undefined;
  readonly append?: boolean | undefined;
}

/** After any failure but that of a batch which does not suit, it can only be closed. */
export class FilePacker {
  readonly name: string;
  readonly #target: ArchiveTarget;
  readonly #maxError: ToleranceFor | undefined;
  readonly #warnings: string[] = [];
  #packer: Packer | undefined;
  /** The archive as it was before, if this appends to one. */
  #before: { opened: OpenedFile; known: KnownRows } | undefined;
  #spans: Spans = new Map();
  #committedRows = 0;
  #failure: unknown;

  private constructor(name: string, target: ArchiveTarget, maxError: ToleranceFor | undefined) {
    this.name = name;
    this.#target = target;
    this.#maxError = maxError;
  }

  static async open(path: string, { maxError, append }: FilePackOptions): Promise<FilePacker> {
    const target = await ArchiveTarget.lock(path).catch((error) => {
      throw fileError(error, `write ${path}`);
    });
    const packer = new FilePacker(path, target, maxError);
    try {
      await (append && (await target.hasContent()) ? packer.#resume() : target.startAnew());
      return packer;
    } catch (error) {
      await packer.close();
      throw fileError(error, `write ${path}`);
    }
  }

  /** Undefined until the first rows of a new archive. */
  get schema(): Schema | undefined {
    return this.#packer?.schema;
  }

  /** Committed or not. */
  get rows(): number {
    return this.#packer?.rows ?? 0;
  }

  /** Since it was opened. */
  get counts(): { added: number; skipped: number } {
    return { added: this.rows - (this.#before?.opened.file.rows ?? 0), skipped: this.#before?.known.skipped ?? 0 };
  }

  get warnings(): string[] {
    const { conflicting = 0 } = this.#before?.known ?? {};
    const conflict = `${counted(conflicting, "new row")} had the time of a row in ${this.name} but other values. Both were kept.`;
    return [...this.#warnings, ...(this.#before?.opened.file.warnings ?? []), ...(conflicting > 0 ? [conflict] : [])];
  }

  /** Fixes the columns and bounds of a new archive. Without `spans`, a percentage is of the range of this batch. */
  start(batch: Batch, spans?: Spans): void {
    this.#spans = spans ?? this.#spans;
    this.#packer ??= startPacker(batch, this.#maxError?.(batch.schema), spans);
  }

  /** The rows of a batch in the archive's columns. */
  conform(batch: Batch, source: string): Rows {
    this.start(batch);
    return conform(batch, this.schema as Schema, { source, archive: this.name });
  }

  async add(rows: Rows, isFine: boolean): Promise<void> {
    await this.#guarded(async () => {
      const packer = this.#packer as Packer;
      packer.add(this.#before ? await this.#before.known.without(rows) : rows, isFine);
      await this.#target.write(packer.output.take());
    });
  }

  /** Makes all rows so far safe on the disk, and visible to readers. */
  async commit(): Promise<void> {
    await this.#guarded(async () => {
      const packer = this.#packer;
      if (!packer || packer.rows === this.#committedRows) return;
      const root = packer.commit();
      await this.#target.write(packer.output.take());
      await this.#target.commit(root);
      this.#committedRows = packer.rows;
      if (packer.root.unused > MOST_UNUSED * packer.output.end) await this.#compact();
    });
  }

  /** Drops what was not committed. */
  async close(): Promise<void> {
    this.#failure ??= new InputError(`The writer of ${this.name} is closed.`);
    await this.#before?.opened.close();
    await this.#target.close();
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    if (this.#failure) throw this.#failure;
    await work().catch((error) => {
      this.#failure = fileError(error, `write ${this.name}`);
      throw this.#failure;
    });
  }

  async #resume(): Promise<void> {
    const opened = await openOnDisk(this.#target.path, { name: this.name });
    this.#before = { opened, known: new KnownRows(opened.file) };
    this.#warnings.push(...checkSameBounds(this.name, opened.file.schema, this.#maxError?.(opened.file.schema)));
    await this.#continueWith(opened);
  }

  async #continueWith({ file }: OpenedFile): Promise<void> {
    this.#packer = await resumePacker(file, this.#spans);
    this.#committedRows = file.rows;
    await this.#target.continueAt(this.#packer.output.end);
  }

  /** The rows are safe already. If there is no room for a copy, or the file is damaged, it stays as it is. */
  async #compact(): Promise<void> {
    await this.#withFile(async ({ file }) => {
      await this.#target.startAnew();
      await this.#target.commit(await copyCompactly(file, (chunks) => this.#target.write(chunks)));
    }).catch((error) => {
      if (!(fileError(error, "") instanceof MrpycaError)) throw error;
    });
    await this.#target.abandon();
    await this.#withFile((opened) => this.#continueWith(opened));
  }

  async #withFile(work: (opened: OpenedFile) => Promise<void>): Promise<void> {
    const opened = await openOnDisk(this.#target.path, { name: this.name });
    await work(opened).finally(opened.close);
  }
}
