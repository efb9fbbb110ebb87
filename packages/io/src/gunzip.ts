import { LimitError } from "@mrpyca/series";
import { LARGEST_EXPANSION, unpackedLimit } from "./limits.js";
import { asInputError } from "./parser-error.js";
import type { Source } from "./source.js";

/** Packed bytes are fed in pieces this small, since each may unpack to a thousand times as much at once. */
const PACKED_PIECE = 2 ** 14;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function gunzipped(source: Source): Source {
  return { name: source.name, open: () => unpack(source) };
}

async function* unpack(source: Source): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let packed = 0;
  let unpacked = 0;

  async function feed(): Promise<void> {
    for await (const chunk of source.open()) {
      for (let at = 0; at < chunk.length; at += PACKED_PIECE) {
        const piece = Uint8Array.from(chunk.subarray(at, at + PACKED_PIECE));
        await writer.write(piece);
        packed += piece.length;
      }
    }
    await writer.close();
  }

  // A failure on either side reaches the reader below.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  try {
    let next = await reader.read();
    while (!next.done) {
      unpacked += next.value.length;
      if (unpacked > unpackedLimit(source.size ?? packed)) {
        throw new LimitError(
          `${source.name} unpacks to over ${LARGEST_EXPANSION} times its size. If that is right, unpack it first.`,
          { file: source.name },
        );
      }
      yield next.value;
      next = await reader.read();
    }
  } catch (error) {
    throw asInputError(error, source.name, "is not a whole gzip file");
  } finally {
    await reader.cancel().catch(() => {});
  }
}
