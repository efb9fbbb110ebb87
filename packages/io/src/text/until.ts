/** Ends as soon as the signal is aborted, even while a chunk is awaited. */
export async function* until(chunks: AsyncIterable<Uint8Array>, signal: AbortSignal): AsyncIterable<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  while (!signal.aborted) {
    const next = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
      const stop = (): void => resolve(undefined);
      signal.addEventListener("abort", stop);
      iterator
        .next()
        .then(resolve, reject)
        .finally(() => signal.removeEventListener("abort", stop));
    });
    if (!next || next.done) return;
    yield next.value;
  }
}
