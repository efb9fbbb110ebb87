// The rows of several inputs in order of time. Only those whose times overlap are open together.
import { compareMoments, type Moment, momentAt } from "../moments.js";
import { haveSameCells, joinRows, pickRows, type Rows, sliceRows } from "../rows.js";

export interface TimedInput {
  /** The time of its first row. */
  readonly first: Moment;
  open(): AsyncIterable<Rows>;
}

interface Cursor {
  readonly batches: AsyncIterator<Rows>;
  rows: Rows;
  at: number;
}

/** Each input keeps its own order. A row that is in several inputs comes once, and `onRepeat` is called for the others. */
export async function* mergeByTime(inputs: readonly TimedInput[], onRepeat: () => void): AsyncIterable<Rows> {
  const waiting = [...inputs].sort((a, b) => compareMoments(a.first, b.first));
  let open: Cursor[] = [];
  while (waiting.length + open.length > 0) {
    const isDue = ({ first }: TimedInput): boolean =>
      open.every((cursor) => compareMoments(first, headOf(cursor)) <= 0);
    while (waiting.length > 0 && isDue(waiting[0])) {
      const batches = (waiting.shift() as TimedInput).open()[Symbol.asyncIterator]();
      const cursor = await refilled(batches);
      if (cursor) open.push(cursor);
    }
    if (open.length > 0) yield takeRows(open, waiting[0]?.first, onRepeat);
    const next: (Cursor | undefined)[] = [];
    for (const cursor of open) next.push(cursor.at < cursor.rows.count ? cursor : await refilled(cursor.batches));
    open = next.filter((cursor) => cursor !== undefined);
  }
}

async function refilled(batches: AsyncIterator<Rows>): Promise<Cursor | undefined> {
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    if (next.value.count > 0) return { batches, rows: next.value, at: 0 };
  }
  return undefined;
}

function headOf({ rows, at }: Cursor): Moment {
  return momentAt(rows, at);
}

/** Until a cursor has run out, or another input is due. */
function takeRows(open: readonly Cursor[], due: Moment | undefined, onRepeat: () => void): Rows {
  const starts = open.map(({ at }) => at);
  if (open.length === 1 && !due) {
    open[0].at = open[0].rows.count;
    return sliceRows(open[0].rows, starts[0]);
  }
  const taken: [cursor: number, row: number][] = [];
  while (open.every(({ rows, at }) => at < rows.count)) {
    const first = open.reduce((best, cursor) => (compareMoments(headOf(cursor), headOf(best)) < 0 ? cursor : best));
    if (due && compareMoments(due, headOf(first)) <= 0) break;
    for (const other of open.filter((cursor) => cursor !== first && isSameRow(cursor, first))) {
      other.at++;
      onRepeat();
    }
    taken.push([open.indexOf(first), first.at++]);
  }
  const parts = open.map(({ rows, at }, i) => sliceRows(rows, starts[i], at));
  const offsets = parts.map((_, i) => parts.slice(0, i).reduce((sum, { count }) => sum + count, 0) - starts[i]);
  return pickRows(
    joinRows(parts),
    taken.map(([cursor, row]) => offsets[cursor] + row),
  );
}

function isSameRow(a: Cursor, b: Cursor): boolean {
  const sameChannel = (_: unknown, c: number): boolean =>
    Object.is(a.rows.channels[c]?.values[a.at], b.rows.channels[c]?.values[b.at]) &&
    (a.rows.channels[c]?.residues?.[a.at] ?? 0) === (b.rows.channels[c]?.residues?.[b.at] ?? 0);
  return (
    compareMoments(headOf(a), headOf(b)) === 0 &&
    a.rows.groups?.[a.at] === b.rows.groups?.[b.at] &&
    a.rows.channels.every(sameChannel) &&
    haveSameCells(a.rows, a.at, b.rows, b.at)
  );
}
