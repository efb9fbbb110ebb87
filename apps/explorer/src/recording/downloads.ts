// The result as files, and the command that gives the same rows.
import type { OutputFormat } from "@mrpyca/io";
import type { Approximation } from "@mrpyca/series";
import { size } from "@mrpyca/workflow";
import { attempt } from "../page/attempt.js";
import { showCommands } from "../page/commands.js";
import { part, setText } from "../page/dom.js";
import { download, stemOf } from "../page/download.js";
import type { Background } from "../work/background.js";
import type { TableEntry } from "../work/entries.js";
import type { Contents, Reader } from "../work/reader.js";
import type { Results } from "./results.js";
import type { Subject, Target } from "./subject.js";

export interface OpenFile {
  readonly entry: TableEntry;
  readonly contents: Contents;
  /** Holds the recording, to write its rows back. */
  readonly reader: Background<Reader>;
}

const FORMATS = ["csv", "gpx", "geojson"] as const;

/** A download can be asked for at any time, and then waits for the result. */
export class Downloads {
  readonly #file: OpenFile;
  readonly #subject: Subject;
  readonly #results: Results;
  readonly #target: () => Target;
  /** That of the last download, or at first a map's own. */
  #format: OutputFormat;
  /** It has no blob if its packing was stopped. */
  #archive: { readonly result: Approximation; readonly blob: Blob | undefined } | undefined;
  #isPacking = false;
  #isClosed = false;

  constructor(file: OpenFile, subject: Subject, results: Results, target: () => Target) {
    const { decisions, geometry } = file.contents;
    this.#file = file;
    this.#subject = subject;
    this.#results = results;
    this.#target = target;
    this.#format = FORMATS.find((format) => format === decisions.format) ?? "csv";
    for (const format of FORMATS) {
      part(`download-${format}`).hidden = format !== "csv" && !geometry;
      part(`download-${format}`).onclick = () => attempt(() => this.#downloadRows(format));
    }
    part("download-archive").onclick = () => attempt(() => this.#downloadArchive());
    part("download-mrp").onclick = () => attempt(() => this.#downloadPyramid());
  }

  /** The archive is made as soon as there is a result, since its size is shown. */
  update(): void {
    if (this.#isClosed) return;
    const { current, final } = this.#results;
    const isPacked = final && this.#archive?.result === current;
    const blob = isPacked ? this.#archive?.blob : undefined;
    setText(part("download-archive"), blob ? `Archive, ${size(blob.size)}` : "Archive");
    if (final && current && !isPacked && !this.#isPacking) attempt(() => this.#pack(current));
  }

  showCommand(): void {
    const { entry, contents } = this.#file;
    const to = this.#format === contents.decisions.format ? undefined : this.#format;
    const options = { ...this.#subject.settingsFor(this.#target()), to, ...entry.reading };
    const simplify = { name: "simplify", inputs: [entry.argument], options };
    showCommands("command", entry.madeBy ? [entry.madeBy, simplify] : [simplify]);
  }

  close(): void {
    this.#isClosed = true;
  }

  get #isPerpendicular(): boolean {
    return this.#subject.shaping.cost === "perpendicular";
  }

  async #pack(result: Approximation): Promise<Blob> {
    let blob: Blob | undefined;
    this.#isPacking = true;
    try {
      blob = await this.#file.reader.run("Packing the result", "pack", [result.indices, this.#isPerpendicular]);
      return blob;
    } finally {
      this.#isPacking = false;
      this.#archive = { result, blob };
      this.update();
    }
  }

  async #downloadArchive(): Promise<void> {
    const result = await this.#results.solved();
    const packed = this.#archive?.result === result ? this.#archive.blob : undefined;
    download(`${stemOf(this.#file.contents.name)}.simplified.mrp`, packed ?? (await this.#pack(result)));
  }

  async #downloadRows(format: OutputFormat): Promise<void> {
    const { indices } = await this.#results.solved();
    this.#format = format;
    this.showCommand();
    const blob = await this.#file.reader.run("Writing the rows", "write", [indices, this.#isPerpendicular, format]);
    download(`${stemOf(this.#file.contents.name)}.simplified.${format}`, blob);
  }

  async #downloadPyramid(): Promise<void> {
    const { name, series, geometry } = this.#file.contents;
    const pyramid = await this.#results.buildPyramid();
    const blob = await this.#results.worker.run("Writing the pyramid", "writePyramid", [pyramid, geometry && series]);
    download(`${stemOf(name)}.pyramid.mrp`, blob);
  }
}
