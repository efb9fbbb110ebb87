import type { ReadOptions } from "@mrpyca/io";
import { type BatchReader, openBatches } from "@mrpyca/io/archive/internal";
import {
  type Batch,
  conform,
  type Moment,
  mergeByTime,
  momentAt,
  type Rows,
  type Schema,
  SpanFinder,
} from "@mrpyca/store/archive/internal";
import type { FilePacker } from "@mrpyca/store/node/internal";
import { checkOutputs, type Files } from "../files.js";
import { atRate, optionsFor, type PackReport, type PackSettings, withPacker } from "./packing.js";

export { followPipe } from "./pack-pipe.js";
export type { PackReport, PackSettings } from "./packing.js";

interface Input {
  readonly name: string;
  readonly size: number | undefined;
  readonly read: BatchReader;
}

/** Files with times go in order of time, and others in the order given. All are committed at once, or none is. */
export async function packFiles(paths: readonly string[], settings: PackSettings, files: Files): Promise<PackReport> {
  checkOutputs(paths, [settings.output]);
  return withPacker(settings, async (packer, warnings) => {
    const inputs = await openInputs(paths, optionsFor(settings, packer.schema), files);
    const needsSpans = settings.maxError?.includes("%") ?? false;
    const firsts = inputs.length > 1 || needsSpans ? await survey(inputs, packer, settings, needsSpans) : [];
    let repeats = 0;
    let isFine = false;
    async function* rowsOf({ name, read }: Input): AsyncIterable<Rows> {
      for await (const batch of read(warnings)) {
        isFine ||= batch.isFine;
        yield packer.conform(atRate(batch, settings.rate, packer.rows), name);
      }
    }
    const timed = inputs.map((input, i) => ({ first: firsts[i], open: () => rowsOf(input) }));
    const isMerged = inputs.length > 1 && packer.schema?.time && settings.rate === undefined;
    for (const batches of isMerged ? [mergeByTime(timed, () => repeats++)] : inputs.map(rowsOf)) {
      for await (const rows of batches) await packer.add(rows, isFine);
    }
    await packer.commit();
    const sizes = inputs.map(({ size }) => size ?? Number.NaN);
    return { repeats, inputBytes: sizes.reduce((sum, size) => sum + size) || null };
  });
}

async function openInputs(paths: readonly string[], options: ReadOptions, files: Files): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const path of paths) {
    const source = await files.open(path);
    const onProgress = files.progress?.(`packing ${source.name}`);
    inputs.push({ name: source.name, size: source.size, read: await openBatches(source, { ...options, onProgress }) });
  }
  return inputs;
}

/** Finds each input's first time, and if need be the ranges of all, and starts the archive with them. */
async function survey(
  inputs: readonly Input[],
  packer: FilePacker,
  settings: PackSettings,
  needsSpans: boolean,
): Promise<Moment[]> {
  const firsts: Moment[] = [];
  let model: { batch: Batch; schema: Schema; finder: SpanFinder } | undefined;
  for (const [i, { name, read }] of inputs.entries()) {
    for await (const given of read([])) {
      const batch = atRate(given, settings.rate, 0);
      const schema = packer.schema ?? batch.schema;
      model ??= { batch, schema, finder: new SpanFinder(schema) };
      const rows = conform(batch, model.schema, {
        source: name,
        archive: packer.schema ? packer.name : inputs[0].name,
      });
      firsts[i] ??= momentAt(rows, 0);
      if (!needsSpans) break;
      model.finder.add(rows);
    }
  }
  if (model) packer.start(model.batch, model.finder.spans);
  return firsts;
}
