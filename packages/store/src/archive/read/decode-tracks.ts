// The channels of a whole block, in a form that a helper thread can be sent and can answer in.
import type { ChannelColumns } from "../rows.js";
import { decodeChannelTile } from "../tiles/channel-tile.js";

export interface StoredTracks {
  readonly count: number;
  /** Undefined for a channel that is not wanted. */
  readonly tracks: readonly (StoredTrack | undefined)[];
}

interface StoredTrack {
  readonly tileRows: number;
  /** The contents of its tiles, one after another, and the length of each. */
  readonly bytes: Uint8Array;
  readonly lengths: readonly number[];
}

/** Throws at any damage. */
export function decodeTracks({ count, tracks }: StoredTracks): (ChannelColumns | undefined)[] {
  return tracks.map((track) => track && decodeTrack(track, count));
}

function decodeTrack({ tileRows, bytes, lengths }: StoredTrack, count: number): ChannelColumns {
  const values = new Float64Array(count);
  let residues: Float64Array | undefined;
  let at = 0;
  for (const [t, length] of lengths.entries()) {
    const own = decodeChannelTile(bytes.subarray(at, at + length), values.subarray(t * tileRows, (t + 1) * tileRows));
    if (own) residues = placedIn(residues, count, own, t * tileRows);
    at += length;
  }
  return { values, residues };
}

/** A block's column with a tile's values in it. It is made when the first tile has any. */
export function placedIn(
  column: Float64Array | undefined,
  count: number,
  values: Float64Array,
  start: number,
): Float64Array {
  if (values.length === count) return values;
  const whole = column ?? new Float64Array(count);
  whole.set(values, start);
  return whole;
}
