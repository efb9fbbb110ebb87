// The caller's hold on a call that is under way.
import type { Fetch } from "@mrpyca/store";
import type { CallOptions, Progress } from "./types.js";

/** How the call reaches hosts. It may hold keys, so it is never among the settings, which are stored and queued. */
export interface Access {
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly fetch?: Fetch | undefined;
}

export class Control {
  readonly signal: AbortSignal | undefined;
  readonly access: Access;
  /** Those that the caller has been told already. */
  readonly warnings: string[] = [];
  readonly #options: CallOptions<never>;

  constructor(options: CallOptions<never> = {}, access: Access = {}) {
    this.access = access;
    this.signal = options.signal;
    this.#options = options;
  }

  /**
   * This is also where work that has no signal of its own is stopped. `partial` makes the result so far, and a caller that
   * does not ask for that by name does not pay for it.
   */
  report(progress: Progress, partial?: () => unknown): void {
    const told = partial ? Object.defineProperty({ ...progress }, "partial", { get: partial }) : progress;
    this.#options.onProgress?.(told as Progress<never>);
    this.signal?.throwIfAborted();
  }

  /** For a reader's `onProgress`. */
  sharesOf(stage: Progress["stage"], file: string): (share: number) => void {
    return (share) => this.report({ stage, file, share });
  }

  /** For a part of the work that has a result of its own: the same signal and progress, but none of these warnings. */
  forPart(): Control {
    return new Control({ signal: this.signal, onProgress: this.#options.onProgress }, this.access);
  }

  warn(warning: string): void {
    if (this.warnings.includes(warning)) return;
    this.warnings.push(warning);
    this.#options.onWarning?.(warning);
  }

  /** A result's warnings, after these. */
  before(warnings: readonly string[]): string[] {
    return [...new Set([...this.warnings, ...warnings])];
  }
}
