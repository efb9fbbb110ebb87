// What passes between the page and a worker. A worker holds one service, whose methods the page calls.

export interface Progress {
  /** From 0 to 1. */
  readonly share?: number | undefined;
  /** In place of the work's label. */
  readonly text?: string;
  /** A result that a better one will follow. */
  readonly partial?: unknown;
}

export type Report = (progress: Progress) => void;

export interface Call {
  /** With the first call: the service, and what it is made from. */
  readonly setup: { readonly service: string; readonly args: readonly unknown[] } | undefined;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type Reply = { result: unknown } | { error: string } | { progress: Progress };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
