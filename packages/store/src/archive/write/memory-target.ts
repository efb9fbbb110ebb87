import type { CountedSource } from "../read/source.js";
import type { Write } from "./compact.js";
import { type Commit, startOf, type Target } from "./target.js";

/** A new archive in memory. */
export class MemoryTarget implements Target {
  #buffer: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  #end = 0;
  #committed = 0;

  /** A copy of the archive as it was last committed. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(0, this.#committed);
  }

  get source(): CountedSource {
    return { bytesRead: 0, size: this.#end, read: (offset, length) => this.#buffer.slice(offset, offset + length) };
  }

  readonly write: Write = async (chunks) => {
    for (const chunk of chunks) {
      if (this.#end + chunk.length > this.#buffer.length) this.#grow(this.#end + chunk.length);
      this.#buffer.set(chunk, this.#end);
      this.#end += chunk.length;
    }
  };

  async openExisting(): Promise<boolean> {
    return this.#committed > 0;
  }

  async continueAt(end: number): Promise<number> {
    this.#end = end;
    return end;
  }

  async startAnew(): Promise<void> {
    this.#end = 0;
    this.#committed = 0;
  }

  async commit(commit: Commit): Promise<void> {
    this.#buffer.set(startOf(commit));
    this.#committed = this.#end;
  }

  async checkInPlace(): Promise<void> {}

  async replaceWithCopy(fill: (write: Write) => Promise<Commit>): Promise<undefined> {
    const copy = new MemoryTarget();
    const commit = await fill(copy.write);
    this.#buffer = copy.#buffer;
    this.#end = copy.#end;
    await this.commit(commit);
  }

  async abandon(): Promise<void> {
    this.#end = this.#committed;
  }

  close(): Promise<void> {
    return this.abandon();
  }

  #grow(least: number): void {
    const larger = new Uint8Array(Math.max(least, 2 * this.#buffer.length));
    larger.set(this.#buffer.subarray(0, this.#end));
    this.#buffer = larger;
  }
}
