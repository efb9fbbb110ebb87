// Blocks on their way to the file, in order. Helper threads encode those that they have room for.
import type { Helpers } from "../helpers.js";
import { copyRows, countRows } from "../rows.js";
import { type EncodedBlock, encodeBlock, type NewBlock } from "./encode-block.js";

/** A thread takes about as long to start as this many values take to encode. */
const HELPED_VALUES = 2 ** 20;

interface Entry {
  readonly given: NewBlock;
  readonly count: number;
  /** Undefined if a helper has it, or has failed at it. */
  encoded: EncodedBlock | undefined;
  isReady: boolean;
  /** Settles once a helper has answered. */
  readonly answer?: Promise<void> | undefined;
}

export class EncodingQueue {
  readonly #helpers: Helpers | undefined;
  readonly #place: (encoded: EncodedBlock, given: NewBlock) => void;
  #entries: Entry[] = [];
  #values = 0;

  /** `place` gets each block in its turn. */
  constructor(helpers: Helpers | undefined, place: (encoded: EncodedBlock, given: NewBlock) => void) {
    this.#helpers = helpers;
    this.#place = place;
  }

  /** Those that have not been placed yet. */
  get rows(): number {
    return countRows(this.#entries);
  }

  add(given: NewBlock): void {
    const { rows } = given;
    this.#values += rows.count * rows.channels.length;
    const helpers = this.#values > HELPED_VALUES ? this.#helpers : undefined;
    const offered = helpers?.offer<EncodedBlock>("encodeBlock", () => ({ ...given, rows: copyRows(rows) }));
    const entry: Entry = {
      given,
      count: rows.count,
      encoded: offered ? undefined : encodeBlock(given),
      isReady: !offered,
      answer: offered?.then((encoded) => {
        entry.encoded = encoded;
        entry.isReady = true;
      }),
    };
    this.#entries.push(entry);
    while (this.#entries[0]?.isReady) this.#placeFirst();
  }

  /** Waits for the helpers, so that {@link finish} has nothing left to encode. */
  async answered(): Promise<void> {
    await Promise.all(this.#entries.map(({ answer }) => answer));
  }

  /** Places them all. */
  finish(): void {
    while (this.#entries.length > 0) this.#placeFirst();
  }

  #placeFirst(): void {
    const { encoded, given } = this.#entries.shift() as Entry;
    this.#place(encoded ?? encodeBlock(given), given);
  }
}
