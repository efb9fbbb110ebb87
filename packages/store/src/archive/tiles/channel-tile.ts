// The values of one channel in a tile. Rows whose bounds differ are in parts of their own.
import type { ChannelKind } from "@mrpyca/series";
import { bytesOf, demand } from "../../codec/bytes.js";
import { NumberReader } from "../../codec/decode-numbers.js";
import { encodeRuns } from "../../codec/encode-numbers.js";
import { encodeWholes } from "../../codec/encode-wholes.js";
import { encodeWithin } from "../../codec/encode-within.js";
import { LARGEST_WHOLE } from "../../codec/forms.js";
import { type ChannelColumns, hasExtremes } from "../rows.js";
import { demandUsable, isUsed } from "./clock-tile.js";

/** Consecutive rows with one bound. */
export interface Part {
  readonly count: number;
  readonly bound: number;
}

export function encodeChannelTile(
  { values, residues }: ChannelColumns,
  parts: readonly Part[],
  kind: ChannelKind,
): Uint8Array {
  let start = 0;
  const coded = parts.map(({ count, bound }) => {
    start += count;
    const own = values.subarray(start - count, start);
    return encodeWithin(own, needsExactValues(own, residues?.subarray(start - count, start)) ? 0 : bound, kind);
  });
  const cuts = parts.slice(0, -1).map(({ count }) => count);
  const head = [2 * cuts.length + Number(isUsed(residues)), ...cuts];
  if (isUsed(residues)) coded.push(hasExtremes({ values, residues }) ? encodeRuns(residues) : encodeWholes(residues));
  return bytesOf(head, ...coded);
}

/** The last digits of a number belong to the exact double. */
export function needsExactValues(values: Float64Array, residues: Float64Array | undefined): boolean {
  return residues?.some((residue, row) => residue !== 0 && !Number.isNaN(values[row])) ?? false;
}

/** Fills `values`, and returns the residues if there are any. */
export function decodeChannelTile(bytes: Uint8Array, values: Float64Array): Float64Array | undefined {
  if (bytes.length === 0) {
    values.fill(Number.NaN);
    return undefined;
  }
  const reader = new NumberReader(bytes);
  const head = reader.numberWithin(0, 2 * values.length - 1);
  const starts = [0];
  for (let cut = 0; cut < head >> 1; cut++)
    starts.push(starts[cut] + reader.numberWithin(1, values.length - starts[cut] - 1));
  for (let part = 0; part < starts.length; part++)
    demandUsable(reader.fill(values.subarray(starts[part], starts[part + 1])));
  const residues = head % 2 === 1 ? reader.sequence(values.length) : undefined;
  reader.end();
  const suits = (residue: number, row: number): boolean =>
    Number.isNaN(values[row])
      ? !Number.isNaN(residue)
      : Number.isInteger(residue) && Math.abs(residue) <= LARGEST_WHOLE;
  demand(residues?.every(suits) ?? true, "a residue is out of range");
  return residues;
}
