// The container of a .mrp file: a signature and a version, then checksummed MessagePack frames. See docs/file-format.md.
import { InputError, LimitError } from "@mrpyca/series";
import { encode } from "@msgpack/msgpack";
import { checksumOf } from "../checksum.js";
import { decodeMessagePack } from "../message-pack.js";

const SIGNATURE = [0x89, 0x4d, 0x52, 0x50, 0x0d, 0x0a];
/** Version 2 is an archive too. All that it can hold means the same in version 3. */
export const VERSION = { pyramid: 1, firstArchive: 2, archive: 3 } as const;
/** The signature and the version take this many bytes, and so do a frame's length and checksum. */
export const PREFIX = 8;

export function fileStart(version: number): Uint8Array {
  return Uint8Array.of(...SIGNATURE, version, 0);
}

/** Whether the bytes are the signature, as far as they go. */
export function hasSignature(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, i) => i >= bytes.length || bytes[i] === byte);
}

function startsAs(version: number, bytes: Uint8Array): boolean {
  return fileStart(version).every((byte, i) => bytes[i] === byte);
}

/** Whether these are the first bytes of an archive. */
export function isArchive(bytes: Uint8Array): boolean {
  return startsAs(VERSION.archive, bytes) || startsAs(VERSION.firstArchive, bytes);
}

export function isPyramid(bytes: Uint8Array): boolean {
  return startsAs(VERSION.pyramid, bytes);
}

/** Returns the version. */
export function checkFileStart(name: string, bytes: Uint8Array): number {
  if (!hasSignature(bytes))
    throw new InputError(`${name} is not a .mrp file: it does not start with the signature.`, {
      file: name,
      code: "NOT_AN_ARCHIVE",
    });
  if (bytes.length < PREFIX) throw truncated(name, bytes.length, PREFIX);
  const version = viewOf(bytes).getUint16(SIGNATURE.length, true);
  if (version > VERSION.archive) {
    throw new InputError(
      `${name} has format version ${version}, and this mrpyca reads up to ${VERSION.archive}. Upgrade mrpyca.`,
      { file: name, code: "NEWER_FORMAT" },
    );
  }
  if (version === 0) throw damaged(name, "its version is 0");
  return version;
}

export function toFrame(value: unknown): Uint8Array[] {
  return framed(encode(value, { ignoreUndefined: true }));
}

export function framed(payload: Uint8Array): Uint8Array[] {
  if (payload.length >= 2 ** 32) {
    throw new LimitError("A level of a .mrp file cannot exceed 4 GB. Split the recording.");
  }
  const prefix = new DataView(new ArrayBuffer(PREFIX));
  prefix.setUint32(0, payload.length, true);
  prefix.setInt32(4, checksumOf(payload), true);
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
  const frame = openFrame(bytes.subarray(offset, end));
  if (frame === "checksum") throw damaged(name, `the checksum of the frame at byte ${offset} does not match`);
  if (frame === "syntax") throw damaged(name, `the frame at byte ${offset} is not MessagePack`);
  if (typeof frame.value === "object" && frame.value !== null) return frame.value as Record<string, unknown>;
  throw damaged(name, `the frame at byte ${offset} is not a map`);
}

/** What a frame holds, or what is wrong with it. `bytes` must be the whole frame and no more. */
function openFrame(bytes: Uint8Array): { value: unknown } | "checksum" | "syntax" {
  if (!isIntact(bytes)) return "checksum";
  return decodeMessagePack(bytes.subarray(PREFIX)) ?? "syntax";
}

export function isIntact(frame: Uint8Array): boolean {
  return frameEnd(frame, 0) === frame.length && checksumOf(frame.subarray(PREFIX)) === viewOf(frame).getInt32(4, true);
}

/** Whether a file of version 1 has as many levels as its header says, all intact. Throws if the header is not. */
export function hasAllFrames(bytes: Uint8Array): boolean {
  checkFileStart("", bytes);
  let levels = 0;
  for (let at = frameEnd(bytes, PREFIX); at < bytes.length; at = frameEnd(bytes, at)) {
    if (!isIntact(bytes.subarray(at, frameEnd(bytes, at)))) return false;
    levels++;
  }
  return levels === readFrame("", bytes, PREFIX).levels;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Build it again from the recording.`, {
    file: name,
    code: "DAMAGED",
  });
}

function truncated(name: string, length: number, needed: number): InputError {
  return new InputError(
    `${name} is truncated or damaged: it has ${length} bytes, but its sizes call for at least ${needed}. Copy or build it again.`,
    { file: name, code: "DAMAGED" },
  );
}
