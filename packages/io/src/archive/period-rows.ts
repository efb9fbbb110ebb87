// The rows of some periods, one after another, each with its period's number and its offset in that.
import {
  type Channel,
  compareMoments,
  type Range,
  type Rows,
  type RowsRequest,
  type Schema,
} from "@mrpyca/store/archive/internal";
import { unusedName } from "../table/column-names.js";

export interface UnpackedPeriod extends Range {
  readonly period: number;
  /** The key of its group. */
  readonly group: string | undefined;
  /** The rows must have times, which without a clock are their numbers. */
  offsetsOf(rows: Rows): Float64Array;
}

export function periodColumns({ columns }: Schema): Channel[] {
  const names = columns.map(({ name }) => name);
  const plain = {
    role: "channel",
    unit: "",
    kind: { hold: false, log: false, period: undefined },
    bound: 0,
    isShare: false,
  } as const;
  return [
    { ...plain, name: unusedName(names, "period"), type: "int64" },
    { ...plain, name: unusedName(names, "offset"), type: "float64" },
  ];
}

export async function* periodRows(
  periods: readonly UnpackedPeriod[],
  request: RowsRequest,
  read: (request: RowsRequest) => AsyncIterable<Rows>,
): AsyncIterable<Rows> {
  for (const { period, group, start, stop, from, until, offsetsOf } of periods) {
    if (request.group !== undefined && group !== undefined && group !== request.group) continue;
    const own = {
      ...request,
      group: group ?? request.group,
      start: Math.max(start, request.start),
      stop: Math.min(stop, request.stop),
      from: compareMoments(from, request.from) > 0 ? from : request.from,
      until: compareMoments(until, request.until) < 0 ? until : request.until,
    };
    for await (const rows of read(own)) {
      const added = [{ values: new Float64Array(rows.count).fill(period) }, { values: offsetsOf(rows) }];
      yield { ...rows, channels: [...rows.channels, ...added] };
    }
  }
}
