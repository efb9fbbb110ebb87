import { type Following, followBatches, LateSignals } from "@mrpyca/io/archive/internal";
import type { Batch } from "@mrpyca/store/archive/internal";
import { hasShares, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { intakeFor, type PackSettings, withPacker } from "./packing.js";
import type { PackResult } from "./types.js";

/** Groups and states are judged again once the rows have grown by this factor, or after this many batches. */
const JUDGING = { growth: 1.25, batches: 60 };

/** Packs a text table as it comes, and commits at each interval, at a bad row and at the end. */
export async function followPipe(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  settings: PackSettings,
  following: Following,
  control: Control,
): Promise<PackResult> {
  return withPacker(settings, "pipe", control, async (packer) => {
    const { appender, before } = packer;
    const intake = intakeFor(packer, settings);
    const signals = new LateSignals(appender, before !== undefined);
    const warnings: string[] = [];
    let batches = 0;
    let judged = { rows: 0, batches };
    const add = async (given: Batch): Promise<void> => {
      const batch = intake.admit(given, name);
      await signals.add(batch);
      batches++;
      if (signals.rows >= JUDGING.growth * judged.rows || batches >= judged.batches + JUDGING.batches) {
        intake.setRoles(signals.changes(false));
        judged = { rows: signals.rows, batches };
      }
      await packer.add(batch);
    };
    try {
      for await (const { batch, isDue } of followBatches(
        name,
        chunks,
        readOptionsOf(settings),
        intake.known,
        following,
        warnings,
      )) {
        if (batch) await add(batch);
        if (isDue) await packer.commit();
      }
      intake.setRoles(signals.changes(false));
    } finally {
      appender.endInput();
      if (batches > 0) await packer.commit();
    }
    intake.finish();
    if (!before && batches > 1 && hasShares(settings.maxError)) {
      warnings.push("A pipe's range is not known beforehand, so the percentage is of that of its first rows.");
    }
    return { inputBytes: null, warnings };
  });
}
