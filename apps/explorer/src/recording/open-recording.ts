// A file that is read whole, and read again whenever the user says to read it differently.
import type { ReadOptions } from "@mrpyca/io";
import { isCurve } from "@mrpyca/workflow";
import type { Address } from "../page/address.js";
import { attempt } from "../page/attempt.js";
import { part } from "../page/dom.js";
import { showError } from "../page/status.js";
import { type OnMove, Stage } from "../stage/stage.js";
import { type Background, inBackground } from "../work/background.js";
import type { TableEntry } from "../work/entries.js";
import type { Reader } from "../work/reader.js";
import { offerColumns } from "./columns.js";
import type { OpenFile } from "./downloads.js";
import { showReading, showReadOptions } from "./reading.js";
import { Simplifier } from "./simplifier.js";

export class OpenRecording {
  readonly #entry: TableEntry;
  readonly #onMove: OnMove;
  readonly #curve = part<HTMLInputElement>("curve");
  /** The reader that is at work. */
  #reading: Background<Reader> | undefined;
  #open: { readonly file: OpenFile; readonly simplifier: Simplifier; readonly stage: Stage } | undefined;
  /** Where to go once the file has been read. */
  #firstAddress: Address = {};

  constructor(entry: TableEntry, onMove: OnMove) {
    this.#entry = entry;
    this.#onMove = onMove;
    this.#read(entry.reading);
  }

  goTo(address: Address): void {
    this.#firstAddress = address;
    this.#open?.stage.goTo(address);
  }

  close(): void {
    this.#reading?.cancel();
    this.#reading = undefined;
    this.#open?.stage.close();
    this.#open?.file.reader.cancel();
  }

  /** What is open stays so until this has succeeded. If it fails, the forms go back to how that was read. */
  async #read(reading: ReadOptions): Promise<void> {
    const reread = (changed: ReadOptions): Promise<void> => this.#read(changed);
    const entry = { ...this.#entry, reading };
    const reader = inBackground("reader", entry);
    this.#reading?.cancel();
    this.#reading = reader;
    part("invitation").textContent = "Reading…";
    showError();
    showReadOptions(reading, reread);
    const isRead = await attempt(async () => {
      this.#show({ entry, contents: await reader.run("Reading", "contents", []), reader });
    });
    if (this.#reading !== reader) return;
    this.#reading = undefined;
    if (!isRead) reader.cancel();
    part("invitation").textContent = "Drop a recording here";
    const file = this.#open?.file;
    showReading(file?.contents);
    if (!file) return;
    offerColumns(file.contents, file.entry.reading, reread);
    if (!isRead) showReadOptions(file.entry.reading, reread);
  }

  #show(file: OpenFile): void {
    const { contents } = file;
    const earlier = this.#open?.file;
    const wasCurve = earlier !== undefined && this.#curve.checked;
    Object.assign(this.#curve, { checked: isCurve(contents, wasCurve), onchange: () => this.#restart(file) });
    part("curve-choice").hidden = contents.geometry !== undefined || contents.series.channels.length < 2;
    document.body.classList.add("open");
    this.#restart(file);
    earlier?.reader.cancel();
  }

  /** The place and the size stay as they were, as far as they can. */
  #restart(file: OpenFile): void {
    const earlier = this.#open;
    const address = earlier?.stage.address ?? this.#firstAddress;
    earlier?.stage.close();
    const simplifier = new Simplifier(file, this.#curve.checked, earlier?.simplifier.target);
    const stage = new Stage(simplifier, this.#onMove);
    this.#open = { file, simplifier, stage };
    stage.goTo(address, earlier !== undefined);
  }
}
