// The rows of several inputs in order of time. Only those whose times overlap are open together.
import type { Batch } from "../batch.js";
import { compareMoments, type Moment, momentAt, roughOf } from "../moments.js";
import { appendTo, type Cell, joinRows, pickRows, type Rows, sliceRows } from "../rows.js";
import { type Twins, twinsIn } from "./same-row.js";

/** Steps are even if they differ by no more than this share. */
const UNEVENNESS = 0.01;

export interface TimedInput {
  /** The time of its first row. */
  readonly first: Moment;
  open(): AsyncIterable<Batch>;
}

export interface MergeOptions {
  /** Gives a batch in the columns that the archive has by now. */
  align(batch: Batch): Batch;
  /** The columns that some input lacks. */
  readonly lacking: ReadonlySet<string>;
  /** Told of each row that is left out, since another input has it. */
  onRepeat(): void;
  /** Told of each row whose time and group another input has too, with other values. */
  onConflict(): void;
  /** Told where inputs take turns at uneven steps, as two runs on clocks of their own would. */
  onUnevenStep?(): void;
}

interface Cursor {
  readonly batches: AsyncIterator<Batch>;
  batch: Batch;
  at: number;
}

/** A row of the current time that has been given out, with the inputs that are known to have it. */
interface Taken {
  readonly batch: Batch;
  readonly row: number;
  readonly inputs: Cursor[];
}

/** Each input keeps its own order. A row that is in several inputs comes once. */
export async function* mergeByTime(inputs: readonly TimedInput[], options: MergeOptions): AsyncIterable<Batch> {
  const waiting = [...inputs].sort((a, b) => compareMoments(a.first, b.first));
  const merger = new Merger(options);
  let open: Cursor[] = [];
  while (waiting.length + open.length > 0) {
    const isDue = ({ first }: TimedInput): boolean =>
      open.every((cursor) => compareMoments(first, headOf(cursor)) <= 0);
    while (waiting.length > 0 && isDue(waiting[0])) {
      const batches = (waiting.shift() as TimedInput).open()[Symbol.asyncIterator]();
      const batch = await nextOf(batches);
      if (batch) open.push({ batches, batch, at: 0 });
    }
    for (const cursor of open) cursor.batch = options.align(cursor.batch);
    if (open.length > 0) yield merger.take(open, waiting[0]?.first);
    open = await refilled(open);
  }
}

async function nextOf(batches: AsyncIterator<Batch>): Promise<Batch | undefined> {
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    if (next.value.rows.count > 0) return next.value;
  }
  return undefined;
}

/** Without those that have ended. */
async function refilled(open: readonly Cursor[]): Promise<Cursor[]> {
  const going: Cursor[] = [];
  for (const cursor of open) {
    const isUsedUp = cursor.at === cursor.batch.rows.count;
    const batch = isUsedUp ? await nextOf(cursor.batches) : cursor.batch;
    if (batch) going.push(isUsedUp ? Object.assign(cursor, { batch, at: 0 }) : cursor);
  }
  return going;
}

function headOf({ batch, at }: Cursor): Moment {
  return momentAt(batch.rows, at);
}

class Merger {
  readonly #options: MergeOptions;
  /** The time of the last row, the step to it, and the rows of that time by group. */
  #now: Moment | undefined;
  #step = Number.NaN;
  readonly #taken = new Map<Cell | undefined, Taken[]>();

  constructor(options: MergeOptions) {
    this.#options = options;
  }

  /** Until a cursor has run out, or another input is due. */
  take(open: readonly Cursor[], due: Moment | undefined): Batch {
    const { batch } = open[0];
    const twins = twinsIn(batch.schema, undefined, this.#options.lacking);
    const starts = open.map(({ at }) => at);
    const offsets = open.map(
      (_, i) => open.slice(0, i).reduce((sum, each) => sum + each.batch.rows.count - each.at, 0) - starts[i],
    );
    const order: number[] = [];
    while (open.every((cursor) => cursor.at < cursor.batch.rows.count)) {
      const cursor = this.#nextOf(open);
      if (due && compareMoments(due, headOf(cursor)) <= 0) break;
      const first = cursor.at;
      const passed = open.length === 1 ? this.#passAlone(cursor, due) : 0;
      if (passed === 0 && this.#isNew(cursor, open, twins)) order.push(offsets[open.indexOf(cursor)] + first);
      for (let row = first; row < first + passed; row++) order.push(offsets[0] + row);
      cursor.at += Math.max(1, passed);
    }
    const rest = joinRows(open.map((cursor, i) => sliceRows(cursor.batch.rows, starts[i])));
    const isInOrder = open.length === 1 && order.length === open[0].at - starts[0];
    const rows: Rows = isInOrder ? sliceRows(rest, 0, order.length) : pickRows(rest, order);
    return { ...batch, rows, isJoined: true, isFine: open.some((cursor) => cursor.batch.isFine) };
  }

  /** The earliest; but before the time changes, any that is still at the current one. */
  #nextOf(open: readonly Cursor[]): Cursor {
    const now = this.#now;
    const current = now && open.find((cursor) => compareMoments(headOf(cursor), now) === 0);
    return current ?? open.reduce((best, cursor) => (compareMoments(headOf(cursor), headOf(best)) < 0 ? cursor : best));
  }

  /** How many rows of a lone input need no comparing, since no other input has their time. */
  #passAlone({ batch, at }: Cursor, due: Moment | undefined): number {
    const { rows } = batch;
    if (this.#now && compareMoments(momentAt(rows, at), this.#now) === 0) return 0;
    let stop = due ? at : rows.count;
    while (stop < rows.count && compareMoments(momentAt(rows, stop), due as Moment) < 0) stop++;
    this.#now = undefined;
    this.#step = Number.NaN;
    this.#taken.clear();
    return stop - at;
  }

  #isNew(cursor: Cursor, open: readonly Cursor[], twins: Twins): boolean {
    const { batch, at: row } = cursor;
    this.#moveTo(cursor, open);
    const group = batch.rows.groups?.[row];
    const others = this.#taken.get(group)?.filter(({ inputs }) => !inputs.includes(cursor)) ?? [];
    const twin = others.find((taken) =>
      twins.areSame(batch.rows, row, this.#options.align(taken.batch).rows, taken.row),
    );
    if (twin) {
      twin.inputs.push(cursor);
      this.#options.onRepeat();
      return false;
    }
    if (others.length > 0) this.#options.onConflict();
    appendTo(this.#taken, group, { batch, row, inputs: [cursor] });
    return true;
  }

  #moveTo(cursor: Cursor, open: readonly Cursor[]): void {
    const time = headOf(cursor);
    if (this.#now && compareMoments(time, this.#now) === 0) return;
    const step = this.#now ? roughOf(time) - roughOf(this.#now) : Number.NaN;
    const isInAll = open.every((other) => compareMoments(headOf(other), time) === 0);
    if (!isInAll && Math.abs(step - this.#step) > UNEVENNESS * Math.abs(step)) this.#options.onUnevenStep?.();
    this.#now = time;
    this.#step = step;
    this.#taken.clear();
  }
}
