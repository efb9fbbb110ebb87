import { InputError, type Series, type Tolerance } from "@mrpyca/series";
import { checkOptionNames } from "@mrpyca/series/internal";
import { joinBytes } from "../../join-bytes.js";
import { type Batch, batchOf } from "../batch.js";
import { POINTER_AT, pointerTo } from "../container.js";
import { hasShares, SpanFinder, withBounds } from "./bounds.js";
import { checkSameColumns, conform } from "./conform.js";
import { Output } from "./output.js";
import { Packer } from "./packer.js";
import { withTypes } from "./with-types.js";

/** Options of {@link pack}. */
export interface PackOptions {
  /** How far a stored value may be from the original. A channel that is left out is kept exactly, as all are by default. */
  maxError?: Tolerance | undefined;
}

/** Builds an archive in memory. It holds the coded bytes, and only the last rows as they are. */
export interface ArchiveWriter {
  /** Adds rows, which must have the columns of the first. Do not change their arrays afterwards. */
  write(series: Series): void;
  /** The archive. Nothing can be written after this. */
  finish(): Uint8Array<ArrayBuffer>;
}

/**
 * A series as an archive: small, and readable at any place and resolution.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { pack } from "@mrpyca/store";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * console.log(pack(series, { maxError: "0.5%" }).length < pack(series).length / 4); // true
 * ```
 */
export function pack(series: Series, options: PackOptions = {}): Uint8Array<ArrayBuffer> {
  const writer = createArchiveWriter(options);
  writer.write(series);
  return writer.finish();
}

/** Packs rows that come in batches. A percentage is of the range of the first batch. */
export function createArchiveWriter(options: PackOptions = {}): ArchiveWriter {
  checkOptionNames(options, ["maxError"]);
  let packer: Packer | undefined;
  let isFinished = false;
  const checkOpen = (): void => {
    if (isFinished) throw new InputError("The archive is finished already.");
  };
  return {
    write(series) {
      checkOpen();
      const batch = batchOf(series);
      packer ??= startPacker(batch, options.maxError);
      const names = { source: "The series", archive: "the rows before it" };
      const { schema, rows, isFine } = withTypes(conform(batch, packer.schema, names), batch.schema, packer.schema);
      checkSameColumns(batch.schema, packer.schema, names);
      if (schema !== packer.schema) packer.addSchema(schema);
      packer.add(rows, isFine);
    },
    finish() {
      checkOpen();
      if (!packer) throw new InputError("An archive needs at least one row.", { code: "NO_ROWS" });
      isFinished = true;
      return bytesOf(packer);
    },
  };
}

/** Exactly, with columns that a series has no place for. */
export function packBatch(batch: Batch): Uint8Array<ArrayBuffer> {
  const packer = startPacker(batch, undefined);
  packer.add(batch.rows, batch.isFine);
  return bytesOf(packer);
}

function bytesOf(packer: Packer): Uint8Array<ArrayBuffer> {
  const pointer = pointerTo(packer.commit());
  const bytes = joinBytes(packer.output.take());
  bytes.set(pointer, POINTER_AT);
  return bytes;
}

function startPacker(batch: Batch, maxError: Tolerance | undefined): Packer {
  const spans = hasShares(maxError) ? new SpanFinder().add(batch).spans : undefined;
  const schema = withBounds(withTypes(batch).schema, maxError, spans);
  return new Packer({ schema, spans, output: Output.forNewFile(schema) });
}
