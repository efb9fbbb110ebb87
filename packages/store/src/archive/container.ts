// The outer form of an archive: its head, its frames, and the checksum of a tile.
import crc32 from "crc-32";
import { demand } from "../codec/bytes.js";
import { joinBytes } from "../join-bytes.js";
import { fileStart, openFrame, PREFIX, toFrame, VERSION } from "../mrp/frames.js";
import type { Tile } from "./directory.js";
import { packSchema, type Schema } from "./schema.js";

/** The pointer to the root is the only part of a file that is ever written twice. */
export const POINTER_AT: number = PREFIX;
const POINTER_BYTES = 10;
export const SCHEMA_AT: number = POINTER_AT + POINTER_BYTES;
const CHECKSUM_BYTES = 4;
/** A tile up to this size is kept in the directory, which spares a request and a checksum. */
const MOST_INLINE = 24;
/** Before a copy of a block's entry, by which the block is found when the directory is lost. */
export const BLOCK_SIGN: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x89, 0x42, 0x4c, 0x4b);

export interface Place {
  readonly offset: number;
  readonly length: number;
}

/** With a pointer to nothing. */
export function headOf(schema: Schema): Uint8Array {
  return joinBytes([fileStart(VERSION.archive), new Uint8Array(POINTER_BYTES), frameOf(packSchema(schema))]);
}

export function pointerTo({ offset, length }: Place): Uint8Array {
  const view = new DataView(new ArrayBuffer(POINTER_BYTES));
  view.setBigUint64(0, BigInt(offset), true);
  view.setUint32(6, length, true);
  return new Uint8Array(view.buffer);
}

export function pointerIn(head: Uint8Array): Place {
  const view = new DataView(head.buffer, head.byteOffset + POINTER_AT, POINTER_BYTES);
  return { offset: view.getUint32(0, true) + 2 ** 32 * view.getUint16(4, true), length: view.getUint32(6, true) };
}

export function frameOf(value: unknown): Uint8Array {
  return joinBytes(toFrame(value));
}

export function valueOfFrame(bytes: Uint8Array): unknown {
  const frame = openFrame(bytes);
  demand(frame !== "checksum", "its checksum does not match");
  demand(frame !== "syntax", "it is not MessagePack");
  return frame.value;
}

/** A tile that is not yet written, with its bytes. */
export interface NewTile extends Tile {
  readonly bytes: Uint8Array;
}

export function tileOf(content: Uint8Array): NewTile {
  if (content.length <= MOST_INLINE)
    return { offset: 0, length: content.length, inline: content, bytes: new Uint8Array(0) };
  const bytes = joinBytes([content, new Uint8Array(CHECKSUM_BYTES)]);
  new DataView(bytes.buffer).setInt32(content.length, crc32.buf(content), true);
  return { offset: 0, length: bytes.length, bytes };
}

/** The inverse of {@link tileOf}, for a tile that is not inline. */
export function contentOf(bytes: Uint8Array): Uint8Array {
  const content = bytes.subarray(0, -CHECKSUM_BYTES);
  const checksum = new DataView(bytes.buffer, bytes.byteOffset).getInt32(content.length, true);
  demand(crc32.buf(content) === checksum, "its checksum does not match");
  return content;
}
