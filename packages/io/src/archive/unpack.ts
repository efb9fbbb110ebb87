// Which rows and columns of an archive a user asks for.

import { InputError, OptionError, type Tolerance } from "@mrpyca/series";
import {
  counted,
  namesSeconds,
  optionError,
  parseDuration,
  SECONDS_PER_UNIT,
  showOption,
} from "@mrpyca/series/internal";
import {
  type ArchiveFile,
  acceptanceIn,
  type Column,
  type ColumnType,
  cellColumnsOf,
  channelsOf,
  FRACTIONS,
  groupIn,
  isDated,
  numberAt,
  type Rows,
  type RowsRequest,
  rangeIn,
  scaleOf,
  scan,
  scanByTime,
  usualGapsOf,
} from "@mrpyca/store/archive/internal";
import { findColumns } from "../table/column-names.js";
import { exportTypes } from "./export-types.js";
import { periodColumns, periodRows, type UnpackedPeriod } from "./period-rows.js";
import { firstSteps, type Grid, Resampler } from "./resample.js";
import { typedTime } from "./typed-times.js";

export interface UnpackOptions {
  readonly rows?: readonly [number, number] | undefined;
  /** As a user writes them. */
  readonly from?: string | undefined;
  readonly until?: string | undefined;
  readonly step?: string | undefined;
  /** Only the rows of this one. */
  readonly group?: string | undefined;
  /** The time and the groups come in any case. */
  readonly columns?: readonly string[] | undefined;
  readonly maxError?: Tolerance | undefined;
  readonly level?: number | undefined;
  /** In order of time. Default: as they are stored. */
  readonly sort?: boolean | undefined;
  /** Whether a range with no rows gives an empty table. Default: an error. */
  readonly allowEmpty?: boolean | undefined;
  /** Only the rows of each of these in turn, with two more columns. */
  readonly periods?: readonly UnpackedPeriod[] | undefined;
}

/** What is to be written. */
export interface Unpacking {
  readonly file: Pick<ArchiveFile, "name" | "schema" | "warn"> & { readonly root: { readonly isFine: boolean } };
  readonly columns: readonly Column[];
  /** How many rows its batches have given. */
  count: number;
  batches(): AsyncIterable<Rows>;
  /** One for each column, for formats that have them. */
  types(): Promise<ColumnType[]>;
}

export async function planUnpacking(file: ArchiveFile, options: UnpackOptions): Promise<Unpacking> {
  const { schema } = file;
  const columns = columnsIn(file, options.columns);
  const channels = channelsOf(schema).map((channel) => columns.includes(channel));
  const [from, until] = [await typedTime(file, options.from, "from"), await typedTime(file, options.until, "until")];
  const request: RowsRequest = {
    ...rangeIn(file, { rows: options.rows, from, until }, { mayBeEmpty: options.allowEmpty ?? false }),
    ...(await acceptanceIn(
      file,
      options,
      [...channels.keys()].filter((c) => channels[c]),
    )),
    group: groupIn(file, options.group),
    channels,
    cells: cellColumnsOf(schema).map((column) => columns.includes(column)),
  };
  if (options.sort && !schema.time)
    throw new OptionError(`${file.name} has no times for ${showOption("sort")} to go by.`, { option: "sort" });
  const grid = options.step === undefined ? undefined : await gridIn(file, options.step, from);
  // Even steps go through every row, so late ones are taken in their place.
  const isSorted = options.sort || (grid && isDated(schema) && file.root.late !== 0);
  const read = (own: RowsRequest, steps: Grid | undefined, needTimes: boolean): AsyncIterable<Rows> => {
    const batches = isSorted ? scanByTime(file, own) : storedRows(file, own, needTimes);
    return steps ? resampled(file, batches, steps) : batches;
  };
  const { periods } = options;
  const added = periods ? periodColumns(schema) : [];
  const unpacking: Unpacking = {
    file: periods
      ? {
          name: file.name,
          root: file.root,
          warn: (text) => file.warn(text),
          schema: { ...schema, columns: [...schema.columns, ...added] },
        }
      : file,
    columns: [...columns, ...added],
    count: 0,
    types: async () => [
      ...(await exportTypes(file, columns, request, grid && firstSteps(grid))),
      ...added.map(({ type }) => type as ColumnType),
    ],
    async *batches() {
      const batches = periods
        ? periodRows(periods, request, (own) => read(own, grid && gridFrom(grid, own), true))
        : read(request, grid, grid !== undefined);
      for await (const rows of batches) {
        unpacking.count += rows.count;
        yield schema.time ? rows : { ...rows, time: undefined };
      }
      if (unpacking.count === 0 && !options.allowEmpty && !periods)
        throw new InputError(`${file.name} has no rows in that range. "mrpyca inspect" shows its times.`, {
          file: file.name,
          code: "NO_ROWS",
        });
    },
  };
  return unpacking;
}

/** A period's steps count from its own start. */
function gridFrom(grid: Grid, { from }: RowsRequest): Grid {
  if (!Number.isFinite(from.time)) return grid;
  return { ...grid, origin: grid.isBigint ? BigInt(from.time) * BigInt(FRACTIONS) + BigInt(from.fraction) : from.time };
}

async function* resampled(file: ArchiveFile, batches: AsyncIterable<Rows>, grid: Grid): AsyncIterable<Rows> {
  const resampler = new Resampler(file.schema, grid);
  for await (const rows of batches) yield* resampler.push(rows);
  if (resampler.passed > 0) {
    file.warn(
      `${showOption("step")} passed over ${counted(resampler.passed, "row")} where the time steps back. ${showOption("sort")} takes them in.`,
    );
  }
}

/** Without a clock, rows that `needTimes` get their numbers for those. */
async function* storedRows(file: ArchiveFile, request: RowsRequest, needTimes: boolean): AsyncIterable<Rows> {
  for await (const read of scan(file, request)) {
    const { rows } = read;
    yield rows.time || !needTimes
      ? rows
      : { ...rows, time: new Float64Array(rows.count).map((_, row) => numberAt(read, row)) };
  }
}

function columnsIn({ name, schema }: ArchiveFile, given: readonly string[] | undefined): readonly Column[] {
  if (!given) return schema.columns;
  const named = findColumns(
    name,
    "columns",
    schema.columns.map((column) => column.name),
    given,
  ).map((c) => schema.columns[c]);
  return [
    ...schema.columns.filter(
      (column) => (column.role === "time" || column.role === "group") && !named.includes(column),
    ),
    ...named,
  ];
}

async function gridIn(file: ArchiveFile, text: string, origin: Grid["origin"]): Promise<Grid> {
  const { schema, root } = file;
  const { epochUnit, isBigint } = scaleOf(schema.time, root.isFine);
  const unnamed = schema.time?.style === "clock" || namesSeconds(schema.time?.name ?? "") ? 1 : undefined;
  const step = parseDuration("step", text, epochUnit ? Math.round(1 / SECONDS_PER_UNIT[epochUnit]) : unnamed);
  if (isBigint && step < 1) throw optionError("step", `is finer than the times can be.`);
  const gaps = schema.time && schema.maxGap === undefined ? await usualGapsOf(file) : undefined;
  return {
    step: isBigint ? Math.round(step) : Number(step.toPrecision(15)),
    origin,
    isBigint,
    isFine: root.isFine,
    gaps,
  };
}
