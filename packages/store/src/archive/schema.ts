// What an archive's columns are. It is written once, at the start of the file.
import type { ChannelKind, EpochUnit } from "@mrpyca/series";
import { demand } from "../codec/bytes.js";
import { listOf, numberOf, oneOf, textOf, wholeOf, withoutDefaults } from "./unpacked.js";

const ROLES = ["channel", "time", "group", "state", "text"] as const;
const UNITS = [undefined, "s", "ms", "us", "ns"] as const;
const STYLES = ["number", "date", "clock", "seconds", "utc"] as const;
const FLAGS = { hold: 1, log: 2, share: 4 };
export const MOST_COLUMNS = 32_768;

export type Role = (typeof ROLES)[number];

export interface Column {
  readonly role: Role;
  readonly name: string;
}

export interface Channel extends Column {
  readonly role: "channel";
  readonly unit: string;
  readonly kind: ChannelKind;
  /** How far a stored value may be from the original. 0 is lossless. */
  readonly bound: number;
  /** The bound is a share of each group's range, and the root has what that came to. */
  readonly isShare: boolean;
}

export interface TimeSchema {
  readonly name: string;
  /** Of the times as a series has them, except that bigints of nanoseconds are kept as milliseconds with fractions. */
  readonly unit: EpochUnit | undefined;
  /** Times are bigints, and are kept in millions with fractions. */
  readonly isWide: boolean;
  /** How a table spells them. */
  readonly style: (typeof STYLES)[number];
  /** Between a date and its time of day; empty for dates that have none. */
  readonly joint: string;
  /** A second has at least this many decimals. */
  readonly decimals: number;
  /** Minutes east of UTC of the dates that state no offset. */
  readonly utcOffset: number;
}

export interface Schema {
  /** In the order of the table that was packed. */
  readonly columns: readonly (Column | Channel)[];
  readonly time: TimeSchema | undefined;
  readonly maxGap: number | undefined;
}

export function channelsOf({ columns }: Schema): Channel[] {
  return columns.filter((column): column is Channel => column.role === "channel");
}

/** The columns that are stored as cells. */
export function cellColumnsOf({ columns }: Schema): Column[] {
  return columns.filter(({ role }) => role === "state" || role === "text");
}

export function namesOf({ columns }: Schema, role: Role): string[] {
  return columns.filter((column) => column.role === role).map(({ name }) => name);
}

export function packSchema({ columns, time, maxGap }: Schema): unknown[] {
  return withoutDefaults([columns.map(packColumn), time ? packTime(time) : 0, maxGap ?? 0]);
}

function packColumn(column: Column | Channel): unknown[] {
  if (!("kind" in column)) return [column.name, ROLES.indexOf(column.role)];
  const { name, bound, unit, kind, isShare } = column;
  const flags = (kind.hold ? FLAGS.hold : 0) + (kind.log ? FLAGS.log : 0) + (isShare ? FLAGS.share : 0);
  return withoutDefaults([name, 0, bound, unit, flags, kind.period ?? 0]);
}

function packTime({ name, unit, isWide, style, joint, decimals, utcOffset }: TimeSchema): unknown[] {
  return withoutDefaults([
    name,
    UNITS.indexOf(unit),
    STYLES.indexOf(style),
    joint,
    decimals,
    utcOffset,
    Number(isWide),
  ]);
}

export function unpackSchema(packed: unknown): Schema {
  const [columns, time = 0, maxGap = 0] = listOf(packed);
  const schema = {
    columns: listOf(columns, MOST_COLUMNS).map(unpackColumn),
    time: time === 0 ? undefined : unpackTime(time),
    maxGap: numberOf(maxGap, 0) || undefined,
  };
  demand(
    schema.columns.some(({ role }) => role === "channel" || role === "state"),
    "it has no channel",
  );
  demand(namesOf(schema, "time").length <= (schema.time ? 2 : 0), "it has too many time columns");
  return schema;
}

function unpackColumn(packed: unknown): Column | Channel {
  const [name = "", code = 0, bound = 0, unit = "", flags = 0, period = 0] = listOf(packed);
  const role = oneOf(code, ROLES);
  if (role !== "channel") return { role, name: textOf(name) };
  const has = (flag: number): boolean => (wholeOf(flags, 0, 7) & flag) > 0;
  const kind = { hold: has(FLAGS.hold), log: has(FLAGS.log), period: numberOf(period, 0) || undefined };
  return { role, name: textOf(name), unit: textOf(unit), kind, bound: numberOf(bound, 0), isShare: has(FLAGS.share) };
}

function unpackTime(packed: unknown): TimeSchema {
  const [name = "", unit = 0, style = 0, joint = "", decimals = 0, utcOffset = 0, isWide = 0] = listOf(packed);
  demand(joint === "" || joint === " " || joint === "T", "its dates have an unknown form");
  return {
    name: textOf(name),
    unit: oneOf(unit, UNITS),
    isWide: isWide === 1,
    style: oneOf(style, STYLES),
    joint,
    decimals: wholeOf(decimals, 0, 9),
    utcOffset: wholeOf(utcOffset, -1440, 1440),
  };
}
