// Moves a few rows onto the grid of their bounds, so that they can be stored exactly, and coded again with later ones.
import { snapWithin } from "../../codec/encode-within.js";
import { type ChannelColumns, eachGroup, type Rows } from "../rows.js";
import { channelsOf, type Schema } from "../schema.js";
import { needsExactValues } from "../tiles/channel-tile.js";
import type { GroupTable } from "./group-table.js";

/** `last` are the stored rows just before them, if those are at hand. */
export function snapped(rows: Rows, schema: Schema, table: GroupTable, last?: Rows): Rows {
  const groups = [...eachGroup(rows)];
  const before = new Map(last && Array.from(eachGroup(last), ({ key, own }) => [key, own]));
  const channels = channelsOf(schema).map(({ kind }, c) => {
    const column = rows.channels[c] as ChannelColumns;
    if (needsExactValues(column.values, column.residues)) return column;
    const values = new Float64Array(rows.count);
    for (const { key, members, own } of groups) {
      const earlier = before.get(key)?.(last?.channels[c]?.values as Float64Array);
      const near = snapWithin(own(column.values), table.boundOf(key, c), kind, earlier);
      for (let i = 0; i < near.length; i++) values[members?.[i] ?? i] = near[i];
    }
    return { ...column, values };
  });
  return { ...rows, channels };
}
