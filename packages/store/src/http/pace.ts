// How quickly a host answers a page. A browser runs few requests at once, so where it has many tiles to fetch one by one, it
// does well to read across as many bytes between two as take no longer than asking again.

/** It opens so many connections to a host that speaks HTTP/1.1. */
const CONNECTIONS = 6;
/** With more, the levels of neighbouring blocks would be read with all the rows between them. */
const MOST_BYTES = 2 ** 16;
/** A shorter reply comes all at once, and tells nothing of the line. */
const TELLING_BYTES = 2 ** 15;

export class Pace {
  #latencyMs = Number.POSITIVE_INFINITY;
  #bytesPerMs = 0;

  /** By the quickest replies so far. On a slow line it stays small. */
  get bytesPerRequest(): number {
    return Math.min(MOST_BYTES, (this.#bytesPerMs * this.#latencyMs) / CONNECTIONS || 0);
  }

  note(bytes: number, milliseconds: number): void {
    this.#latencyMs = Math.min(this.#latencyMs, milliseconds);
    // Latencies vary, so a reply that seems to have taken no time to send is not believed.
    const sendingMs = Math.max(milliseconds - this.#latencyMs, this.#latencyMs / 10);
    if (bytes >= TELLING_BYTES) this.#bytesPerMs = Math.max(this.#bytesPerMs, bytes / sendingMs);
  }
}
