// What a run has found so far, in all its recordings.
import type { FoundEvent } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { asJson } from "../outputs/write.js";
import { DEFAULT_THRESHOLD, type DetectSettings } from "./settings.js";
import type { DetectResult } from "./types.js";

export class Findings {
  /** Highest score first. Of equal ones, the earlier stays first. */
  events: FoundEvent[] = [];
  series = 0;
  rows = 0;
  readonly warnings: string[] = [];
  readonly #settings: DetectSettings;
  readonly #control: Control;
  readonly #most: number | undefined;
  readonly #started = performance.now();

  constructor(settings: DetectSettings, control: Control, most: number | undefined) {
    this.#settings = settings;
    this.#control = control;
    this.#most = most;
  }

  add(events: readonly FoundEvent[]): void {
    this.events = [...this.events, ...events].sort((a, b) => b.score - a.score).slice(0, this.#most);
  }

  resultOf(final: boolean): DetectResult {
    const { threshold = DEFAULT_THRESHOLD, fail } = this.#settings;
    return asJson({
      events: this.events,
      threshold,
      series: this.series,
      rows: this.rows,
      ...(fail && { failed: this.events.some(({ score }) => score >= threshold) }),
      final,
      seconds: (performance.now() - this.#started) / 1000,
      warnings: this.#control.before(this.warnings),
    });
  }
}
