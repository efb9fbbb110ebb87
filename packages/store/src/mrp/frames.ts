// The container of a .mrp file: a signature and a version, then checksummed MessagePack frames. See docs/file-format.md.
import { InputError, LimitError } from "@mrpyca/series";
import { decode, encode } from "@msgpack/msgpack";
import crc32 from "crc-32";

const SIGNATURE = [0x89, 0x4d, 0x52, 0x50, 0x0d, 0x0a];
const VERSION = 1;
/** The signature and the version take this many bytes, and so do a frame's length and checksum. */
export const PREFIX = 8;
/** The longest list and the largest map in a frame. No true file comes near, and a false one could fill the memory. */
export const MOST_ITEMS: number = 2 ** 16;
const MOST_FIELDS = 256;

export function fileStart(): Uint8Array {
  return Uint8Array.of(...SIGNATURE, VERSION, 0);
}

export function checkFileStart(name: string, bytes: Uint8Array): void {
  if (SIGNATURE.some((byte, i) => i < bytes.length && bytes[i] !== byte)) {
    throw new InputError(`${name} is not a .mrp file: it does not start with the signature.`);
  }
  if (bytes.length < PREFIX) throw truncated(name, bytes.length, PREFIX);
  const version = viewOf(bytes).getUint16(SIGNATURE.length, true);
  if (version > VERSION) {
    throw new InputError(
      `${name} has format version ${version}, and this mrpyca reads up to ${VERSION}. Upgrade mrpyca.`,
    );
  }
  if (version === 0) throw damaged(name, "its version is 0");
}

export function toFrame(value: unknown): Uint8Array[] {
  const payload = encode(value, { ignoreUndefined: true });
  if (payload.length >= 2 ** 32) {
    throw new LimitError("A level of a .mrp file cannot exceed 4 GB. Split the recording.");
  }
  const prefix = new DataView(new ArrayBuffer(PREFIX));
  prefix.setUint32(0, payload.length, true);
  prefix.setInt32(4, crc32.buf(payload), true);
  return [new Uint8Array(prefix.buffer), payload];
}

/** Where the frame at `offset` ends, as far as the bytes at hand can tell. */
export function frameEnd(bytes: Uint8Array, offset: number): number {
  if (offset + PREFIX > bytes.length) return offset + PREFIX;
  return offset + PREFIX + viewOf(bytes).getUint32(offset, true);
}

export function readFrame(name: string, bytes: Uint8Array, offset: number): Record<string, unknown> {
  const end = frameEnd(bytes, offset);
  if (end > bytes.length) throw truncated(name, bytes.length, end);
  const payload = bytes.subarray(offset + PREFIX, end);
  if (crc32.buf(payload) !== viewOf(bytes).getInt32(offset + 4, true)) {
    throw damaged(name, `the checksum of the frame at byte ${offset} does not match`);
  }
  let value: unknown;
  try {
    // No count inside a frame can honestly exceed its bytes.
    value = decode(payload, { maxArrayLength: Math.min(payload.length, MOST_ITEMS), maxMapLength: MOST_FIELDS });
  } catch {
    throw damaged(name, `the frame at byte ${offset} is not MessagePack`);
  }
  if (typeof value === "object" && value !== null) return value as Record<string, unknown>;
  throw damaged(name, `the frame at byte ${offset} is not a map`);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Build it again from the recording.`);
}

function truncated(name: string, length: number, needed: number): InputError {
  return new InputError(
    `${name} is truncated or damaged: it has ${length} bytes, but its sizes call for at least ${needed}. Copy or build it again.`,
  );
}
