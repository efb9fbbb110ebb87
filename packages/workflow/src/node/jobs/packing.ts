// What packing files and following a pipe have in common: the archive that is written, and the report on it.
import type { ReadOptions } from "@mrpyca/io";
import { OptionError, type Tolerance } from "@mrpyca/series";
import {
  type ArchiveSizes,
  type Batch,
  channelsOf,
  namesOf,
  type Schema,
  sizesOf,
} from "@mrpyca/store/archive/internal";
import { type FilePacker, openFilePacker, openOnDisk } from "@mrpyca/store/node/internal";
import { parseAmounts } from "../../per-channel.js";
import { type ReadSettings, readOptionsOf } from "../../settings.js";
import { isNamedAsRecording } from "../files.js";
import { checkOutputName } from "../output-names.js";

export interface PackSettings extends ReadSettings {
  output: string;
  maxError?: string;
  append?: boolean;
}

export interface PackReport extends ArchiveSizes {
  file: string;
  /** The rows that this run added, and those that it left out because they were there already. */
  added: number;
  skipped: number;
  inputBytes: number | null;
  warnings: string[];
}

/** Holds the archive's lock while `work` runs. What `work` does not commit is dropped. */
export async function withPacker(
  settings: PackSettings,
  work: (packer: FilePacker, warnings: string[]) => Promise<Pick<PackReport, "inputBytes"> & { repeats?: number }>,
): Promise<PackReport> {
  const { output, append } = settings;
  if (output === "-" || /\.gz$/i.test(output)) {
    throw new OptionError("An archive is written to a plain file, so that it opens at any place. Give -o NAME.mrp.");
  }
  // A forgotten name, as in "pack -o *.csv", must not cost a recording.
  if (!append && isNamedAsRecording(output) && !/\.mrp$/i.test(output)) {
    throw new OptionError(`${output} is the name of a table, and pack writes an archive. Give -o NAME.mrp.`);
  }
  if (!append) checkOutputName("pack", output, "mrp");
  const packer = await openFilePacker(output, { append, maxError: toleranceOf(settings) });
  try {
    const warnings: string[] = [];
    const { inputBytes, repeats = 0 } = await work(packer, warnings);
    const { added, skipped } = packer.counts;
    const { file, close } = await openOnDisk(output);
    const sizes = await sizesOf(file).finally(close);
    return {
      file: output,
      ...sizes,
      added,
      skipped: skipped + repeats,
      inputBytes,
      warnings: [...new Set([...warnings, ...packer.warnings])],
    };
  } finally {
    await packer.close();
  }
}

function toleranceOf({ maxError }: PackSettings): ((schema: Schema) => Tolerance) | undefined {
  if (maxError === undefined) return undefined;
  return (schema) =>
    parseAmounts(
      "--max-error",
      maxError,
      channelsOf(schema).map(({ name }) => name),
      Number.POSITIVE_INFINITY,
    );
}

/** A few new rows may not show which column is the time, so they are read as the archive's first ones were. */
export function optionsFor(settings: PackSettings, schema: Schema | undefined): ReadOptions {
  const options = readOptionsOf(settings);
  if (!schema || options.time !== undefined || options.rate !== undefined) return options;
  const { time } = schema;
  const unit = time?.style === "seconds" ? "s" : (time?.unit ?? "elapsed");
  const isCounted = time?.style === "number" && time.unit !== "ms";
  return {
    ...options,
    time: time ? namesOf(schema, "time").join(",") || undefined : "none",
    timeUnit: options.timeUnit ?? (isCounted || time?.style === "seconds" ? unit : undefined),
  };
}

/** Times at a rate go on from `firstRow`, and get a column, since the table has none. */
export function atRate(batch: Batch, rate: number | undefined, firstRow: number): Batch {
  const { schema, rows } = batch;
  if (rate === undefined || !schema.time || namesOf(schema, "time").length > 0) return batch;
  return {
    ...batch,
    schema: { ...schema, columns: [{ role: "time", name: schema.time.name }, ...schema.columns] },
    rows: { ...rows, time: rows.time?.map((_, row) => (firstRow + row) / rate) },
  };
}
