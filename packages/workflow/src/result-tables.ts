// What a search or mining has found, as a table. A column is there only if some result has a value for it.
import type { Table } from "@mrpyca/io";

/** The first and the last row of a window in its recording, and their times. */
export interface Place {
  readonly group?: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Null where the recording has no times. */
  readonly startTime: string | null;
  readonly endTime: string | null;
}

/** The values of a window, by channel. Null is missing. */
export type Values = Readonly<Record<string, readonly (number | null)[]>>;

/** A window that is like the query. Where a recording was simplified, its rows are those of the original. */
export interface Match extends Place {
  readonly series: string;
  readonly distance: number;
  /** Where the recording has lost something: the least and the most that the original's distance can be. */
  readonly bounds?: readonly [low: number, high: number] | undefined;
  readonly stretch?: number;
  readonly values?: Values;
}

/** Two windows that are much alike, and where else their shape occurs. */
export interface Motif {
  readonly series: string;
  readonly group?: string | undefined;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly startTimes: readonly (string | null)[];
  readonly endTimes: readonly (string | null)[];
  readonly distance: number;
  /** Each distance is to the first window. */
  readonly occurrences: readonly (Place & { readonly distance: number })[];
  /** Of the two windows. */
  readonly values?: readonly Values[];
}

/** A window that is far from its nearest neighbour, whose first row is `neighbor`. */
export interface Anomaly extends Place {
  readonly series: string;
  readonly distance: number;
  readonly neighbor: number;
  readonly neighborTime: string | null;
  readonly values?: Values;
  readonly neighborValues?: Values;
}

/** One of a motif's windows. The distance is to the first, or for that itself to the second. */
export interface MotifWindow extends Place {
  readonly series: string;
  readonly motif: number;
  /** The first window, the second, or a further occurrence. */
  readonly role: 0 | 1 | 2;
  readonly distance: number;
}

export function windowsOf({ series, group, distance, occurrences, ...pair }: Motif, rank: number): MotifWindow[] {
  const shared = { series, group, motif: rank + 1 };
  const ofPair = (role: 0 | 1): MotifWindow => {
    const [start, end, startTime, endTime] = [
      pair.starts[role],
      pair.ends[role],
      pair.startTimes[role],
      pair.endTimes[role],
    ];
    return { ...shared, role, start, end, startTime, endTime, distance };
  };
  return [ofPair(0), ofPair(1), ...occurrences.map((each) => ({ ...each, ...shared, role: 2 as const }))];
}

export type Column<Item> = [name: string, isOptional: boolean, cellOf: (item: Item, rank: number) => unknown];

/** Rows at which something is wrong. */
export interface FoundEvent extends Place {
  readonly series: string;
  /** It means the same on every signal. Sound ones seldom reach 1. */
  readonly score: number;
  readonly kind: "shape" | "level" | "spike" | "noise" | "flat" | "relation";
  /** The channels at fault, the greatest share first. The shares add up to 1. */
  readonly channels: readonly { readonly name: string; readonly share: number }[];
  /** As in "Flow fell to 0.6, where it is usually 119 to 126". */
  readonly description: string;
}

const ROLES = ["first", "second", "occurrence"] as const;

const PLACE_COLUMNS: readonly Column<Place>[] = [
  ["group", true, ({ group }) => group],
  ["start", false, ({ start }) => start],
  ["end", false, ({ end }) => end],
  ["startTime", true, ({ startTime }) => timeCell(startTime)],
  ["endTime", true, ({ endTime }) => timeCell(endTime)],
];

export function tableOfMatches(matches: readonly Match[]): Table {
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

export function tableOfMotifs(motifs: readonly Motif[], namesSeries: boolean): Table {
  return tableOf(motifs.flatMap(windowsOf), [
    ["motif", false, ({ motif }) => motif],
    ["window", false, ({ role }) => ROLES[role]],
    ["series", true, ({ series }) => (namesSeries ? series : undefined)],
    ...PLACE_COLUMNS,
    ["distance", false, ({ distance }) => distance],
  ]);
}

export function tableOfAnomalies(anomalies: readonly Anomaly[], namesSeries: boolean): Table {
  return tableOf(anomalies, [
    ["anomaly", false, (_, rank) => rank + 1],
    ["series", true, ({ series }) => (namesSeries ? series : undefined)],
    ...PLACE_COLUMNS,
    ["distance", false, ({ distance }) => distance],
    ["neighbor", false, ({ neighbor }) => neighbor],
    ["neighborTime", true, ({ neighborTime }) => timeCell(neighborTime)],
  ]);
}

export function tableOfPeriods(
  periods: readonly (Place & { readonly series: string; readonly seconds: number })[],
): Table {
  return tableOf(periods, [
    ["period", false, (_, rank) => rank + 1],
    ["series", false, ({ series }) => series],
    ...periodColumnsOf(periods),
    ["seconds", false, ({ seconds }) => seconds],
  ]);
}

export function tableOfEvents(events: readonly FoundEvent[]): Table {
  return tableOf(events, [
    ["event", false, (_, rank) => rank + 1],
    ["series", false, ({ series }) => series],
    ...periodColumnsOf(events),
    ["score", false, ({ score }) => score],
    ["kind", false, ({ kind }) => kind],
    ["channel", false, ({ channels }) => channels[0].name],
    ["share", false, ({ channels }) => channels[0].share],
    ["description", false, ({ description }) => description],
  ]);
}

/** An empty table has the columns that its readers expect. */
export function periodColumnsOf(periods: readonly Place[]): Column<Place>[] {
  return PLACE_COLUMNS.map(([name, isOptional, cellOf]) => [
    name,
    isOptional && (periods.length > 0 || name === "group"),
    cellOf,
  ]);
}

export function tableOf<Item>(items: readonly Item[], columns: readonly Column<Item>[]): Table {
  const kept = columns.filter(
    ([, isOptional, cellOf]) => !isOptional || items.some((item, rank) => cellOf(item, rank) !== undefined),
  );
  return {
    names: kept.map(([name]) => name),
    rows: items.map((item, rank) => kept.map(([, , cellOf]) => cellOf(item, rank) ?? null)),
  };
}

/** A time that is a number is written as one, where a double holds all its digits. */
export function timeCell(text: string | null): unknown {
  return String(Number(text)) === text ? Number(text) : (text ?? undefined);
}
