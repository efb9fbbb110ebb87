// What an archive's columns are.

import type { ChannelKind, EpochUnit } from "@mrpyca/series";
import { demand } from "../codec/bytes.js";
import { packReading, type Reading, unpackReading } from "./reading.js";
import { asColumnType, type ColumnType, PLAIN_TYPES } from "./types/column-type.js";
import { listOf, numberOf, oneOf, textOf, wholeOf, withoutDefaults } from "./unpacked.js";

const ROLES = ["channel", "time", "group", "state", "text"] as const;
const UNITS = [undefined, "s", "ms", "us", "ns"] as const;
const STYLES = ["number", "date", "clock", "seconds", "utc"] as const;
const CONTENTS = [undefined, "nothing", "words", "numbers", "other"] as const;
const FLAGS = { hold: 1, log: 2, share: 4, extremes: 8, nothing: 16 };
/** Where a stored schema has its two sets of feature bits. This version defines no feature. */
const FEATURES_AT = { reading: 4, writing: 5 };
export const MOST_COLUMNS = 32_768;

export type Role = (typeof ROLES)[number];

export interface Column {
  readonly role: Role;
  readonly name: string;
  /**
   * What its cells have been, where that is known. With `"nothing"`, its role is still open. `"numbers"` are counters and
   * the like, and `"other"` is text that is no group or state.
   */
  readonly contents?: (typeof CONTENTS)[number];
  /** The generation of blocks from which on it is stored. Default 0. */
  readonly added?: number | undefined;
  /** In an archive it holds every row, or is not known. In a batch on its way there, it is what the source declared, if anything. */
  readonly type?: ColumnType | undefined;
}

export interface Channel extends Column {
  readonly role: "channel";
  readonly unit: string;
  readonly kind: ChannelKind;
  /** How far a stored value may be from the original. 0 is lossless. */
  readonly bound: number;
  /** The bound is a share of each group's range, and the root has what that came to. */
  readonly isShare: boolean;
  /** Blocks of an earlier generation have it as a column of empty cells. Default 0. */
  readonly channelSince?: number | undefined;
  /** Some of its values are infinite, or too large to compute with. */
  readonly hasExtremes?: boolean | undefined;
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
  /** Undefined unless a table was packed. */
  readonly reading?: Reading | undefined;
  /** A later version has stored something that this one would lose in writing. */
  readonly isReadOnly?: boolean | undefined;
}

export function isChannel(column: Column): column is Channel {
  return column.role === "channel";
}

/** Whether its times are instants, so that a time and a group identify a row. */
export function isDated({ time }: Schema): boolean {
  return time?.unit !== undefined;
}

export function channelsOf({ columns }: Schema): Channel[] {
  return columns.filter(isChannel);
}

/** The columns that are stored as cells. */
export function cellColumnsOf({ columns }: Schema): Column[] {
  return columns.filter(({ role }) => role === "state" || role === "text");
}

export function namesOf({ columns }: Schema, role: Role): string[] {
  return columns.filter((column) => column.role === role).map(({ name }) => name);
}

export function packSchema({ columns, time, maxGap, reading }: Schema): unknown[] {
  return withoutDefaults([
    columns.map(packColumn),
    time ? packTime(time) : 0,
    maxGap ?? 0,
    reading ? packReading(reading) : 0,
    0,
    0,
    withoutDefaults(columns.map(({ type }) => packType(type))),
  ]);
}

/** Whether they would be stored alike. */
export function isSameSchema(a: Schema, b: Schema): boolean {
  return a === b || JSON.stringify(packSchema(a)) === JSON.stringify(packSchema(b));
}

function packType(type: ColumnType | undefined): number | string {
  return type ? 1 + (PLAIN_TYPES as readonly string[]).indexOf(type) || type : 0;
}

/** One that a later version has added counts as not known. */
function unpackType(packed: unknown = 0): ColumnType | undefined {
  return typeof packed === "string" ? asColumnType(packed) : PLAIN_TYPES[wholeOf(packed, 0) - 1];
}

function packColumn(column: Column): unknown[] {
  const { name, role, contents, added = 0 } = column;
  if (!isChannel(column)) return withoutDefaults([name, ROLES.indexOf(role), CONTENTS.indexOf(contents), added]);
  const { bound, unit, kind, isShare, hasExtremes, channelSince = 0 } = column;
  const holds = { ...kind, share: isShare, extremes: hasExtremes, nothing: contents === "nothing" };
  const flags = Object.entries(FLAGS).reduce(
    (sum, [flag, bit]) => sum + (holds[flag as keyof typeof FLAGS] ? bit : 0),
    0,
  );
  return withoutDefaults([name, 0, bound, unit, flags, kind.period ?? 0, added, channelSince]);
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

/** Whether a stored schema has a feature bit that this version does not know, and that is needed for this. */
export function needsLaterVersion(packed: unknown, purpose: keyof typeof FEATURES_AT): boolean {
  return wholeOf(listOf(packed)[FEATURES_AT[purpose]] ?? 0, 0) > 0;
}

export function unpackSchema(packed: unknown): Schema {
  const [columns, time = 0, maxGap = 0, reading = 0, , , types = []] = listOf(packed);
  const schema = {
    columns: listOf(columns, MOST_COLUMNS).map(
      (column, c): Column => ({ ...unpackColumn(column), type: unpackType(listOf(types)[c]) }),
    ),
    time: time === 0 ? undefined : unpackTime(time),
    maxGap: numberOf(maxGap, 0) || undefined,
    reading: reading === 0 ? undefined : unpackReading(reading),
    isReadOnly: needsLaterVersion(packed, "writing"),
  };
  demand(
    schema.columns.some(({ role }) => role === "channel" || role === "state"),
    "it has no channel",
  );
  demand(namesOf(schema, "time").length <= (schema.time ? 2 : 0), "it has too many time columns");
  return schema;
}

function unpackColumn(packed: unknown): Column {
  const [name = "", code = 0, ...fields] = listOf(packed);
  const role = oneOf(code, ROLES);
  if (role === "channel") return unpackChannel(textOf(name), fields);
  const [contents = 0, added = 0] = fields;
  return { role, name: textOf(name), contents: oneOf(contents, CONTENTS), added: wholeOf(added, 0) };
}

function unpackChannel(name: string, fields: unknown[]): Channel {
  const [bound = 0, unit = "", flags = 0, period = 0, added = 0, channelSince = 0] = fields;
  const has = (flag: number): boolean => (wholeOf(flags, 0) & flag) > 0;
  return {
    role: "channel",
    name,
    unit: textOf(unit),
    kind: { hold: has(FLAGS.hold), log: has(FLAGS.log), period: numberOf(period, 0) || undefined },
    bound: numberOf(bound, 0),
    isShare: has(FLAGS.share),
    hasExtremes: has(FLAGS.extremes),
    contents: has(FLAGS.nothing) ? "nothing" : undefined,
    added: wholeOf(added, 0),
    channelSince: wholeOf(channelSince, 0),
  };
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
