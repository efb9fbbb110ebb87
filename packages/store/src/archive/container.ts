// The outer form of an archive: its head, its frames, and the checksum of a tile.
import { encode } from "@msgpack/msgpack";
import { deflateSync } from "fflate";
import { checksumOf } from "../checksum.js";
import { ByteReader, bytesOf, demand, shortest } from "../codec/bytes.js";
import { inflate } from "../codec/inflate.js";
import { joinBytes } from "../join-bytes.js";
import { decodeMessagePack } from "../message-pack.js";
import { fileStart, framed, isIntact, PREFIX, VERSION } from "../mrp/frames.js";
import type { Tile } from "./directory.js";
import { packSchema, type Schema } from "./schema.js";

/** The pointer to the root, and the version before it, are the only part of a file that is ever written twice. */
export const POINTER_AT: number = PREFIX;
const POINTER_BYTES = 10;
export const SCHEMA_AT: number = POINTER_AT + POINTER_BYTES;
const CHECKSUM_BYTES = 4;
/** A tile up to this size is kept in the directory, which spares a request and a checksum. */
const MOST_INLINE = 24;
/** A payload that starts with this byte, which MessagePack never uses, is deflated. */
const DEFLATED = 0xc1;
/** Payloads between these sizes are deflated where that is shorter. */
const DEFLATED_BYTES = { least: 64, most: 2 ** 26 };

export const SIGN_START = 0x89;
/** The letters after {@link SIGN_START}, by which a frame is found when what refers to it is lost. */
export const SIGNS = { block: "BLK", blocks: "BLS", schema: "COL", root: "TOP" } as const;
export type Sign = keyof typeof SIGNS;
export const SIGN_BYTES = 4;

export function signOf(sign: Sign): Uint8Array {
  return Uint8Array.of(SIGN_START, ...Array.from(SIGNS[sign], (letter) => letter.charCodeAt(0)));
}

export interface Place {
  readonly offset: number;
  readonly length: number;
}

/** With a pointer to nothing. */
export function headOf(schema: Schema, version: number): Uint8Array {
  return joinBytes([fileStart(version), new Uint8Array(POINTER_BYTES), frameOf(packSchema(schema), version)]);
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

export function frameOf(value: unknown, version: number = VERSION.archive): Uint8Array {
  const plain = encode(value);
  const isTried =
    version >= VERSION.archive && plain.length >= DEFLATED_BYTES.least && plain.length <= DEFLATED_BYTES.most;
  const deflated = isTried ? joinBytes([Uint8Array.of(DEFLATED), bytesOf([plain.length], deflateSync(plain))]) : plain;
  return joinBytes(framed(shortest(plain, deflated)));
}

export function valueOfFrame(bytes: Uint8Array): unknown {
  return valueIn(messageOfFrame(bytes));
}

/** Its MessagePack. */
export function messageOfFrame(bytes: Uint8Array): Uint8Array {
  demand(isIntact(bytes), "its checksum does not match");
  const payload = bytes.subarray(PREFIX);
  return payload[0] === DEFLATED ? inflated(payload.subarray(1)) : payload;
}

export function valueIn(message: Uint8Array): unknown {
  const decoded = decodeMessagePack(message);
  demand(decoded, "it is not MessagePack");
  return decoded.value;
}

function inflated(bytes: Uint8Array): Uint8Array {
  const reader = new ByteReader(bytes);
  const length = reader.numberWithin(1, DEFLATED_BYTES.most);
  return inflate(reader.rest(), length);
}

/** A tile that is not yet written, with its bytes. */
export interface NewTile extends Tile {
  readonly bytes: Uint8Array;
}

export function tileOf(content: Uint8Array): NewTile {
  if (content.length <= MOST_INLINE)
    return { offset: 0, length: content.length, inline: content, bytes: new Uint8Array(0) };
  const bytes = joinBytes([content, new Uint8Array(CHECKSUM_BYTES)]);
  new DataView(bytes.buffer).setInt32(content.length, checksumOf(content), true);
  return { offset: 0, length: bytes.length, bytes };
}

/** The inverse of {@link tileOf}, for a tile that is not inline. */
export function contentOf(bytes: Uint8Array): Uint8Array {
  const content = bytes.subarray(0, -CHECKSUM_BYTES);
  const checksum = new DataView(bytes.buffer, bytes.byteOffset).getInt32(content.length, true);
  demand(checksumOf(content) === checksum, "its checksum does not match");
  return content;
}
