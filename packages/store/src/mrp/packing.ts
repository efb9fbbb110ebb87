// Row sets and number arrays as bytes. Numbers are little-endian, as on every platform that runs JavaScript today.

/** A byte of LEB128 holds seven bits of a number, and a flag that more follow. A row takes at most five. */
const BITS = 0x7f;
const MORE = 0x80;
const MOST_BYTES = 5;

/** Increasing rows as LEB128 steps, the first from -1, each less one. */
export function packSteps(rows: Uint32Array): Uint8Array {
  const bytes = new Uint8Array(MOST_BYTES * rows.length);
  let length = 0;
  let previous = -1;
  for (const row of rows) {
    let step = row - previous - 1;
    while (step >= MORE) {
      bytes[length++] = (step & BITS) | MORE;
      step >>>= 7;
    }
    bytes[length++] = step;
    previous = row;
  }
  return bytes.subarray(0, length);
}

/** Undefined if the bytes are malformed or name a row that is not below `limit`. */
export function unpackSteps(bytes: Uint8Array, limit: number): Uint32Array | undefined {
  const rows = new Uint32Array(bytes.length);
  let count = 0;
  let row = 0;
  let scale = 1;
  for (let at = 0; at < bytes.length; at++) {
    row += (bytes[at] & BITS) * scale;
    if (!(row < limit)) return undefined;
    if (bytes[at] >= MORE) {
      scale *= MORE;
    } else {
      rows[count++] = row;
      row++;
      scale = 1;
    }
  }
  return scale === 1 ? rows.subarray(0, count) : undefined;
}

/** One bit for each row of the series, lowest bit first. */
export function packBitmap(rows: Uint32Array, limit: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(limit / 8));
  for (const row of rows) bytes[row >>> 3] |= 1 << (row & 7);
  return bytes;
}

export function unpackBitmap(bytes: Uint8Array, limit: number, count: number): Uint32Array | undefined {
  if (bytes.length !== Math.ceil(limit / 8)) return undefined;
  const rows = new Uint32Array(count);
  let found = 0;
  for (let row = 0; row < limit; row++) {
    const bit = (bytes[row >>> 3] >> (row & 7)) & 1;
    if (bit === 1) rows[found++] = row;
  }
  return found === count ? rows : undefined;
}

export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A copy, since a frame's bytes need not be aligned. */
export function alignedCopy(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
