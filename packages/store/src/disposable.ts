/// <reference lib="esnext.disposable" preserve="true" />

interface Disposing {
  [Symbol.asyncDispose](): Promise<void>;
}

/** The same object, which `await using` closes. Where the runtime lacks the symbol, compilers use the registered one. */
export function disposable<Open extends { close(): Promise<void> }>(open: Open): Open & Disposing {
  const key: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return Object.assign(open, { [key]: () => open.close() }) as Open & Disposing;
}
