// The pieces that a tile is made of: signed numbers of variable length, and runs of bytes.
import { joinBytes } from "../join-bytes.js";

/** Bytes that do not follow the format. The reader catches it, and says which rows they held. */
export class Malformed extends Error {}

export function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Malformed(fault);
}

export function attempt<Result>(decode: () => Result): Result | Malformed {
  try {
    return decode();
  } catch (error) {
    if (error instanceof Malformed) return error;
    throw error;
  }
}

/** Seven bits to a byte, so this many hold 2^53. */
const LONGEST_NUMBER = 8;

/** The numbers, which are whole and within 2^52, and then the parts. */
export function bytesOf(numbers: Iterable<number>, ...parts: Uint8Array[]): Uint8Array {
  const head: number[] = [];
  for (const number of numbers) {
    let rest = number < 0 ? -2 * number - 1 : 2 * number;
    for (; rest >= 128; rest = Math.floor(rest / 128)) head.push(128 + (rest % 128));
    head.push(rest);
  }
  return joinBytes([Uint8Array.from(head), ...parts]);
}

/** The first among equals. */
export function shortest(first: Uint8Array, ...others: (Uint8Array | undefined)[]): Uint8Array {
  return others.reduce<Uint8Array>((best, other) => (other && other.length < best.length ? other : best), first);
}

export class ByteReader {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  number(): number {
    let folded = 0;
    for (let place = 0; place < LONGEST_NUMBER; place++) {
      demand(this.#at < this.#bytes.length, "it ends early");
      const byte = this.#bytes[this.#at++];
      folded += (byte % 128) * 128 ** place;
      if (byte < 128) return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
    }
    throw new Malformed("a number is too long");
  }

  numberWithin(least: number, most: number): number {
    const number = this.number();
    demand(number >= least && number <= most, "a size is out of range");
    return number;
  }

  take(length: number): Uint8Array {
    demand(length >= 0 && length <= this.#bytes.length - this.#at, "it ends early");
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  rest(): Uint8Array {
    return this.take(this.#bytes.length - this.#at);
  }

  end(): void {
    demand(this.#at === this.#bytes.length, "bytes follow its end");
  }
}
