import { type Following, followBatches } from "@mrpyca/io/archive/internal";
import { checkOutputs } from "../files.js";
import { atRate, optionsFor, type PackReport, type PackSettings, withPacker } from "./packing.js";

/** Packs a text table as it comes, and commits at each interval, at a bad row and at the end. */
export async function followPipe(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  settings: PackSettings,
  following: Following,
): Promise<PackReport> {
  checkOutputs(["-"], [settings.output]);
  return withPacker(settings, async (packer, warnings) => {
    const isNew = packer.schema === undefined;
    let batches = 0;
    for await (const { batch, isDue } of followBatches(
      name,
      chunks,
      optionsFor(settings, packer.schema),
      following,
      warnings,
    )) {
      if (batch) {
        batches++;
        await packer.add(packer.conform(atRate(batch, settings.rate, packer.rows), name), batch.isFine);
      }
      if (isDue) await packer.commit();
    }
    if (isNew && batches > 1 && settings.maxError?.includes("%")) {
      warnings.push("A pipe's range is not known beforehand, so the percentage is of that of its first rows.");
    }
    return { inputBytes: null };
  });
}
