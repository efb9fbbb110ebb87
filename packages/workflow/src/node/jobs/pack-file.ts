import type { Source } from "@mrpyca/io";
import { asksForStoredRows, Misread, readStoredArchive } from "@mrpyca/io/archive/internal";
import { type FilePacker, type OpenedFile, openOnDisk, startsAsArchive } from "@mrpyca/store/node/internal";
import { readOptionsOf } from "../../settings.js";
import { checkOutputs, type Files } from "../files.js";
import { addInputs, type Lessons, StartOver } from "./pack-inputs.js";
import { type PackReport, type PackSettings, withPacker } from "./packing.js";

export { followPipe } from "./pack-pipe.js";
export type { PackReport, PackSettings } from "./packing.js";

/** Files with dates go in order of time, and others in the order given. All are committed at once, or none is. */
export async function packFiles(paths: readonly string[], settings: PackSettings, files: Files): Promise<PackReport> {
  checkOutputs(paths, [settings.output]);
  return withPacker(settings, "file", async (packer) => {
    const sources: Source[] = [];
    for (const path of paths) sources.push(await files.open(path));
    const isCopied = sources.length === 1 && (await copyArchive(paths[0], sources[0], packer, settings));
    const warnings = isCopied ? [] : await addUntilRight(sources, packer, settings, files);
    await packer.commit();
    return { warnings, inputBytes: sources.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0) || null };
  });
}

/** A lone archive that is asked for as it is keeps its tiles, and so its values and bounds. False for any other input. */
async function copyArchive(path: string, source: Source, packer: FilePacker, settings: PackSettings): Promise<boolean> {
  const isAsIs = asksForStoredRows(readOptionsOf(settings)) && (settings.maxError ?? settings.rename) === undefined;
  if (!isAsIs || packer.appender.schema) return false;
  const opened = await openStored(path, source);
  if (!opened) return false;
  try {
    if (settings.sort && !opened.file.schema.time) return false;
    await packer.copy(opened.file);
    return true;
  } finally {
    await opened.close();
  }
}

async function openStored(path: string, source: Source): Promise<OpenedFile | undefined> {
  if (await startsAsArchive(path)) return openOnDisk(path);
  const file = await readStoredArchive(source);
  return file && { file, close: async () => {} };
}

/** Later rows may show that earlier ones were taken wrongly. Nothing is committed yet, so all are then read again. */
async function addUntilRight(
  sources: readonly Source[],
  packer: FilePacker,
  settings: PackSettings,
  files: Files,
): Promise<string[]> {
  for (let lessons: Lessons = {}; ; await packer.reset()) {
    try {
      return await addInputs(sources, packer, settings, files, lessons);
    } catch (error) {
      const learnt = error instanceof StartOver ? error.lessons : betterReading(error, packer, lessons);
      if (!learnt) throw error;
      lessons = { ...lessons, ...learnt };
    }
  }
}

/** Only a guess of this run can be put right, and only once. */
function betterReading(error: unknown, { before }: FilePacker, { reading }: Lessons): Lessons | undefined {
  if (!(error instanceof Misread) || !error.better) return undefined;
  const choice = error.better.dateOrder ? "dateOrder" : "decimal";
  const isOpen = (before?.schema.reading?.[choice] ?? reading?.[choice]) === undefined;
  return isOpen ? { reading: { ...reading, ...error.better } } : undefined;
}
