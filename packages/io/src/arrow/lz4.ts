// LZ4's frame format, with which Arrow's buffers are mostly compressed. A block may copy from those before it.

const MAGIC = 0x184d2204;
/** Bits of the frame's first byte. */
const HAS = { dictionary: 1, contentSize: 8, blockChecksums: 16 };
const STORED = 0x80000000;
const LEAST_MATCH = 4;

/** Undefined if it holds more than `mostBytes`. */
export function decodeLz4Frame(frame: Uint8Array, mostBytes: number): Uint8Array | undefined {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== MAGIC || frame[4] & HAS.dictionary)
    throw new Error("a buffer is not in LZ4's format");
  const out = new Output();
  let at = frame[4] & HAS.contentSize ? 15 : 7;
  for (let head = view.getUint32(at, true); head !== 0; head = view.getUint32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (head % STORED));
    if (head >= STORED) out.append(block);
    else decodeBlock(block, out);
    if (out.length > mostBytes) return undefined;
    at += 4 + block.length + (frame[4] & HAS.blockChecksums ? 4 : 0);
  }
  return out.bytes.subarray(0, out.length);
}

/** A block is runs of literal bytes, each but the last followed by a copy of earlier ones. */
function decodeBlock(block: Uint8Array, out: Output): void {
  let at = 0;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[at - 1] === 255) length += block[at++];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthFrom(token >> 4);
    if (!(at + literals <= block.length)) throw new Error("a buffer is cut short");
    out.append(block.subarray(at, at + literals));
    at += literals;
    if (at === block.length) return;
    const distance = block[at] + 256 * block[at + 1];
    at += 2;
    out.repeat(distance, LEAST_MATCH + lengthFrom(token & 15));
  }
}

class Output {
  bytes: Uint8Array = new Uint8Array(2 ** 16);
  length = 0;

  append(bytes: Uint8Array): void {
    this.#makeRoom(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** The copy may overlap what it makes. */
  repeat(distance: number, count: number): void {
    if (!(distance > 0 && distance <= this.length && count > 0)) throw new Error("a buffer is damaged");
    const bytes = this.#makeRoom(count);
    for (let at = this.length; at < this.length + count; at++) bytes[at] = bytes[at - distance];
    this.length += count;
  }

  #makeRoom(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
