// When a new row is the twin of another. Their times are left to the caller.
import { isNear } from "../../codec/encode-within.js";
import type { ChannelColumns, Rows } from "../rows.js";
import { cellColumnsOf, channelsOf, type Schema } from "../schema.js";
import type { GroupTable } from "./group-table.js";

export interface Twins {
  areSame(rows: Rows, row: number, stored: Rows, old: number): boolean;
  /** A channel in which twins are equal, if there is one. */
  readonly exactChannel: number | undefined;
}

/**
 * With `groups`, the other row is a stored one, whose values may have moved within their bounds. In the `lacking` columns,
 * which some input does not have, an empty cell of the new row says nothing.
 */
export function twinsIn(schema: Schema, groups?: GroupTable, lacking: ReadonlySet<string> = new Set()): Twins {
  const channels = channelsOf(schema);
  const [mayLackChannel, mayLackCells] = [channels, cellColumnsOf(schema)].map((all) =>
    all.map(({ name }) => lacking.has(name)),
  );
  const hasSameValue = (rows: Rows, row: number, stored: Rows, old: number, c: number): boolean => {
    const given = rows.channels[c] as ChannelColumns;
    const kept = stored.channels[c] as ChannelColumns;
    const value = given.values[row];
    const residue = given.residues?.[row] ?? 0;
    if (mayLackChannel[c] && Number.isNaN(value) && residue === 0) return true;
    if (residue !== (kept.residues?.[old] ?? 0)) return false;
    if (value === kept.values[old]) return true;
    return isNear(value, kept.values[old], groups?.boundOf(String(rows.groups?.[row] ?? ""), c) ?? 0, channels[c].kind);
  };
  const exact = channels.findIndex(({ bound }, c) => (bound === 0 || !groups) && !mayLackChannel[c]);
  return {
    exactChannel: exact < 0 ? undefined : exact,
    areSame(rows, row, stored, old) {
      if (rows.groups?.[row] !== stored.groups?.[old]) return false;
      for (let c = 0; c < channels.length; c++) {
        if (!hasSameValue(rows, row, stored, old, c)) return false;
      }
      // As they would be written: 5 and "5" are the same.
      return rows.cells.every((cells, c) => {
        const cell = cells?.[row] ?? null;
        return (cell === null && mayLackCells[c]) || String(cell ?? "") === String(stored.cells[c]?.[old] ?? "");
      });
    },
  };
}
