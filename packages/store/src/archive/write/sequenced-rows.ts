// Leaves out of one input the rows that the archive has already, where they have no time or one that restarts with each run.
import type { Batch } from "../batch.js";
import { storedBounds } from "../read/request.js";
import { compareTimes, extentOfRows, joinRows, type Rows, sliceRows } from "../rows.js";
import { conform } from "./conform.js";
import type { Destination } from "./destination.js";
import { LiveClock } from "./live-clock.js";
import { lastRowOf, type Replayed, replayFrom, replayOfTimed, replayOfUntimed } from "./replays.js";
import { twinsIn } from "./same-row.js";

/** In one batch of a live source, so many places where the clock steps back are tried as the start of a replay. */
const MOST_REPLAYS = 16;

export class SequencedRows {
  readonly #into: Destination;
  readonly #clock = new LiveClock();
  /** Whether the next row may be the first of a replay, wherever its clock stands. */
  #mayReplay = true;
  /** In a replay, the stored row that comes next; or while it may yet prove to be another run, its rows. */
  #next: number | undefined;
  #undecided: Batch | undefined;

  constructor(into: Destination) {
    this.#into = into;
  }

  async add(given: Batch): Promise<void> {
    const isTimed = given.rows.time !== undefined && given.rate === undefined;
    const isLive = isTimed && this.#into.sender !== "file";
    const held = this.#undecided && conform(this.#undecided, given.schema, { source: "A run", archive: "its rest" });
    let rows = held ? joinRows([held.rows, given.rows]) : given.rows;
    this.#undecided = undefined;
    this.#clock.startBatch();
    for (let tries = 0; rows.count > 0; tries++) {
      const passed = this.#mayReplay
        ? await this.#passReplay({ ...given, rows }, isTimed, isLive)
        : this.#keepNew({ ...given, rows }, isLive && tries < 2 * MOST_REPLAYS);
      rows = sliceRows(rows, passed);
    }
  }

  /** Rows that replay stored ones up to the input's end are repeats. */
  end(): void {
    this.#into.counts.skipped += this.#undecided?.rows.count ?? 0;
    this.#undecided = undefined;
  }

  /** Returns how many rows were kept: all, or if the clock `isWatched`, those until it steps back. */
  #keepNew(batch: Batch, isWatched: boolean): number {
    const { rows } = batch;
    const count = isWatched ? this.#clock.followUntilStepBack(rows) : rows.count;
    this.#into.keep({ ...batch, rows: sliceRows(rows, 0, count) });
    this.#mayReplay = count < rows.count;
    return count;
  }

  /** Returns how many rows were left out, or are held back. */
  async #passReplay(batch: Batch, isTimed: boolean, isLive: boolean): Promise<number> {
    const { rows } = batch;
    const mayBeStored = !isTimed || extentOfRows(sliceRows(rows, 0, 1)).latest <= this.#into.packer().latestTime;
    const { length, next, isOpen } = mayBeStored
      ? await this.#replayAtStart(rows, isTimed, isLive)
      : ({ length: 0 } as Replayed);
    if (isOpen) {
      this.#undecided = batch;
      return rows.count;
    }
    if (length === 0 && isTimed && mayBeStored) await this.#noteNewRun(rows);
    this.#into.counts.skipped += length;
    this.#next = next;
    const staysAtItsTime =
      length > 0 && length < rows.count && isTimed && compareTimes(rows, length - 1, rows, length) === 0;
    this.#mayReplay = next !== undefined || (length > 0 && isLive && !staysAtItsTime);
    return length;
  }

  async #replayAtStart(rows: Rows, isTimed: boolean, isLive: boolean): Promise<Replayed> {
    const packer = this.#into.packer();
    if (packer.rows === 0) return { length: 0 };
    const twins = twinsIn(packer.schema, packer.groups);
    const comparison = { rows, isTimed, twins, stored: await this.#into.stored(), bounds: storedBounds(packer) };
    if (this.#next !== undefined) return replayFrom(comparison, this.#next);
    return isTimed ? replayOfTimed(comparison, isLive) : replayOfUntimed(comparison);
  }

  async #noteNewRun(rows: Rows): Promise<void> {
    const { counts } = this.#into;
    this.#clock.restart();
    if (rows.groups && !this.#into.packer().groups.has(rows.groups[0] as string)) return;
    const last = await lastRowOf(await this.#into.stored());
    const order = compareTimes(rows, 0, last, 0);
    if (order < 0) counts.runs++;
    else if (order === 0 && rows.groups?.[0] === last.groups?.[0]) counts.conflicting++;
  }
}
