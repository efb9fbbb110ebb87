import type { Approximation } from "@mrpyca/series";
import { DEFAULT_SEGMENTS, figure, groupedFigure, percentage } from "@mrpyca/workflow";
import { part } from "../page/dom.js";
import { outsidePress } from "../page/press.js";
import { showError } from "../page/status.js";
import type { Subject, Target } from "./subject.js";

/** A short recording starts with a segment for this many rows, so that there is something to see. */
const LEAST_ROWS_PER_SEGMENT = 8;
/** A tolerance is in percent of each channel's range, or in metres on a map. */
const TOLERANCES = {
  percent: { unit: "% of range", first: 5, loosest: 50, tightest: 0.01 },
  metres: { unit: "metres", first: 10, loosest: 100_000, tightest: 0.1 },
};

/** One slider and one number, for a size or a tolerance. The slider is logarithmic, and more detail is always to the right. */
export class SizeControl {
  readonly #subject: Subject;
  readonly #slider = part<HTMLInputElement>("slider");
  readonly #amount = part<HTMLInputElement>("amount");
  readonly #amounts: Record<Target["by"], number>;
  readonly #tolerance: typeof TOLERANCES.percent;
  readonly #onChange: () => void;
  #by: Target["by"] = "size";

  /** It starts at `first`, if that is given. */
  constructor(subject: Subject, first: Target | undefined, onChange: () => void) {
    this.#subject = subject;
    this.#onChange = onChange;
    this.#tolerance = subject.onMap ? TOLERANCES.metres : TOLERANCES.percent;
    const size = Math.min(DEFAULT_SEGMENTS, Math.ceil(subject.series.rows / LEAST_ROWS_PER_SEGMENT));
    this.#amounts = { size: Math.max(subject.leastSegments, size), tolerance: this.#tolerance.first };
    if (first) {
      this.#by = first.by;
      this.#set(first.amount);
    }
    for (const by of ["size", "tolerance"] as const) {
      part(`by-${by}`).onchange = () => this.choose({ by, amount: this.#amounts[by] });
    }
    this.#slider.oninput = () => this.#followSlider();
    this.#amount.onchange = () => outsidePress(() => this.#followAmount());
    this.#show();
    // That of a log channel is a share of its value.
    const ofWhat = subject.series.kinds.some(({ log }) => log) ? "" : ", of range";
    part("error-name").textContent = subject.isInMetres ? "rms distance" : `max error${ofWhat}`;
    part("result").ariaBusy = "true";
    for (const value of part("result").querySelectorAll("dd")) value.textContent = "–";
  }

  get target(): Target {
    return { by: this.#by, amount: this.#amounts[this.#by] };
  }

  choose({ by, amount }: Target): void {
    this.#by = by;
    this.#set(amount);
    this.#show();
    this.#onChange();
  }

  /** A result that is not `final` is the pyramid's nearest level, shown while the solver runs. */
  showResult(result: Approximation, final: boolean): void {
    const { indices } = result;
    const error = this.#subject.errorOf(result);
    part("result").ariaBusy = String(!final);
    part("vertices").textContent = groupedFigure(indices.length);
    part("share").textContent = percentage(indices.length, this.#subject.series.rows);
    part("total-error").textContent = this.#subject.isInMetres ? `${figure(error, 3)} m` : percentage(error, 100);
  }

  /** One that is no amount is refused, and the field goes back to that of the result. */
  #followAmount(): void {
    if (this.#amount.checkValidity()) {
      this.choose({ by: this.#by, amount: this.#amount.valueAsNumber });
      return;
    }
    showError("The size or the tolerance must be a number, 0 or more.");
    this.#show();
  }

  #followSlider(): void {
    const [low, high] = this.#range();
    const amount = low * (high / low) ** (this.#slider.valueAsNumber / Number(this.#slider.max));
    this.#set(this.#by === "size" ? amount : Number(amount.toPrecision(2)));
    this.#amount.valueAsNumber = this.target.amount;
    this.#onChange();
  }

  /** The amounts at the slider's left and right end. */
  #range(): [number, number] {
    if (this.#by === "tolerance") return [this.#tolerance.loosest, this.#tolerance.tightest];
    const { leastSegments, series } = this.#subject;
    return [leastSegments, Math.max(leastSegments, series.rows - 1)];
  }

  #set(amount: number): void {
    const [low, high] = this.#range();
    this.#amounts[this.#by] = this.#by === "size" ? Math.min(high, Math.max(low, Math.round(amount))) : amount;
    this.#slider.ariaValueText = String(this.target.amount);
  }

  #show(): void {
    const { by, amount } = this.target;
    const [low, high] = this.#range();
    part<HTMLInputElement>(`by-${by}`).checked = true;
    part("unit").textContent = by === "size" ? "segments" : this.#tolerance.unit;
    this.#amount.valueAsNumber = amount;
    const along = Math.log(amount / low) / Math.log(high / low) || 0;
    this.#slider.valueAsNumber = Math.min(1, along) * Number(this.#slider.max);
  }
}
