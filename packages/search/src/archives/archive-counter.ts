// What a search has learnt of its archives besides matches. It outlasts each batch of them.
import { kindedOf } from "./admit.js";
import type { OpenBatch } from "./open-batches.js";
import { distinctLists, type SearchState } from "./search-state.js";
import type { Subject } from "./subject.js";

type Counts = Pick<SearchState, "bytesRead" | "bytesTotal" | "warnings" | "lists" | "searched" | "longest">;

export class ArchiveCounter {
  /** Without the bytes and the warnings of the files that are open, which still grow. */
  #settled: Counts = { bytesRead: 0, bytesTotal: 0, warnings: [], lists: [], searched: 0, longest: 0 };
  #open: OpenBatch["archives"] = [];

  get counts(): Counts {
    const { bytesRead, bytesTotal, warnings } = this.#settled;
    return {
      ...this.#settled,
      bytesRead: this.#open.reduce((sum, { file, readBefore }) => sum + file.source.bytesRead - readBefore, bytesRead),
      bytesTotal: this.#open.reduce((sum, { file }) => sum + file.size, bytesTotal),
      warnings: [...warnings, ...this.#open.flatMap(({ file }) => file.warnings)],
    };
  }

  addBatch({ archives }: OpenBatch): void {
    const { counts } = this;
    const lists = distinctLists([...counts.lists, ...archives.map(({ file }) => kindedOf(file).names)]);
    this.#settled = { ...counts, lists };
    this.#open = archives;
  }

  /** For an archive that has the query's channels. */
  addSearched(subjects: readonly Subject[], warnings: readonly string[]): void {
    const settled = this.#settled;
    this.#settled = {
      ...settled,
      warnings: warnings.length > 0 ? [...settled.warnings, ...warnings] : settled.warnings,
      searched: settled.searched + 1,
      longest: subjects.reduce((most, { sensor }) => Math.max(most, sensor.rows), settled.longest),
    };
  }
}
