// What a search or mining has found, as a table. A column is there only if some result has a value for it.
import type { Table } from "@mrpyca/io";

/** A stretch's first and last row in its file, and their times. */
export interface Place {
  readonly group?: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly startTime: string | null;
  readonly endTime: string | null;
}

/** As JSON has it. `start` and `end` are rows of the file, or of the recording that it was simplified from. */
export interface ReportedMatch extends Place {
  readonly series: string;
  readonly distance: number;
  readonly bounds?: readonly [low: number, high: number] | undefined;
  readonly stretch?: number;
}

/** One of a motif's windows. The distance is to the first, or for that itself to the second. */
export interface MotifWindow extends Place {
  readonly motif: number;
  /** The first window, the second, or a further occurrence. */
  readonly role: 0 | 1 | 2;
  readonly distance: number;
}

export interface ReportedAnomaly extends Place {
  readonly distance: number;
  readonly neighbor: number;
  readonly neighborTime: string | null;
}

type Column<Item> = [name: string, isOptional: boolean, cellOf: (item: Item, rank: number) => unknown];

const ROLES = ["first", "second", "occurrence"] as const;

const PLACE_COLUMNS: readonly Column<Place>[] = [
  ["group", true, ({ group }) => group],
  ["start", false, ({ start }) => start],
  ["end", false, ({ end }) => end],
  ["startTime", true, ({ startTime }) => timeCell(startTime)],
  ["endTime", true, ({ endTime }) => timeCell(endTime)],
];

export function tableOfMatches(matches: readonly ReportedMatch[]): Table {
  return tableOf(matches, [
    ["match", false, (_, rank) => rank + 1],
    ["series", false, ({ series }) => series],
    ...PLACE_COLUMNS,
    ["distance", false, ({ distance }) => distance],
    ["low", true, ({ bounds }) => bounds?.[0]],
    ["high", true, ({ bounds }) => bounds?.[1]],
    ["stretch", true, ({ stretch }) => stretch],
  ]);
}

export function tableOfMotifs(windows: readonly MotifWindow[]): Table {
  return tableOf(windows, [
    ["motif", false, ({ motif }) => motif],
    ["window", false, ({ role }) => ROLES[role]],
    ...PLACE_COLUMNS,
    ["distance", false, ({ distance }) => distance],
  ]);
}

export function tableOfAnomalies(anomalies: readonly ReportedAnomaly[]): Table {
  return tableOf(anomalies, [
    ["anomaly", false, (_, rank) => rank + 1],
    ...PLACE_COLUMNS,
    ["distance", false, ({ distance }) => distance],
    ["neighbor", false, ({ neighbor }) => neighbor],
    ["neighborTime", true, ({ neighborTime }) => timeCell(neighborTime)],
  ]);
}

function tableOf<Item>(items: readonly Item[], columns: readonly Column<Item>[]): Table {
  const kept = columns.filter(
    ([, isOptional, cellOf]) => !isOptional || items.some((item, rank) => cellOf(item, rank) !== undefined),
  );
  return {
    names: kept.map(([name]) => name),
    rows: items.map((item, rank) => kept.map(([, , cellOf]) => cellOf(item, rank) ?? null)),
  };
}

/** A time that is a number is written as one, where a double holds all its digits. */
function timeCell(text: string | null): unknown {
  return String(Number(text)) === text ? Number(text) : (text ?? undefined);
}
