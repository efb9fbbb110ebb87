// Leaves out of one input the rows that the archive has already, where a time and a group identify a row.
import type { Batch } from "../batch.js";
import { type Cell, extentOfRows, type Rows, roughTimes, withoutRows } from "../rows.js";
import type { Destination } from "./destination.js";
import { LiveClock } from "./live-clock.js";
import { type Eligible, findRepeats, findResent, type Repeats } from "./repeats-by-time.js";
import { twinsIn } from "./same-row.js";

const NO_REPEATS: Repeats = { repeated: [], twins: new Set(), conflicting: 0 };

export class IdentifiedRows {
  readonly #into: Destination;
  /** The rows that the archive had before the input began, and the ones among them that its last rows matched. */
  readonly #before: number;
  #taken: ReadonlySet<number> | undefined;
  readonly #clock = new LiveClock();

  constructor(into: Destination) {
    this.#into = into;
    this.#before = into.packer().rows;
  }

  async add(given: Batch): Promise<void> {
    const { sender, counts } = this.#into;
    const resent = sender === "pipe" ? findResent(given.rows, twinsIn(given.schema)) : [];
    const rows = withoutRows(given.rows, resent);
    const { repeated, twins, conflicting } = await (sender === "file"
      ? this.repeatsOfFile(rows)
      : this.#repeatsOfLive(rows));
    this.#taken = twins;
    counts.skipped += resent.length + repeated.length;
    counts.conflicting += conflicting;
    this.#into.keep({ ...given, rows: withoutRows(rows, repeated) });
  }

  /** Among the rows from before the input. */
  async repeatsOfFile(rows: Rows): Promise<Repeats> {
    const suspects = this.#before > 0 ? await this.#suspectsIn(rows) : [];
    return this.#find(rows, suspects, { stop: this.#before, taken: this.#taken });
  }

  /** A row may repeat any before it. But one that goes on with a coarse timestamp is held to the rows as one of a file is. */
  async #repeatsOfLive(rows: Rows): Promise<Repeats> {
    this.#clock.startBatch();
    const continuing = this.#clock.followAll(rows);
    const suspects = await this.#suspectsIn(rows);
    const going = suspects.filter((row) => continuing.has(row));
    const others = suspects.filter((row) => !continuing.has(row));
    const early = await this.#find(rows, going, { stop: this.#before, taken: this.#taken });
    const any = await this.#find(rows, others, { stop: Number.POSITIVE_INFINITY });
    const stillTaken = going.length === rows.count ? (this.#taken ?? []) : [];
    return {
      repeated: [...early.repeated, ...any.repeated].sort((a, b) => a - b),
      twins: new Set([...stillTaken, ...early.twins, ...any.twins]),
      conflicting: early.conflicting + any.conflicting,
    };
  }

  async #find(rows: Rows, suspects: readonly number[], eligible: Eligible): Promise<Repeats> {
    if (suspects.length === 0 || eligible.stop === 0) return NO_REPEATS;
    const { schema, groups } = this.#into.packer();
    return findRepeats(
      rows,
      suspects,
      await this.#into.stored(),
      twinsIn(schema, groups, this.#into.lacking),
      eligible,
    );
  }

  /** The rows that are no later than the latest of their group. */
  async #suspectsIn(rows: Rows): Promise<number[]> {
    const packer = this.#into.packer();
    if (extentOfRows(rows).earliest > packer.latestTime) return [];
    const times = roughTimes(rows, 0);
    await this.#learnLatest(rows, times);
    const suspects: number[] = [];
    for (let row = 0; row < rows.count; row++) {
      if (times[row] <= packer.latestTime && times[row] <= (packer.latest.of(rows.groups?.[row]) ?? Number.NaN))
        suspects.push(row);
    }
    return suspects;
  }

  /** Looks up the latest stored time of each group that has rows from before the archive's end. */
  async #learnLatest({ groups }: Rows, times: Float64Array): Promise<void> {
    const packer = this.#into.packer();
    const unknown = new Set<Cell | undefined>();
    for (let row = 0; row < times.length; row++) {
      const group = groups?.[row];
      if (times[row] > packer.latestTime || packer.latest.of(group) !== undefined) continue;
      if (group === undefined || packer.groups.has(group as string)) unknown.add(group);
    }
    if (unknown.size === 0) return;
    for (const [group, time] of await (await this.#into.stored()).latestOf(unknown)) packer.latest.raise(group, time);
  }
}
