import { Readable } from "node:stream";
import { createGzip } from "node:zlib";

/** The name that tells an output's format. */
export function withoutGz(output: string): string {
  return output.replace(/\.gz$/i, "");
}

/** Gzipped if the output's name says so. */
export function zippedFor<Chunk extends Uint8Array | string>(
  output: string,
  chunks: AsyncIterable<Chunk>,
): AsyncIterable<Chunk | Uint8Array> {
  return withoutGz(output) === output ? chunks : Readable.from(chunks).compose(createGzip());
}
