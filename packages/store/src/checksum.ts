import crc32 from "crc-32";

let compute: (bytes: Uint8Array) => number = crc32.buf;

/** CRC-32, as a signed integer. */
export function checksumOf(bytes: Uint8Array): number {
  return compute(bytes) | 0;
}

/** For a platform that may have a quicker CRC-32 of its own. */
export function useChecksum(own: typeof compute | undefined): void {
  compute = own ?? compute;
}
