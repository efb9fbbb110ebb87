// What packing files and following a pipe have in common: the archive that is written, and the report on it.
import { type Hindsight, Intake, parseRenames } from "@mrpyca/io/archive/internal";
import { OptionError, type Tolerance } from "@mrpyca/series";
import { type ArchiveSizes, channelsOf, type Schema, sizesOf } from "@mrpyca/store/archive/internal";
import { type FilePacker, openFilePacker, openOnDisk } from "@mrpyca/store/node/internal";
import { parseAmounts } from "../../per-channel.js";
import { type ReadSettings, readOptionsOf } from "../../settings.js";
import { isNamedAsRecording } from "../files.js";
import { checkOutputName } from "../output-names.js";

export interface PackSettings extends ReadSettings {
  output: string;
  maxError?: string;
  append?: boolean;
  /** Each is `NEW=OLD`. */
  rename?: string[];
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
  sender: "file" | "pipe",
  work: (packer: FilePacker) => Promise<Pick<PackReport, "inputBytes" | "warnings">>,
): Promise<PackReport> {
  const { output, append, sort } = settings;
  if (output === "-" || /\.gz$/i.test(output)) {
    throw new OptionError("An archive is written to a plain file, so that it opens at any place. Give -o NAME.mrp.");
  }
  // A forgotten name, as in "pack -o *.csv", must not cost a recording.
  if (!append && isNamedAsRecording(output) && !/\.mrp$/i.test(output)) {
    throw new OptionError(`${output} is the name of a table, and pack writes an archive. Give -o NAME.mrp.`);
  }
  if (!append) checkOutputName("pack", output, "mrp");
  const packer = await openFilePacker(output, { append, sort, sender, maxError: toleranceOf(settings) });
  try {
    const { inputBytes, warnings } = await work(packer);
    const { report, rows } = packer.appender;
    const { file, close } = await openOnDisk(output);
    const sizes = await sizesOf(file).finally(close);
    return {
      file: output,
      ...sizes,
      added: rows - report.rowsBefore,
      skipped: report.counts.skipped,
      inputBytes,
      warnings: [...new Set([...warnings, ...report.warnings])],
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

export function intakeFor(
  { appender, name, before }: FilePacker,
  settings: PackSettings,
  hindsight: Hindsight = {},
): Intake {
  const renames = parseRenames(settings.rename);
  return new Intake({ ...hindsight, appender, archive: name, before, stated: readOptionsOf(settings), renames });
}
