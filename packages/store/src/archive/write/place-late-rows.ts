// Which rows of an archive are out of order, and where each late row belongs.
import { firstWhere, lowerBound } from "@mrpyca/series/internal";
import { LatestTimes } from "../latest-times.js";
import type { ArchiveFile } from "../read/archive-file.js";
import type { BlockOfPage } from "../read/selection.js";
import {
  type Cell,
  compareTimes,
  joinRows,
  pickRows,
  type Rows,
  roughTimes,
  rowsByGroup,
  withoutRows,
} from "../rows.js";
import type { GroupTable } from "./group-table.js";
import { rowsOfBlock } from "./stored-rows.js";

/** The stored rows that are earlier than one of their group before them. */
export interface Misplaced {
  /** Their positions, by the number of their block. */
  readonly positions: ReadonlyMap<number, number[]>;
  readonly rows: readonly Rows[];
}

/** Reads every time, unless the archive is known to be in order. */
export async function findMisplaced(
  file: ArchiveFile,
  blocks: readonly BlockOfPage[],
  isInOrder: boolean,
): Promise<Misplaced> {
  const latest = new LatestTimes();
  const positions = new Map<number, number[]>();
  const rows: Rows[] = [];
  for (const [b, placed] of isInOrder ? [] : blocks.entries()) {
    const late = latest.lateAmong(await rowsOfBlock(file, placed, false));
    if (late.length === 0) continue;
    positions.set(b, late);
    rows.push(pickRows(await rowsOfBlock(file, placed), late));
  }
  return { positions, rows };
}

/**
 * The number of the block that each late row goes into: the first with a later time, or the last with an earlier row of its
 * group if that comes after. `late` must be in order of time.
 */
export async function blocksFor(
  file: ArchiveFile,
  blocks: readonly BlockOfPage[],
  late: Rows,
  misplaced: Misplaced,
): Promise<Uint32Array> {
  const times = roughTimes(late, 0);
  const reached: number[] = [];
  for (const { block } of blocks) reached.push(Math.max(block.latest, reached.at(-1) ?? block.latest));
  const targets = Uint32Array.from(times, (time) => firstWhere(0, blocks.length - 1, (b) => reached[b] > time));
  if (!late.groups) return targets;

  const members = rowsByGroup(late);
  for (const [b, placed] of blocks.entries()) {
    const mayPrecede = times[lowerBound(times, placed.block.earliest)] < reached[b - 1];
    if (!mayPrecede) continue;
    const kept = withoutRows(await rowsOfBlock(file, placed, false), misplaced.positions.get(b) ?? []);
    for (const row of firstAfter(kept, late, members)) targets[row] = Math.max(targets[row], b);
  }
  for (const own of members.values()) {
    for (let i = 1; i < own.length; i++) targets[own[i]] = Math.max(targets[own[i]], targets[own[i - 1]]);
  }
  return targets;
}

/**
 * A block's rows with late ones among them. Each goes between the neighbours that it has in its group, and there by its time;
 * rows of one time go by the order in which their groups first came.
 */
export function insertRows(kept: Rows, late: Rows, groups: GroupTable): Rows {
  const members = rowsByGroup(kept);
  const numberOf = (rows: Rows, row: number): number => groups.numberOf(String(rows.groups?.[row] ?? ""));
  const placeOf = (row: number): number => {
    const own = members.get(late.groups?.[row]) ?? [];
    const next = firstWhere(0, own.length, (i) => compareTimes(kept, own[i], late, row) > 0);
    const comesAfter = (other: number): boolean =>
      (compareTimes(kept, other, late, row) || numberOf(kept, other) - numberOf(late, row)) > 0;
    return firstWhere((own[next - 1] ?? -1) + 1, own[next] ?? kept.count, comesAfter);
  };
  const places = Array.from({ length: late.count }, (_, row) => placeOf(row));
  const order: number[] = [];
  let next = 0;
  for (const row of [...places.keys()].sort((a, b) => places[a] - places[b])) {
    while (next < places[row]) order.push(next++);
    order.push(kept.count + row);
  }
  while (next < kept.count) order.push(next++);
  return pickRows(joinRows([kept, late]), order);
}

/** For each group of `kept`, the first of its late rows that is no earlier than its first row there. */
function firstAfter(kept: Rows, late: Rows, members: ReadonlyMap<Cell | undefined, number[]>): number[] {
  return [...rowsByGroup(kept)].flatMap(([group, [first]]) => {
    const own = members.get(group) ?? [];
    return own[firstWhere(0, own.length, (i) => compareTimes(late, own[i], kept, first) >= 0)] ?? [];
  });
}
