// The result as files, and the command that gives the same rows.
import type { OutputFormat, ReadOptions } from "@mrpyca/io";
import type { Approximation } from "@mrpyca/series";
import { size } from "@mrpyca/workflow";
import { attempt } from "../page/attempt.js";
import { part } from "../page/dom.js";
import { asArgument, download, flagsOf, showCommands, stemOf } from "../page/take-away.js";
import type { Background } from "../work/background.js";
import type { Contents, Reader } from "../work/reader.js";
import type { Results } from "./results.js";
import type { Subject, Target } from "./subject.js";

export interface OpenFile {
  readonly contents: Contents;
  readonly options: ReadOptions;
  /** Holds the recording, to write its rows back. */
  readonly reader: Background<Reader>;
  /** The words of the command that makes the file, if it is none of the user's. */
  readonly madeBy?: readonly string[] | undefined;
}

const FORMATS = ["csv", "gpx", "geojson"] as const;

export class Downloads {
  readonly #file: OpenFile;
  readonly #subject: Subject;
  readonly #results: Results;
  readonly #target: () => Target;
  /** That of the last download, or at first a map's own. */
  #format: OutputFormat;
  #archive: { readonly result: Approximation; readonly blob: Blob | undefined } | undefined;
  #isPacking = false;
  #isClosed = false;

  constructor(file: OpenFile, subject: Subject, results: Results, target: () => Target) {
    const { name, decisions, geometry } = file.contents;
    this.#file = file;
    this.#subject = subject;
    this.#results = results;
    this.#target = target;
    this.#format = FORMATS.find((format) => format === decisions.format) ?? "csv";
    for (const format of FORMATS) {
      part(`download-${format}`).hidden = format !== "csv" && !geometry;
      part(`download-${format}`).onclick = () => attempt(() => this.#downloadRows(format));
    }
    part("download-archive").onclick = () => download(`${stemOf(name)}.simplified.mrp`, this.#archive?.blob as Blob);
    part("download-mrp").onclick = () => attempt(() => this.#downloadPyramid());
  }

  /** The archive is made as soon as there is a result, since its size is shown. */
  update(): void {
    if (this.#isClosed) return;
    const { current, final } = this.#results;
    const isPacked = final && this.#archive?.result === current;
    const blob = isPacked ? this.#archive?.blob : undefined;
    for (const format of FORMATS) part<HTMLButtonElement>(`download-${format}`).disabled = !final;
    part<HTMLButtonElement>("download-archive").disabled = !blob;
    part("download-archive").textContent = blob ? `Archive, ${size(blob.size)}` : "Archive";
    if (final && current && !isPacked && !this.#isPacking) this.#pack(current);
  }

  showCommand(): void {
    const { contents, options, madeBy } = this.#file;
    const to = this.#format === contents.decisions.format ? undefined : this.#format;
    const flags = flagsOf({ ...this.#subject.settingsFor(this.#target()), to, ...options });
    showCommands([...(madeBy ? [madeBy] : []), ["simplify", asArgument(contents.name), ...flags]]);
  }

  close(): void {
    this.#isClosed = true;
  }

  get #isPerpendicular(): boolean {
    return this.#subject.shaping.cost === "perpendicular";
  }

  async #pack(result: Approximation): Promise<void> {
    let blob: Blob | undefined;
    this.#isPacking = true;
    await attempt(async () => {
      blob = await this.#file.reader.run("Packing the result", "pack", [result.indices, this.#isPerpendicular]);
    });
    this.#isPacking = false;
    this.#archive = { result, blob };
    this.update();
  }

  async #downloadRows(format: OutputFormat): Promise<void> {
    const { indices } = this.#results.current as Approximation;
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
