// What packing files and following a pipe have in common: the archive that is written, and the result.
import { type Hindsight, Intake, parseRenames } from "@mrpyca/io/archive/internal";
import { OptionError, type Tolerance } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { ArchivePacker, channelsOf, MemoryTarget, type Schema, sizesOf } from "@mrpyca/store/archive/internal";
import { type Amounts, parseAmounts, type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import type { FolderSettings } from "../options/shared.js";
import { checkOutputName, isNamedAsRecording } from "../outputs/output-names.js";
import { asJson, withData } from "../outputs/write.js";
import { needNode } from "../platform.js";
import type { PackResult } from "./types.js";

export interface PackSettings extends ReadSettings, FolderSettings {
  output?: string;
  maxError?: Amounts;
  append?: boolean;
  /** Each is `NEW=OLD`. */
  rename?: string[];
  flush?: string;
}

const IN_MEMORY = "the archive";
/** Of an archive that nothing has been put in, and that therefore does not exist. */
const NO_SIZES = { rows: 0, bytes: 0, lossless: true, channels: [], levels: [], timeBytes: 0, textBytes: 0 };

/** Holds the archive's lock while `work` runs. What `work` does not commit is dropped. */
export async function withPacker(
  settings: PackSettings,
  sender: "file" | "pipe",
  control: Control,
  work: (packer: ArchivePacker) => Promise<Pick<PackResult, "inputBytes" | "warnings">>,
): Promise<PackResult> {
  const { output, append, sort } = settings;
  const options = { append, sort, sender, maxError: toleranceOf(settings) };
  const memory = new MemoryTarget();
  if (output !== undefined) checkArchiveName(output, append ?? false);
  const packer = await (output === undefined
    ? ArchivePacker.open(IN_MEMORY, memory, options)
    : needNode(`Writing ${output}`).openFilePacker(output, options, settings.jobs));
  try {
    const { inputBytes, warnings } = await work(packer);
    const { report, rows } = packer.appender;
    const result = asJson({
      file: packer.name,
      ...(rows > 0 ? await sizesOf(await packer.committed()) : NO_SIZES),
      added: rows - report.rowsBefore,
      skipped: report.counts.skipped,
      inputBytes,
      warnings: control.before([...warnings, ...report.warnings]),
    });
    return output === undefined ? withData(result, memory.bytes) : result;
  } finally {
    await packer.close();
  }
}

function checkArchiveName(output: string, append: boolean): void {
  const advice = `Give ${showOption("output", "NAME.mrp")}.`;
  const details = { option: "output", file: output };
  if (output === "-" || /\.gz$/i.test(output)) {
    throw new OptionError(`An archive is written to a plain file, so that it opens at any place. ${advice}`, details);
  }
  if (append) return;
  // A forgotten name, as in "pack -o *.csv", must not cost a recording.
  if (isNamedAsRecording(output) && !/\.mrp$/i.test(output)) {
    throw new OptionError(`${output} is the name of a table, and pack writes an archive. ${advice}`, details);
  }
  checkOutputName("pack", output, "mrp");
}

function toleranceOf({ maxError }: PackSettings): ((schema: Schema) => Tolerance) | undefined {
  if (maxError === undefined) return undefined;
  return (schema) =>
    parseAmounts(
      "maxError",
      maxError,
      channelsOf(schema).map(({ name }) => name),
      Number.POSITIVE_INFINITY,
    );
}

export function intakeFor(
  { appender, name, before }: ArchivePacker,
  settings: PackSettings,
  hindsight: Hindsight = {},
): Intake {
  const renames = parseRenames(settings.rename);
  return new Intake({ ...hindsight, appender, archive: name, before, stated: readOptionsOf(settings), renames });
}
