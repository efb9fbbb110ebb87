// The rows of an archive as a typed table.
import { show } from "@mrpyca/series/internal";
import {
  type ChannelColumns,
  type Column,
  cellAt,
  channelsOf,
  instantsOf,
  NANOS_PER_UNIT,
  namesOf,
  partsOfType,
  type Rows,
  type TimeSchema,
  type TypeParts,
  ticksOf,
  timeOfDayAt,
} from "@mrpyca/store/archive/internal";
import { tableColumns } from "../archive/columns.js";
import type { Unpacking } from "../archive/unpack.js";
import { DAY_SECONDS } from "../table/stamp.js";
import {
  type Storable,
  type TypedColumn,
  type TypedPart,
  type TypedTable,
  type TypedValues,
  valuesOfCells,
} from "./typed-table.js";

/** A double holds any decimal of this many digits. */
const EXACT_DIGITS = 15;

export async function typedTableOfArchive(unpacking: Unpacking, storable: Storable): Promise<TypedTable> {
  const types = await unpacking.types();
  const columns = unpacking.columns.map(({ name }, c) => ({ name, type: storable(types[c]) }));
  async function* parts(): AsyncIterable<TypedPart> {
    for await (const rows of unpacking.batches()) yield typedPartOf(unpacking, columns, rows);
  }
  return { columns, parts: parts() };
}

/** `columns` are the unpacking's, with their types. */
export function typedPartOf(
  { file, columns: stored }: Pick<Unpacking, "file" | "columns">,
  columns: readonly TypedColumn[],
  rows: Rows,
): TypedPart {
  const { schema, root } = file;
  const spelled = tableColumns(rows, schema, root.isFine, stored);
  const channels = new Map<Column, ChannelColumns | undefined>(
    channelsOf(schema).map((own, c) => [own, rows.channels[c]]),
  );
  const hasLoneTime = namesOf(schema, "time").length === 1;
  return columns.map((column, c) => {
    const parts = partsOfType(column.type);
    const channel = channels.get(stored[c]);
    const isTime = stored[c].role === "time" && hasLoneTime;
    if (channel?.residues && parts.kind === "float") return roundedValues(file, column.name, channel);
    const direct = isTime
      ? timeValues(rows, schema.time as TimeSchema, parts)
      : channel && channelValues(channel, parts);
    return direct ?? valuesOfCells(column, rows.count, spelled[c].cellAt);
  });
}

/** Undefined where each needs to be converted for itself. */
function channelValues({ values, residues }: ChannelColumns, parts: TypeParts): TypedValues | undefined {
  if (parts.kind === "decimal" && parts.precision <= EXACT_DIGITS)
    return values.map((value) => Math.round(value * 10 ** parts.scale));
  return (parts.kind === "float" || parts.kind === "int") && !residues ? values : undefined;
}

/** With infinite values in their places. */
function roundedValues(file: Unpacking["file"], name: string, channel: ChannelColumns): Float64Array {
  return channel.values.map((value, row) => {
    const cell = cellAt(channel, row);
    if (typeof cell === "bigint" && BigInt(value) !== cell)
      file.warn(
        `${show(name)} has whole numbers with more digits than its floats can hold, so they were rounded. CSV keeps them.`,
      );
    return cell === null ? Number.NaN : Number(cell);
  });
}

/** Undefined where they are to be taken from the spelled cells. */
function timeValues(rows: Rows, schema: TimeSchema, parts: TypeParts): TypedValues | undefined {
  const time = rows.time as Float64Array;
  if (parts.kind === "float" || parts.kind === "int") return schema.isWide || rows.fractions ? undefined : time;
  if (parts.kind === "time") {
    const perTick = NANOS_PER_UNIT[parts.unit];
    return time.map((own) => {
      const [seconds, nanos] = timeOfDayAt(own);
      return Math.round(((seconds % DAY_SECONDS) * NANOS_PER_UNIT.s + nanos) / perTick);
    });
  }
  if (parts.kind === "date") return time.map((own) => own / (1000 * DAY_SECONDS));
  return parts.kind === "timestamp" ? timestampsOf(rows, schema, parts) : undefined;
}

function timestampsOf(
  rows: Rows,
  schema: TimeSchema,
  { unit }: TypeParts & { kind: "timestamp" },
): TypedValues | undefined {
  if (unit === "ms" && schema.unit === "ms" && !schema.isWide) return rows.time;
  const instantAt = instantsOf(rows, schema);
  const perTick = NANOS_PER_UNIT[unit];
  const ticks = new Float64Array(rows.count);
  let areSafe = true;
  for (let row = 0; row < ticks.length && areSafe; row++) {
    const [seconds, nanos] = instantAt(row);
    ticks[row] = seconds * (NANOS_PER_UNIT.s / perTick) + nanos / perTick;
    areSafe = Number.isSafeInteger(ticks[row]);
  }
  if (areSafe) return ticks;
  const exact = Array.from(ticks, (_, row) => ticksOf(...instantAt(row), unit));
  return exact.includes(undefined) ? undefined : (exact as bigint[]);
}
