/** Waits for the first chunk, which is undefined if there is none. `chunks` then gives all of them, once. */
export async function peek(
  input: AsyncIterable<Uint8Array>,
): Promise<{ first: Uint8Array | undefined; chunks: AsyncIterable<Uint8Array> }> {
  const iterator = input[Symbol.asyncIterator]();
  const start = await iterator.next();
  async function* all(): AsyncIterable<Uint8Array> {
    for (let next = start; !next.done; next = await iterator.next()) yield next.value;
  }
  return { first: start.done ? undefined : start.value, chunks: all() };
}
