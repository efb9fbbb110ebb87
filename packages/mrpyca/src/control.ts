// The caller's hold on a call that is under way.
import type { CallOptions, Progress } from "./types.js";

export class Control {
  readonly signal: AbortSignal | undefined;
  /** Those that the caller has been told already. */
  readonly warnings: string[] = [];
  readonly #options: CallOptions<never>;

  constructor(options: CallOptions<never> = {}) {
    this.signal = options.signal;
    this.#options = options;
  }

  /** This is also where work that has no signal of its own is stopped. */
  report(progress: Progress): void {
    this.#options.onProgress?.(progress as Progress<never>);
    this.signal?.throwIfAborted();
  }

  /** For a reader's `onProgress`. */
  sharesOf(stage: Progress["stage"], file: string): (share: number) => void {
    return (share) => this.report({ stage, file, share });
  }

  /** For a part of the work that has a result of its own: the same signal and progress, but none of these warnings. */
  forPart(): Control {
    return new Control({ signal: this.signal, onProgress: this.#options.onProgress });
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
