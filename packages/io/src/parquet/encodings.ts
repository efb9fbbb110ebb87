// The encodings of a page's values, as the Parquet specification defines them.
import { rangeOf } from "@mrpyca/series/internal";
import type { SchemaElement } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { asBits, asLongs, asWideIntegers, bytesOfHex, bytesOfText, type TypedValues } from "../typed/typed-table.js";
import { WIDE_BYTES } from "./types.js";

/** Differences come in blocks, and each of a block's parts has a width. */
const DELTA = { block: 1024, parts: 4 };

/** None may be null. */
export function plainEncoded(element: SchemaElement, values: TypedValues): Uint8Array {
  const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  switch (element.type) {
    case "BOOLEAN":
      return asBits(values);
    case "DOUBLE":
      return bytesOf(values as Float64Array);
    case "FLOAT":
      return bytesOf(new Float32Array(values as Float64Array));
    case "INT32":
      return bytesOf(new Int32Array(values as Float64Array));
    case "INT64":
      return bytesOf(asLongs(values));
    default:
      return element.converted_type === "DECIMAL"
        ? highestByteFirst(asWideIntegers(values))
        : textsEncoded(element, values as string[]);
  }
}

function highestByteFirst(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at += WIDE_BYTES) bytes.subarray(at, at + WIDE_BYTES).reverse();
  return bytes;
}

function textsEncoded(element: SchemaElement, texts: readonly string[]): Uint8Array {
  const writer = new ByteWriter();
  for (const text of texts) {
    const bytes = storedBytesOf(element, text);
    if (element.type === "BYTE_ARRAY") writer.appendUint32(bytes.length);
    writer.appendBytes(bytes);
  }
  return writer.getBytes();
}

export function storedBytesOf({ logical_type: logical }: SchemaElement, text: string): Uint8Array {
  return logical?.type === "UUID" ? bytesOfHex(text) : bytesOfText(text, logical === undefined);
}

/** Which rows have a value, with its length before it: one run of ones, or the bits as they are. */
export function levelsEncoded(count: number, validity: Uint8Array | undefined): Uint8Array {
  const writer = new ByteWriter();
  writer.appendUint32(0);
  writer.appendVarInt(validity ? 2 * validity.length + 1 : 2 * count);
  writer.appendBytes(validity ?? Uint8Array.of(1));
  const bytes = writer.getBytes();
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(0, bytes.length - 4, true);
  return bytes;
}

/** Positions in a dictionary, as one run of packed fields. Snappy then takes out what repeats. */
export function indicesEncoded(indices: Uint32Array, distinct: number): Uint8Array {
  const width = Math.max(1, 32 - Math.clz32(distinct - 1));
  const eights = Math.ceil(indices.length / 8);
  const writer = new ByteWriter();
  writer.appendUint8(width);
  writer.appendVarInt(2 * eights + 1);
  writer.appendBytes(packed(indices, width, new Uint8Array(eights * width)));
  return writer.getBytes();
}

/** For integers of so many bits. Undefined if there is no value, or the differences are too large or vary too much. */
export function deltaEncoded(values: Float64Array, bits: 32 | 64): Uint8Array | undefined {
  const [lowest, highest] = rangeOf(values);
  // Within this, no difference is rounded, and none wraps around.
  const limit = bits === 32 ? 2 ** 30 : 2 ** 52;
  if (!(lowest > -limit && highest < limit)) return undefined;
  const writer = new ByteWriter();
  for (const number of [DELTA.block, DELTA.parts, values.length]) writer.appendVarInt(number);
  writer.appendZigZag(BigInt(values[0]));
  const fields = new Uint32Array(DELTA.block);
  const length = DELTA.block / DELTA.parts;
  const parts = Array.from({ length: DELTA.parts }, (_, p) => fields.subarray(p * length, (p + 1) * length));
  for (let first = 0; first + 1 < values.length; first += DELTA.block) {
    const least = findDifferences(values.subarray(first, first + DELTA.block + 1), fields);
    if (least === undefined) return undefined;
    const widths = parts.map(widthOf);
    writer.appendZigZag(BigInt(least));
    writer.appendBytes(Uint8Array.from(widths));
    for (const [p, width] of widths.entries()) {
      if (width > 0) writer.appendBytes(packed(parts[p], width, new Uint8Array((length * width) / 8)));
    }
  }
  return writer.getBytes();
}

/** Fills `fields` with how far each difference is above the least, and zeros. Returns the least, or undefined if one does not fit. */
function findDifferences(values: Float64Array, fields: Uint32Array): number | undefined {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 1; i < values.length; i++) {
    const difference = values[i] - values[i - 1];
    if (difference < least) least = difference;
    if (difference > greatest) greatest = difference;
  }
  fields.fill(0);
  for (let i = 1; i < values.length && greatest > least; i++) fields[i - 1] = values[i] - values[i - 1] - least;
  return greatest - least < 2 ** 31 ? least : undefined;
}

function widthOf(fields: Uint32Array): number {
  let all = 0;
  for (let i = 0; i < fields.length; i++) all |= fields[i];
  return 32 - Math.clz32(all);
}

/** Fields of `width` bits, the lowest first. */
function packed(fields: Uint32Array, width: number, bytes: Uint8Array): Uint8Array {
  let at = 0;
  let pending = 0;
  let pendingBits = 0;
  for (let i = 0; i < fields.length; i++) {
    // The lowest byte is filled first, so that what waits never needs over 32 bits.
    const taken = Math.min(width, 8 - pendingBits);
    pending |= (fields[i] << pendingBits) & 0xff;
    pendingBits += taken;
    if (pendingBits < 8) continue;
    bytes[at++] = pending;
    pending = fields[i] >>> taken;
    for (pendingBits = width - taken; pendingBits >= 8; pendingBits -= 8) {
      bytes[at++] = pending;
      pending >>>= 8;
    }
  }
  if (pendingBits > 0) bytes[at] = pending;
  return bytes;
}
