// What a writer has to tell of the rows that it was given.
import { counted, show, showList, showOption } from "@mrpyca/series/internal";
import type { ArchiveFile } from "../read/archive-file.js";
import { type Column, isChannel, type Schema } from "../schema.js";
import { countAlike, describeTime } from "./convert-times.js";
import type { Counts } from "./destination.js";
import type { Packer } from "./packer.js";

export class AppendReport {
  readonly counts: Counts = { skipped: 0, conflicting: 0, runs: 0 };
  readonly #notes: string[] = [];
  /** The columns that some input lacked. */
  readonly lacking: Set<string> = new Set();
  /** The rows that the archive had at the start. */
  rowsBefore = 0;
  /** New rows that are stored after later ones. */
  late = 0;
  readonly #name: string;
  readonly #sources = new Set<string>();
  readonly #added = new Set<string>();
  readonly #converted = new Set<string>();
  #before: ArchiveFile | undefined;
  #last: { packer: Packer; late: number } | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  startWith(file: ArchiveFile): void {
    this.#before = file;
    this.rowsBefore = file.rows;
  }

  /** Takes in what a packer has met since it was last asked. */
  follow(packer: Packer | undefined): void {
    if (!packer) return;
    this.late += packer.late - (this.#last?.packer === packer ? this.#last.late : 0);
    this.#last = { packer, late: packer.late };
  }

  /** The packer has coded all rows again, perhaps in other groups, so earlier counts no longer hold. */
  countLateAnew(packer: Packer): void {
    this.late = Math.min(this.late, packer.late);
    this.#last = { packer, late: packer.late };
  }

  /** Of a batch in `given` columns, which took the archive from `before` to `after`. Among many inputs, the first of a kind is named. */
  compare(source: string, given: Schema, before: Schema, after: Schema): void {
    const own = new Set(given.columns.map(({ name }) => name));
    const lacking = before.columns.filter(
      ({ role, name }) => role !== "time" && !own.has(name) && !this.lacking.has(name),
    );
    const added = after.columns.slice(before.columns.length);
    const isNewInput = !this.#sources.has(source);
    this.#sources.add(source);
    for (const { name } of lacking) this.lacking.add(name);
    if (added.length > 0) this.note(`${source} adds ${listed(added)} to ${this.#name}, empty in the rows before.`);
    // An input that is read a second time lacks what later ones have added, and that has been said.
    if (lacking.length > 0 && (isNewInput || !lacking.every(({ name }) => this.#added.has(name)))) {
      const advice = added.some(isChannel) ? ` If a column was renamed, give ${showOption("rename", "NEW=OLD")}.` : "";
      this.note(`${source} lacks ${listed(lacking)} of ${this.#name}, left empty in its rows.${advice}`);
    }
    for (const { name } of added) this.#added.add(name);
    const [its, stored] = [given, before].map(({ time }) => describeTime(time));
    if (its !== stored && !countAlike(given.time, before.time) && !this.#converted.has(its)) {
      this.#converted.add(its);
      this.note(`${source} has ${its}, which were converted to the ${stored} of ${this.#name}.`);
    }
  }

  get warnings(): string[] {
    const { conflicting, runs } = this.counts;
    const name = this.#name;
    const packer = this.#last?.packer;
    const warnings = [...this.#notes, ...(this.#before?.warnings ?? [])];
    if (conflicting > 0) {
      warnings.push(
        `${counted(conflicting, "new row")} had the time of a row in ${name} but other values. Both were kept.`,
      );
    }
    if (runs > 0) {
      warnings.push(
        `The times of ${name} are no dates, and step back at the new rows, so those are stored as ${runs > 1 ? `${runs} further runs` : "another run"}. ` +
          `If they are late rows of the same run, append them again with ${showOption("sort")}.`,
      );
    }
    const runsNewestFirst = this.rowsBefore === 0 && 2 * this.late > (packer?.rows ?? 0);
    if (this.late > 0 && !runsNewestFirst) {
      warnings.push(
        `${counted(this.late, "row")} came late, and ${name} has later times before ${this.late > 1 ? "them" : "it"}. ` +
          `Packing with ${showOption("sort")} puts late rows in their place.`,
      );
    }
    if (this.#before && packer && packer.output.version > this.#before.version) {
      warnings.push(
        `${name} now has format version ${packer.output.version}, which it needed for this. An older mrpyca cannot read it.`,
      );
    }
    return warnings;
  }

  note(warning: string): void {
    if (!this.#notes.includes(warning)) this.#notes.push(warning);
  }
}

function listed(columns: readonly Column[]): string {
  return `the ${columns.length > 1 ? "columns" : "column"} ${showList(columns.map(({ name }) => show(name)))}`;
}

/** For a caller to whom the order of the stored rows makes no difference. */
export function isLateRowsWarning(warning: string): boolean {
  return /^[\d,]+ rows? came late/.test(warning);
}
