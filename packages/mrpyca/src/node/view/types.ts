/// <reference lib="esnext.disposable" preserve="true" />
import type { CallOptions, Numeric, ReadOptions } from "../../types.js";

/** Options of {@link view}. Here `columns` are those that are drawn first. */
export interface ViewOptions extends ReadOptions, CallOptions {
  /** Default: any free one. */
  port?: Numeric | undefined;
  /** The path of a folder, which gets the page and its archives for a static host. Nothing is then served. */
  export?: string | undefined;
  /** The URL of the explorer's index.html. Default: that of the package `@mrpyca/explorer`. */
  page?: URL | string | undefined;
}

/** The explorer, served on this machine only. */
export interface ViewServer {
  readonly url: string;
  readonly warnings: readonly string[];
  /** Stops serving. `await using` calls it. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** What {@link view} gives with `export`. */
export interface ExportResult {
  /** The path of the page. */
  file: string;
  archives: number;
  bytes: number;
  warnings: string[];
}
