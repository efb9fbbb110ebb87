import { Readable } from "node:stream";
import { constants, createGzip } from "node:zlib";

/** The name that tells an output's format. */
export function withoutGz(output: string): string {
  return output.replace(/\.gz$/i, "");
}

/** Gzipped if the output's name says so. With `isLive`, each chunk can be unpacked as soon as it is written. */
export function zippedFor<Chunk extends Uint8Array | string>(
  output: string,
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  isLive = false,
): Iterable<Chunk> | AsyncIterable<Chunk | Uint8Array> {
  if (!/\.(gz|svgz)$/i.test(output)) return chunks;
  return Readable.from(chunks).compose(createGzip(isLive ? { flush: constants.Z_SYNC_FLUSH } : {}));
}
