/** A page has no use for more reports than one in this many milliseconds. */
const REPORT_MS = 100;
/** Nor should making them take more than this share of the work. */
const REPORTING_SHARE = 0.2;

/** Passes on only some reports. The latest still comes if the work then waits for its host. */
export class Throttle<Told> {
  readonly #report: (told: Told) => void;
  #due = performance.now() + REPORT_MS;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(report: (told: Told) => void) {
    this.#report = report;
  }

  readonly tell = (told: Told): void => {
    clearTimeout(this.#timer);
    const wait = this.#due - performance.now();
    if (wait > 0) this.#timer = setTimeout(() => this.#pass(told), wait);
    else this.#pass(told);
  };

  end(): void {
    clearTimeout(this.#timer);
  }

  #pass(told: Told): void {
    const started = performance.now();
    this.#report(told);
    this.#due = started + Math.max(REPORT_MS, (performance.now() - started) / REPORTING_SHARE);
  }
}
