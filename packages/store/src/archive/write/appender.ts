// Adds batches to an archive, new or not: it widens the schema for them, leaves out repeats, and can sort late rows in.
// It knows no file. Its bytes go to a sink, and whoever owns that commits them.

import { InputError, type Tolerance } from "@mrpyca/series";
import { VERSION } from "../../mrp/frames.js";
import type { Batch } from "../batch.js";
import type { Place } from "../container.js";
import { extentOf } from "../directory.js";
import type { Helpers } from "../helpers.js";
import { ArchiveFile } from "../read/archive-file.js";
import { allBlocksOf } from "../read/selection.js";
import type { CountedSource } from "../read/source.js";
import { inTimeOrder, type Rows, roughTimes, sliceRows } from "../rows.js";
import { isDated, type Schema } from "../schema.js";
import { AppendReport } from "./append-report.js";
import { checkSameBounds, hasShares, SpanFinder, type Spans, withBounds } from "./bounds.js";
import { addTracks, changeBetween, codeAgain, inFirstGeneration } from "./change-schema.js";
import type { Write } from "./compact.js";
import { conform } from "./conform.js";
import type { Destination, Sender } from "./destination.js";
import { IdentifiedRows } from "./identified-rows.js";
import { mergeLateRows } from "./merge-late-rows.js";
import { Output } from "./output.js";
import { Packer, type PackerSetting } from "./packer.js";
import { findMisplaced, type Misplaced } from "./place-late-rows.js";
import { resume } from "./resume.js";
import { SequencedRows } from "./sequenced-rows.js";
import { snapped } from "./snap.js";
import { StoredRows } from "./stored-rows.js";
import { withContents } from "./version-2.js";
import { widenSchema } from "./widen-schema.js";
import { withTypes } from "./with-types.js";

export interface Sink {
  /** What has been written, committed or not. */
  readonly source: CountedSource;
  readonly write: Write;
}

export interface AppendOptions {
  /** Asked for once the channels are known. */
  readonly maxError?: ((schema: Schema) => Tolerance | undefined) | undefined;
  readonly sort?: boolean | undefined;
  /** Default: a file. */
  readonly sender?: Sender | undefined;
  readonly helpers?: Helpers | undefined;
}

export class Appender {
  readonly report: AppendReport;
  /** What the next rows are stored under. It is undefined until a new archive has seen a batch, and a caller may change roles in it. */
  schema: Schema | undefined;
  /** The ranges of all the rows to come. Without them, a percentage is of the range of a channel's first batch. */
  spans: Spans | undefined;
  readonly #name: string;
  readonly #sink: Sink;
  readonly #options: AppendOptions;
  #packer: Packer | undefined;
  /** The filters of the current input. */
  #input: { readonly identified: IdentifiedRows; readonly sequenced: SequencedRows } | undefined;
  /** Whether late rows go to their place, and those that wait for that. */
  #sorts: boolean;
  #late: Batch[] = [];
  #hasChanges = false;
  /** The schema at the start, until the caller's bounds have been held against it. */
  #unchecked: Schema | undefined;

  constructor(name: string, sink: Sink, options: AppendOptions) {
    this.report = new AppendReport(name);
    this.#name = name;
    this.#sink = sink;
    this.#options = options;
    this.#sorts = options.sort ?? false;
  }

  /** Undefined before the first rows of a new archive. */
  get packer(): Packer | undefined {
    return this.#packer;
  }

  /** Committed or not. */
  get rows(): number {
    return this.#late.reduce((sum, { rows }) => sum + rows.count, this.#packer?.rows ?? 0);
  }

  /** Starts after the rows of `file`, whose bytes end at `end`. */
  async open(file: ArchiveFile, end: number): Promise<void> {
    if (file.schema.isReadOnly) {
      throw new InputError(
        `${this.#name} uses a feature that this mrpyca can read but not keep. Upgrade mrpyca to add to it.`,
        { file: this.#name, code: "NEWER_FORMAT" },
      );
    }
    this.#unchecked = file.schema;
    this.report.startWith(file);
    this.schema = await withContents(file);
    await this.continueWith(file, end);
  }

  /** The same rows as before, in a file that has been rewritten. */
  async continueWith(file: ArchiveFile, end: number): Promise<void> {
    const { root } = file;
    const unused = root.unused + end - file.committedBytes;
    const resumed = { ...(await resume(file)), root: { ...root, unused } };
    this.#startPacker({ schema: this.schema as Schema, output: Output.after(file, end), spans: this.spans, resumed });
  }

  /** Throws if the caller asks for closer bounds than the archive has. */
  checkBounds(): void {
    const { schema } = this;
    if (!this.#unchecked || !schema) return;
    const maxError = this.#options.maxError?.(schema);
    for (const warning of checkSameBounds(this.#name, this.#unchecked, schema, maxError)) this.report.note(warning);
    this.#unchecked = undefined;
  }

  /** The batch in the archive's columns, which grow to hold it. If it does not suit, nothing changes. */
  admit(batch: Batch, source: string): Batch {
    const names = { source, archive: this.#name };
    const before = this.schema;
    const widened = widenSchema(before ?? batch.schema, batch, names);
    const admitted = withTypes(conform(batch, widened, names, this.#packer?.groups), batch.schema, before);
    this.report.compare(source, batch.schema, before ?? widened, widened);
    this.schema = admitted.schema;
    return admitted;
  }

  /** A batch that was admitted, in the columns that the archive has by now. */
  align(batch: Batch): Batch {
    return conform(batch, this.schema as Schema, { source: "A batch", archive: this.#name }, this.#packer?.groups);
  }

  /** The batch must have been admitted. */
  async add(given: Batch): Promise<void> {
    await this.#adoptSchema(given);
    const aligned = this.align(given);
    const isTimed = aligned.rows.time !== undefined && aligned.rate === undefined;
    const batch = this.#options.sort && isTimed ? { ...aligned, rows: inTimeOrder(aligned.rows) } : aligned;
    this.#input ??= {
      identified: new IdentifiedRows(this.#destination),
      sequenced: new SequencedRows(this.#destination),
    };
    const { identified, sequenced } = this.#input;
    if (this.#sorts && !(isTimed && (isDated(batch.schema) || (await this.#isOneRun(batch.rows, identified))))) {
      if (this.#late.length > 0) await this.#sortIn();
      this.#sorts = false;
    }
    await (isTimed && (isDated(batch.schema) || this.#sorts) ? identified : sequenced).add(batch);
    await this.#sink.write((this.#packer as Packer).output.take());
  }

  /** Later batches are of another input, which may repeat this one. */
  endInput(): void {
    this.#input?.sequenced.end();
    this.#input = undefined;
  }

  /** Writes all that waits, and a root, whose place it returns. Undefined if nothing has changed since the last. */
  async seal(): Promise<Place | undefined> {
    if (!this.#packer) return undefined;
    await this.#packer.helped();
    await this.#adoptSchema(undefined);
    if (this.#sorts && this.#packer.schema.time) await this.#sortIn();
    if (!this.#hasChanges) return undefined;
    this.#hasChanges = false;
    const place = this.#packer.commit();
    await this.#sink.write(this.#packer.output.take());
    this.report.follow(this.#packer);
    return place;
  }

  #startPacker(setting: PackerSetting): void {
    this.#use(new Packer({ ...setting, helpers: this.#options.helpers }));
  }

  #use(packer: Packer): void {
    this.report.follow(this.#packer);
    this.#packer = packer;
  }

  get #destination(): Destination {
    const packer = (): Packer => this.#packer as Packer;
    return {
      sender: this.#options.sender ?? "file",
      counts: this.report.counts,
      lacking: this.report.lacking,
      packer,
      stored: async () => new StoredRows(await this.written(), [...packer().pending, ...this.#lateRows()]),
      keep: (batch) => this.#keep(batch),
    };
  }

  #keep(batch: Batch): void {
    const packer = this.#packer as Packer;
    const { rows, isFine, rate } = batch;
    if (rows.count === 0) return;
    this.#hasChanges = true;
    const late = this.#sorts ? roughTimes(rows, 0).findLastIndex((time) => time < packer.latestTime) + 1 : 0;
    if (late > 0) {
      const own = sliceRows(rows, 0, late);
      packer.learnGroups(own);
      packer.latest.lateAmong(own);
      this.#late.push({ ...batch, rows: own });
    }
    const first = packer.rows;
    const paced = rate === undefined ? rows : { ...rows, time: rows.time?.map((_, row) => (first + row) / rate) };
    packer.add(sliceRows(paced, late), isFine);
  }

  #lateRows(): Rows[] {
    return this.#late.map((batch) => this.align(batch).rows);
  }

  /** The rows that are in blocks, as a file. */
  async written(place?: Place): Promise<ArchiveFile> {
    await this.#packer?.helped();
    const { output, schema, root } = this.#packer as Packer;
    output.placeAll();
    await this.#sink.write(output.take());
    const opening = { name: this.#name, source: this.#sink.source, version: output.version, schema };
    return ArchiveFile.at(opening, root, place ?? { offset: output.end, length: 0 });
  }

  /** All rows so far as a file, with nothing left waiting in the packer. */
  #checkpoint(): Promise<ArchiveFile> {
    return this.written((this.#packer as Packer).commit());
  }

  async #adoptSchema(batch: Batch | undefined): Promise<void> {
    const packer = this.#packer;
    const wanted = this.schema as Schema;
    this.checkBounds();
    const change = packer ? changeBetween(packer.schema, wanted) : "rows";
    if (packer && change !== "tracks" && change !== "rows") {
      const isStored = change === "roles" || (change === "notes" && packer.output.version === VERSION.archive);
      if (isStored) packer.addSchema(wanted);
      this.#hasChanges ||= isStored;
      packer.schema = wanted;
      return;
    }
    const maxError = this.#options.maxError?.(wanted);
    const spans =
      this.spans ?? (batch && hasShares(maxError) ? new SpanFinder().add(this.align(batch)).spans : undefined);
    const bounded = withBounds(wanted, maxError, spans, packer?.schema);
    await (packer ? this.#changeTo(bounded, change === "rows", spans) : this.#start(bounded, spans));
    this.schema = (this.#packer as Packer).schema;
    this.#hasChanges ||= packer !== undefined;
  }

  async #start(bounded: Schema, spans: Spans | undefined): Promise<void> {
    const schema = inFirstGeneration(bounded);
    this.#startPacker({ schema, spans, output: Output.forNewFile(schema) });
  }

  async #changeTo(wanted: Schema, codesAgain: boolean, spans: Spans | undefined): Promise<void> {
    const { output } = this.#packer as Packer;
    const file = await this.#checkpoint();
    if (!codesAgain) return this.#startPacker({ ...(await addTracks(file, output, wanted, spans)), output, spans });
    this.#use(await codeAgain(file, output, wanted, this.#sink.write));
    const recoded = await this.#checkpoint();
    this.report.countLateAnew(this.#packer as Packer);
    this.#startPacker({ schema: recoded.schema, output, spans, resumed: await resume(recoded) });
  }

  /** Elapsed times can be sorted only if they are of one run: no new row contradicts a stored one, and the clock never starts again. */
  async #isOneRun(rows: Rows, identified: IdentifiedRows): Promise<boolean> {
    if (this.rows === 0) return true;
    const { conflicting } = await identified.repeatsOfFile(rows);
    const file = await this.written();
    const isOne = conflicting === 0 && !startsAgain(file, await findMisplaced(file, await allBlocksOf(file), false));
    if (!isOne)
      this.report.note(
        `The times of ${this.#name} are no dates and start again, so its runs were not sorted into one.`,
      );
    return isOne;
  }

  async #sortIn(): Promise<void> {
    const packer = this.#packer as Packer;
    const { schema, groups, output } = packer;
    const isInOrder = isDated(schema) && packer.root.late === 0;
    if (isInOrder && this.#late.length === 0) return;
    const file = packer.pending.length > 0 ? await this.#checkpoint() : await this.written();
    const blocks = await allBlocksOf(file);
    const misplaced = await findMisplaced(file, blocks, isInOrder);
    if (misplaced.rows.length + this.#late.length === 0) return;
    const late = this.#lateRows().map((rows) => snapped(rows, schema, groups));
    const root = await mergeLateRows({ file, blocks, misplaced, late, output, write: this.#sink.write });
    await this.#sink.write(output.take());
    const opening = { name: this.#name, source: this.#sink.source, version: output.version, schema };
    const merged = ArchiveFile.at(opening, root, { offset: output.end, length: 0 });
    this.#late = [];
    this.#hasChanges = true;
    this.#startPacker({ schema, output, spans: this.spans, resumed: await resume(merged) });
    this.report.late = 0;
  }
}

/** Whether a late row has about the first time, as that of another run would. */
function startsAgain({ pages }: ArchiveFile, { rows }: Misplaced): boolean {
  const { count, earliest, latest } = extentOf(pages);
  const first = pages[0]?.earliest ?? earliest;
  const halfStep = (latest - earliest) / count / 2;
  return rows.some((own) => roughTimes(own, 0).some((time) => Math.abs(time - first) <= halfStep));
}
