// What a search has learnt of its archives besides matches. It outlasts each batch of them.
import type { InputError } from "@mrpyca/series";
import { toPlainError } from "@mrpyca/series/internal";
import { kindedOf } from "./admit.js";
import type { OpenArchive } from "./open-batches.js";
import { type ArchiveCounts, distinctLayouts, INITIAL_STATE, sumOfCounts } from "./search-state.js";
import type { Subject } from "./subject.js";

/** Of an archive that has the query's channels. */
interface Searched {
  readonly longest: number;
  readonly warnings: readonly string[];
}

export class ArchiveCounter {
  /** Without the archives that are open, whose bytes and warnings still grow. */
  #settled: ArchiveCounts = sumOfCounts([INITIAL_STATE]);
  #open: readonly OpenArchive[] = [];
  #layouts: ArchiveCounts["layouts"] = [];
  readonly #searched = new Map<number, Searched>();
  /** Why each of the others was not searched. */
  readonly #lacking = new Map<number, string[]>();
  readonly #unreadable: ArchiveCounts["unreadable"][number][] = [];

  /** Those of the present batch that have not been left out. */
  get open(): readonly OpenArchive[] {
    return this.#open;
  }

  get counts(): ArchiveCounts {
    return { ...this.#sum(), unreadable: [...this.#unreadable] };
  }

  addBatch(archives: readonly OpenArchive[]): void {
    this.#settled = this.#sum();
    this.#searched.clear();
    this.#lacking.clear();
    this.#setOpen(archives);
  }

  addSearched(position: number, subjects: readonly Subject[], warnings: readonly string[]): void {
    const longest = subjects.reduce((most, { sensor }) => Math.max(most, sensor.rows), 0);
    this.#searched.set(position, { longest, warnings });
  }

  addLacking(position: number, warning: string): void {
    this.#lacking.set(position, [warning]);
  }

  leaveOut(position: number, error: InputError): void {
    this.#unreadable.push({ position, error: toPlainError(error) });
    this.#searched.delete(position);
    this.#setOpen(this.#open.filter((archive) => archive.position !== position));
  }

  #setOpen(archives: readonly OpenArchive[]): void {
    this.#open = archives;
    this.#layouts = distinctLayouts(archives.map(({ file }) => kindedOf(file)));
  }

  #sum(): ArchiveCounts {
    const warningsOf = ({ position, file }: OpenArchive): ArchiveCounts["warnings"] =>
      [...(this.#searched.get(position)?.warnings ?? this.#lacking.get(position) ?? []), ...file.warnings].map(
        (text) => ({ position, text }),
      );
    const present = {
      bytesRead: this.#open.reduce((sum, { file, readBefore }) => sum + file.source.bytesRead - readBefore, 0),
      bytesTotal: this.#open.reduce((sum, { file }) => sum + file.size, 0),
      warnings: this.#open.flatMap(warningsOf),
      layouts: this.#layouts,
      searched: this.#searched.size,
      longest: Math.max(0, ...Array.from(this.#searched.values(), ({ longest }) => longest)),
      unreadable: [],
    };
    return sumOfCounts([this.#settled, present]);
  }
}
