// Any input as an archive: in place if it is one, and otherwise packed in memory, exactly.
import { typedTime } from "@mrpyca/io/archive/internal";
import { InputError, MrpycaError, type Series } from "@mrpyca/series";
import { withJson } from "@mrpyca/series/internal";
import type { Archive, ArchiveReadOptions } from "@mrpyca/store";
import { ArchiveFile, archiveOf } from "@mrpyca/store/archive/internal";
import { parseAmounts, type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { type Located, locate } from "../inputs/locate.js";
import type { OpenArchive } from "../inputs/location.js";
import { type Parsers, parseOptions } from "../options/parse-options.js";
import * as parse from "../options/parsers.js";
import { READING } from "../options/shared.js";
import type { Input } from "../types.js";
import type { OpenOptions, OpenRecording } from "./types.js";

interface Settings extends ReadSettings {
  name?: string;
  skipDamaged?: boolean;
  cacheBytes?: number;
}

const OPEN: Parsers<Settings> = {
  ...READING,
  name: parse.text,
  skipDamaged: parse.flag,
  cacheBytes: parse.wholeNumber(0),
};

export async function run(input: Input, options: OpenOptions): Promise<OpenRecording> {
  const { settings, control } = parseOptions(options, OPEN);
  const located = await locate(input, control, { prefersArchives: true });
  const { file, close } = await openAsArchive(located, settings, control);
  for (const warning of control.warnings) file.warn(warning);
  return takingText(archiveOf(file, close), file);
}

async function openAsArchive({ locations }: Located, settings: Settings, control: Control): Promise<OpenArchive> {
  const { name, skipDamaged, cacheBytes } = settings;
  if (locations.length === 0)
    throw new InputError("The input has no rows, so there is nothing to open.", { code: "NO_ROWS" });
  const reading = readOptionsOf(settings);
  const isAsStored = locations.length === 1 && Object.values(reading).every((option) => option === undefined);
  const opened = isAsStored ? await locations[0].openArchive({ name, skipDamaged, cacheBytes }) : undefined;
  if (opened) return opened;
  const { packInMemory } = await import("../pack/pack-files.js");
  const packed = await packInMemory(locations, reading, control);
  const own = name ?? (locations.length === 1 ? locations[0].name : "input");
  const file = await ArchiveFile.open(packed.data, { name: own });
  for (const warning of packed.warnings) file.warn(warning);
  return { file, close: async () => {} };
}

function takingText(archive: Archive, file: ArchiveFile): OpenRecording {
  const { read, view, chart, batches, estimateRows } = archive;
  const typed = <Options>(options: object = {}): Promise<Options> =>
    typedOptions(archive, file, options) as Promise<Options>;
  const methods: Pick<OpenRecording, "read" | "view" | "chart" | "batches" | "estimateRows"> = {
    read: async (options) => withJson(await readOrEmpty(read, await typed(options), archive.rows)),
    view: async (options) => view(await typed(options)),
    chart: async (options) => chart(await typed(options)),
    async *batches(options) {
      yield* batches(await typed(options));
    },
    estimateRows: async (range) => estimateRows(await typed(range)),
  };
  return Object.assign(archive, methods);
}

/** The archive checks the options that need no reading here. */
async function typedOptions({ channels }: Archive, file: ArchiveFile, options: object): Promise<object> {
  const timeOf = (end: "from" | "until") => (given: unknown) =>
    typeof given === "string" ? typedTime(file, given, end) : given;
  const readers = new Map<string, parse.Parser<unknown>>([
    ["from", timeOf("from")],
    ["until", timeOf("until")],
    ["rows", parse.rowRange],
    ["width", parse.wholeNumber(1)],
    ["level", parse.wholeNumber(0)],
    ["channels", parse.names],
    ["columns", parse.names],
    [
      "maxError",
      (given, option) =>
        parseAmounts(
          option,
          parse.amounts(given, option),
          channels.map(({ name }) => name),
          Number.POSITIVE_INFINITY,
        ),
    ],
  ]);
  const typed: [string, unknown][] = [];
  for (const [option, given] of Object.entries(options ?? {})) {
    if (given !== undefined)
      typed.push([option, readers.has(option) ? await readers.get(option)?.(given, option) : given]);
  }
  return Object.fromEntries(typed);
}

async function readOrEmpty(read: Archive["read"], options: ArchiveReadOptions, count: number): Promise<Series> {
  const [first, end] = options.rows ?? [0, count];
  try {
    if (first < Math.min(end, count)) return await read(options);
  } catch (error) {
    if (!(error instanceof MrpycaError && error.code === "NO_ROWS")) throw error;
  }
  return withoutRows(await read({ rows: [0, 1], channels: options.channels }));
}

function withoutRows(series: Series): Series {
  const none = ({ name }: { name: string }): Series["by"][number] => ({ name, words: [], codes: new Uint32Array(0) });
  return {
    ...series,
    rows: 0,
    channels: series.channels.map(() => new Float64Array(0)),
    stats: series.stats.map((own) => ({ ...own, mean: 0, deviation: 0, missing: 0 })),
    time: series.time && new Float64Array(0),
    by: series.by.map(none),
    states: series.states.map(none),
  };
}
