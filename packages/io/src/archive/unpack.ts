// Which rows and columns of an archive a user asks for.
import { InputError, OptionError, type Tolerance } from "@mrpyca/series";
import { counted, SECONDS_PER_UNIT } from "@mrpyca/series/internal";
import {
  type ArchiveFile,
  acceptanceIn,
  allColumns,
  type Column,
  cellColumnsOf,
  channelsOf,
  EVERYTHING,
  numberAt,
  type Request,
  type Rows,
  rangeIn,
  scaleOf,
  scan,
} from "@mrpyca/store/archive/internal";
import { parseTime } from "../format-time.js";
import { parseDuration } from "../signals/duration.js";
import { findColumns } from "../table/column-names.js";
import { Resampler } from "./resample.js";
import { offsetOf } from "./time-cells.js";

export interface UnpackOptions {
  readonly rows?: readonly [number, number] | undefined;
  /** As a user writes them. */
  readonly from?: string | undefined;
  readonly until?: string | undefined;
  readonly step?: string | undefined;
  /** The time and the groups come in any case. */
  readonly columns?: readonly string[] | undefined;
  readonly maxError?: Tolerance | undefined;
  readonly level?: number | undefined;
}

/** What is to be written. It can be read more than once. */
export interface Unpacking {
  readonly file: ArchiveFile;
  readonly columns: readonly Column[];
  /** How many rows the last reading gave. */
  count: number;
  batches(): AsyncIterable<Rows>;
}

export async function planUnpacking(file: ArchiveFile, options: UnpackOptions): Promise<Unpacking> {
  const { schema } = file;
  const columns = columnsIn(file, options.columns);
  const channels = channelsOf(schema).map((channel) => columns.includes(channel));
  const [from, until] = await timesIn(file, [options.from, options.until]);
  const request: Request = {
    ...rangeIn(file, { rows: options.rows, from, until }),
    ...(await acceptanceIn(
      file,
      options,
      [...channels.keys()].filter((c) => channels[c]),
    )),
    channels,
    cells: cellColumnsOf(schema).map((column) => columns.includes(column)),
  };
  const grid = options.step === undefined ? undefined : { ...stepIn(file, options.step), origin: from };
  const unpacking: Unpacking = {
    file,
    columns,
    count: 0,
    async *batches() {
      unpacking.count = 0;
      const resampler = grid && new Resampler(schema, grid);
      for await (const read of scan(file, request)) {
        const timed = (): Rows => ({
          ...read.rows,
          time: read.rows.time ?? new Float64Array(read.rows.count).map((_, row) => numberAt(read, row)),
        });
        for (const rows of resampler?.push(timed()) ?? [read.rows]) {
          unpacking.count += rows.count;
          yield schema.time ? rows : { ...rows, time: undefined };
        }
      }
      if (resampler?.passed)
        file.warn(`--step passed over ${counted(resampler.passed, "row")} where the time steps back.`);
      if (unpacking.count === 0)
        throw new InputError(`${file.name} has no rows in that range. "mrpyca inspect" shows its times.`);
    },
  };
  return unpacking;
}

function columnsIn({ name, schema }: ArchiveFile, given: readonly string[] | undefined): readonly Column[] {
  if (!given) return schema.columns;
  const named = findColumns(
    name,
    "--columns",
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

/** A date that states no offset has that of the archive's first row. */
async function timesIn(
  file: ArchiveFile,
  texts: readonly (string | undefined)[],
): Promise<(number | bigint | undefined)[]> {
  const { time } = file.schema;
  const { epochUnit, isBigint } = scaleOf(time, file.root.isFine);
  const isLocal = (text: string | undefined): boolean =>
    time?.style === "date" && text !== undefined && !/(Z|:\d\d[+-][\d:]+)$/i.test(text);
  const utcOffset = texts.some(isLocal) ? await firstOffset(file) : 0;
  return texts.map((text) => {
    if (text === undefined) return undefined;
    const clock = time?.style === "clock" ? /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) : null;
    if (clock) return 3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3] ?? 0);
    const seconds = time?.style === "seconds" ? /^(\d+)(?:\.(\d{0,9}))?$/.exec(text) : null;
    if (seconds) return BigInt(seconds[1] + (seconds[2] ?? "").padEnd(9, "0"));
    return parseTime({ epochUnit, timeOrigin: isBigint ? 0n : undefined }, text, utcOffset);
  });
}

async function firstOffset(file: ArchiveFile): Promise<number> {
  const first = allColumns(file.schema, { ...EVERYTHING, stop: 1 });
  for await (const { rows } of scan(file, {
    ...first,
    channels: first.channels.map(() => false),
    cells: first.cells.map(() => false),
  })) {
    if (rows.zones?.[0]) return offsetOf(rows.zones[0]);
  }
  return file.schema.time?.utcOffset ?? 0;
}

function stepIn({ schema, root }: ArchiveFile, text: string): { step: number; isBigint: boolean; isFine: boolean } {
  const { epochUnit, isBigint } = scaleOf(schema.time, root.isFine);
  const unnamed = schema.time?.style === "clock" ? 1 : undefined;
  const step = parseDuration("--step", text, epochUnit ? Math.round(1 / SECONDS_PER_UNIT[epochUnit]) : unnamed);
  if (isBigint && step < 1) throw new OptionError("--step is finer than the times can be.");
  return { step: isBigint ? Math.round(step) : Number(step.toPrecision(15)), isBigint, isFine: root.isFine };
}
