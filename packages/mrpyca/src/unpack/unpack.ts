import type { OutputFormat } from "@mrpyca/io";
import { planUnpacking, readMrpBytes, writeUnpacked } from "@mrpyca/io/archive/internal";
import type { GivenPeriod } from "@mrpyca/query";
import type { PeriodRange } from "@mrpyca/query/internal";
import { MrpycaError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { ArchiveFile, channelsOf, isPyramid } from "@mrpyca/store/archive/internal";
import { type Amounts, CHOICES, parseAmounts } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { locate } from "../inputs/locate.js";
import type { Location, OpenArchive } from "../inputs/location.js";
import { type Parsers, parseOptions } from "../options/parse-options.js";
import * as parse from "../options/parsers.js";
import { DURING, FOLDER, type FolderSettings, RANGE } from "../options/shared.js";
import { checkOutputName, formatFor } from "../outputs/output-names.js";
import {
  type Chunks,
  checkOutputs,
  collect,
  isForFolder,
  namesFolder,
  withData,
  writeOutput,
  writeToStream,
} from "../outputs/write.js";
import { periodsOf, readDuring, type SettledPeriod } from "../periods/during.js";
import { needNode } from "../platform.js";
import { checkRows, type Range } from "../recording/range.js";
import type { During, FolderResult, Input } from "../types.js";
import type { UnpackOptions, UnpackResult } from "./types.js";

export interface UnpackSettings extends Range, FolderSettings {
  output?: string | WritableStream<Uint8Array>;
  to?: OutputFormat;
  columns?: string[];
  maxError?: Amounts;
  level?: number;
  sort?: boolean;
  step?: string;
  skipDamaged?: boolean;
  allowEmpty?: boolean;
  periods?: SettledPeriod[];
}

const UNPACK: Parsers<Omit<UnpackSettings, "periods"> & { during?: During }> = {
  ...RANGE,
  ...DURING,
  ...FOLDER,
  output: (given, option) => (given instanceof WritableStream ? given : parse.outputPath(given, option)),
  to: parse.oneOf(CHOICES.to),
  group: parse.textOrNumber,
  columns: parse.names,
  maxError: parse.amounts,
  level: parse.wholeNumber(0),
  sort: parse.flag,
  step: parse.textOrNumber,
  skipDamaged: parse.flag,
  allowEmpty: parse.flag,
};

export async function run(input: Input, options: UnpackOptions): Promise<UnpackResult | FolderResult> {
  const {
    settings: { during, ...given },
    control,
  } = parseOptions(options, UNPACK, {
    rows: ["from", "until"],
    maxError: ["level"],
    jobs: ["queue"],
  });
  const output = typeof given.output === "string" ? given.output : undefined;
  const { locations, isMany } = await locate(input, control, { prefersArchives: true, output });
  const periods = await readDuring(during, locations, namesFolder(output) || isMany ? [] : [output], control);
  const settings = periods ? { ...given, periods } : given;
  if (locations.length === 0)
    return deliver({ file: "input", count: () => 0, chunks: [], warnings: [] }, settings, control);
  if (!isForFolder(locations, isMany, settings)) return unpackFile(locations[0], settings, control);
  const { runToFolder } = await needNode("A folder of results").folders();
  // In a folder, an archive with no rows in the range is no failure.
  const { allowEmpty: _allowEmpty, ...each } = settings;
  return runToFolder("unpack", locations, { ...each, output }, settings.to ?? "csv", control);
}

export async function unpackFile(
  location: Location,
  settings: UnpackSettings,
  control: Control,
): Promise<UnpackResult> {
  const { to, rows, maxError, skipDamaged, allowEmpty = true } = settings;
  const path = typeof settings.output === "string" ? settings.output : undefined;
  if (!to) checkOutputName("unpack", path, "table");
  checkOutputs([location], [path]);
  const { file, close } =
    (await location.openArchive({ skipDamaged, threads: settings.jobs })) ??
    (await openWhole(location, skipDamaged, control));
  try {
    if (rows && !allowEmpty) checkRows("rows", rows, file.name, file.rows);
    const names = channelsOf(file.schema).map(({ name }) => name);
    const bounds =
      maxError === undefined ? undefined : parseAmounts("maxError", maxError, names, Number.POSITIVE_INFINITY);
    const periods = settings.periods && (await rangesIn(file, periodsOf(settings.periods, location)));
    const unpacking = await planUnpacking(file, { ...settings, maxError: bounds, allowEmpty, periods });
    const chunks = writeUnpacked(unpacking, formatFor(to, path) ?? "csv");
    return await deliver(
      { file: file.name, count: () => unpacking.count, chunks, warnings: file.warnings },
      settings,
      control,
    );
  } catch (error) {
    // What was lost may be why it failed.
    for (const warning of file.warnings) control.warn(warning);
    throw error;
  } finally {
    await close();
  }
}

async function rangesIn(file: ArchiveFile, periods: readonly (GivenPeriod | undefined)[]): Promise<PeriodRange[]> {
  const { rangesDuring, sourceOfArchive } = await import("@mrpyca/query/internal");
  const { ranges, warnings } = await rangesDuring(sourceOfArchive(file), periods);
  for (const warning of warnings) file.warn(warning);
  return ranges;
}

/** Its count and its warnings are known once its chunks have been taken. */
interface Unpacked {
  readonly file: string;
  readonly chunks: Chunks;
  count(): number;
  readonly warnings: readonly string[];
}

async function deliver(
  { file, chunks, count, warnings }: Unpacked,
  { output }: UnpackSettings,
  control: Control,
): Promise<UnpackResult> {
  const resultOf = (bytes: number): UnpackResult => ({
    file,
    rows: count(),
    bytes,
    warnings: control.before(warnings),
  });
  if (typeof output === "string") return resultOf(await writeOutput(output, chunks, control));
  if (output) return resultOf(await writeToStream(output, chunks, control));
  const data = await collect(chunks, control);
  return withData(resultOf(data.length), data);
}

/** For what cannot be read in place: a pipe, a series, an archive that is gzipped or has lost its head, or a file of version 1. */
async function openWhole(location: Location, skipDamaged: boolean | undefined, control: Control): Promise<OpenArchive> {
  const source = await location.source();
  const { name } = source;
  const stored = await readMrpBytes(source);
  const bytes = isPyramid(stored) ? await converted(name, stored, control) : stored;
  const file = await ArchiveFile.open(bytes, { name, skipDamaged }).catch(async (error) =>
    ArchiveFile.open(await packedIfData(error, location, control), { name }),
  );
  return { file, close: async () => {} };
}

/** A table on disk or on a host is refused, since it is likely the wrong file. */
async function packedIfData(error: unknown, location: Location, control: Control): Promise<Uint8Array> {
  const isTable = error instanceof MrpycaError && error.code === "NOT_AN_ARCHIVE";
  if (!isTable || location.path !== undefined) throw error;
  const { packInMemory } = await import("../pack/pack-files.js");
  const { data, warnings } = await packInMemory([location], {}, control);
  for (const warning of warnings) control.warn(warning);
  return data;
}

async function converted(name: string, bytes: Uint8Array, control: Control): Promise<Uint8Array> {
  const { decodeMrp, pack } = await import("@mrpyca/store");
  const { series, lossless } = decodeMrp(bytes, { name });
  if (!lossless)
    control.warn(
      `${name} has format version 1, and holds only the rows that were kept. Add ${showOption("step")} for even rows.`,
    );
  return pack(series);
}
