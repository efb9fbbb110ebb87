// Measures as a table, with a column NAME_MEASURE for each.
import type { Table } from "@mrpyca/io";
import { type Column, tableOf, timeCell } from "./result-tables.js";

type Figures = Readonly<Record<string, unknown>>;

/** What the table needs of a row of `stats`. */
export interface Measured {
  readonly series: string;
  readonly period?: number;
  readonly group?: string;
  readonly start?: number;
  readonly end?: number;
  readonly startTime: string | null;
  readonly endTime: string | null;
  readonly rows: number;
  readonly channels: Readonly<Record<string, object>>;
  readonly states?: Readonly<
    Record<string, { readonly changes: number; readonly seconds: Readonly<Record<string, number>> }>
  >;
}

export function tableOfStats(stats: readonly Measured[]): Table {
  return tableOf(stats, [
    ["period", true, ({ period }) => period],
    ["series", false, ({ series }) => series],
    ["group", true, ({ group }) => group],
    ["start", true, ({ start }) => start],
    ["end", true, ({ end }) => end],
    ["startTime", stats.length > 0, ({ startTime }) => timeCell(startTime)],
    ["endTime", stats.length > 0, ({ endTime }) => timeCell(endTime)],
    ["rows", false, ({ rows }) => rows],
    ...keysIn(stats, ({ channels }) => channels).flatMap((name) => channelColumns(stats, name)),
    ...keysIn(stats, ({ states }) => states).flatMap((name) => stateColumns(stats, name)),
  ]);
}

function channelColumns(stats: readonly Measured[], name: string): Column<Measured>[] {
  const figuresOf = ({ channels }: Measured): Figures | undefined => ownValue(channels, name) as Figures | undefined;
  const boundsOf = (row: Measured, measure: string): number[] | undefined =>
    (figuresOf(row)?.bounds as Figures | undefined)?.[measure] as number[] | undefined;
  const keys = keysIn(stats, figuresOf);
  return keys
    .filter((measure) => measure !== "bounds")
    .flatMap((measure): Column<Measured>[] => [
      [`${name}_${measure}`, false, (row) => figuresOf(row)?.[measure]],
      ...(keys.includes("bounds") && measure !== "count" ? ["low", "high"] : []).map(
        (end, e): Column<Measured> => [`${name}_${measure}_${end}`, false, (row) => boundsOf(row, measure)?.[e]],
      ),
    ]);
}

function stateColumns(stats: readonly Measured[], name: string): Column<Measured>[] {
  const stateOf = ({ states }: Measured): NonNullable<Measured["states"]>[string] | undefined => ownValue(states, name);
  return [
    [`${name}_changes`, false, (row) => stateOf(row)?.changes],
    ...keysIn(stats, (row) => stateOf(row)?.seconds).map(
      (word): Column<Measured> => [
        `${name}_seconds_${word}`,
        false,
        (row) => stateOf(row) && (ownValue(stateOf(row)?.seconds, word) ?? 0),
      ],
    ),
  ];
}

/** In order of first appearance. */
function keysIn(stats: readonly Measured[], recordOf: (row: Measured) => object | undefined): string[] {
  const keys = new Set<string>();
  for (const row of stats) for (const key of Object.keys(recordOf(row) ?? {})) keys.add(key);
  return [...keys];
}

/** The names are users' text, and may be such as "constructor". */
function ownValue<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
