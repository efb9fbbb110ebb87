// A file that is read whole, and read again whenever the user says to read it differently.
import type { ReadOptions } from "@mrpyca/io";
import { isCurve } from "@mrpyca/workflow";
import type { Address } from "../page/address.js";
import { attempt } from "../page/attempt.js";
import { part } from "../page/dom.js";
import type { Navigation, Shown } from "../page/shown.js";
import { showError } from "../page/status.js";
import { type Background, inBackground } from "../work/background.js";
import type { Reader } from "../work/reader.js";
import { offerColumns } from "./columns.js";
import type { OpenFile } from "./downloads.js";
import { Explorer } from "./explorer.js";
import { showReading, showReadOptions } from "./reading.js";

export interface Given {
  readonly file: File;
  readonly options: ReadOptions;
  readonly madeBy?: OpenFile["madeBy"];
}

export class OpenRecording implements Shown {
  readonly #given: Given;
  readonly #navigation: Navigation;
  readonly #curve = part<HTMLInputElement>("curve");
  /** The reader that is at work. */
  #reading: Background<Reader> | undefined;
  #open: OpenFile | undefined;
  #explorer: Explorer | undefined;

  constructor(given: Given, navigation: Navigation) {
    this.#given = given;
    this.#navigation = navigation;
    document.body.classList.add("recording");
    part("file-name").textContent = given.file.name;
    this.#read(given.options);
  }

  goTo(address: Address): void {
    this.#explorer?.goTo(address);
  }

  close(): void {
    this.#reading?.cancel();
    this.#reading = undefined;
    this.#explorer?.close();
    this.#open?.reader.cancel();
  }

  /** What is open stays so until this has succeeded. */
  async #read(options: ReadOptions): Promise<void> {
    const reread = (changed: ReadOptions): Promise<void> => this.#read(changed);
    const reader = inBackground("reader", this.#given.file, options);
    this.#reading?.cancel();
    this.#reading = reader;
    part("invitation").textContent = "Reading…";
    showError();
    showReadOptions(options, reread);
    const isRead = await attempt(async () => {
      const contents = await reader.run("Reading", "contents", []);
      this.#explore({ contents, options, reader, madeBy: this.#given.madeBy });
    });
    if (this.#reading !== reader) return;
    this.#reading = undefined;
    if (!isRead) reader.cancel();
    part("invitation").textContent = "Drop a recording here";
    showReading(this.#open?.contents);
    if (this.#open) offerColumns(this.#open.contents, this.#open.options, reread);
  }

  #explore(file: OpenFile): void {
    const { contents } = file;
    const earlier = this.#open;
    const mayBeCurve = !contents.geometry && contents.series.channels.length > 1;
    const wasCurve = earlier !== undefined && this.#curve.checked;
    Object.assign(this.#curve, { checked: isCurve(contents, wasCurve), onchange: () => this.#restart(file) });
    part("curve-choice").hidden = !mayBeCurve;
    document.body.classList.add("open");
    this.#restart(file);
    this.#open = file;
    earlier?.reader.cancel();
  }

  /** The place and the size stay as they were. */
  #restart(file: OpenFile): void {
    const earlier = this.#explorer;
    const start = {
      curve: this.#curve.checked,
      address: earlier?.address ?? this.#navigation.address,
      target: earlier?.target,
    };
    earlier?.close();
    this.#explorer = undefined;
    this.#explorer = new Explorer(file, start, this.#navigation.onMove);
  }
}
