// Some rows of a recording, with all their columns, as rows for an archive.
import { seriesAt } from "@mrpyca/series/internal";
import { type Batch, packBatch } from "@mrpyca/store/archive/internal";
import type { Recording } from "../recording.js";
import { rowColumnName } from "../signals/positions.js";
import { tableWith } from "../table/with-column.js";
import { batchOfRecording } from "./typed-batch.js";

/** With `rowColumn`, a last column says where each row stood, and is the time. */
export async function packKept(
  recording: Recording,
  kept: Uint32Array,
  rowColumn: boolean,
): Promise<Uint8Array<ArrayBuffer>> {
  return packBatch(await batchOfKept(recording, kept, rowColumn));
}

function batchOfKept(recording: Recording, kept: Uint32Array, rowColumn: boolean): Promise<Batch> {
  const { series, decisions, columnTypes = new Map() } = recording;
  const select = (rows: ArrayLike<number>): number[] => Array.from(rows, (row) => kept[row]);
  if (!rowColumn || series.time) {
    return batchOfRecording({
      decisions,
      columnTypes,
      series: seriesAt(series, kept),
      select: (rows) => recording.select(select(rows)),
    });
  }
  const name = rowColumnName(decisions.columns.map((column) => column.name));
  return batchOfRecording({
    decisions: { ...decisions, columns: [...decisions.columns, { name, role: "time" }] },
    columnTypes,
    series: seriesAt(series, kept, name),
    select: async (rows) => tableWith(await recording.select(select(rows)), { name, values: select(rows) }),
  });
}
