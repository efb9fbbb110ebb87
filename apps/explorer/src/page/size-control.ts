import type { Approximation } from "@mrpyca/series";
import type { Subject, Target } from "../subject.js";
import { figure, part } from "./dom.js";

const FIRST_SEGMENTS = 1000;
/** Tolerances run over this range: in percent of each channel's range, or in metres on a map. */
const TOLERANCES = { percent: [50, 0.01], metres: [100_000, 0.1] };

/** One slider and one number, for a size or a tolerance. The slider is logarithmic, and more detail is always to the right. */
export class SizeControl {
  readonly #subject: Subject;
  readonly #slider = part<HTMLInputElement>("slider");
  readonly #amount = part<HTMLInputElement>("amount");
  readonly #amounts: Record<Target["by"], number>;
  readonly #onChange: () => void;
  #by: Target["by"] = "size";

  constructor(subject: Subject, onChange: () => void) {
    this.#subject = subject;
    this.#onChange = onChange;
    const size = Math.max(subject.leastSegments, Math.min(FIRST_SEGMENTS, Math.ceil(subject.series.rows / 8)));
    this.#amounts = { size, tolerance: subject.onMap ? 10 : 5 };
    for (const by of ["size", "tolerance"] as const)
      part(`by-${by}`).onchange = () => this.choose({ by, amount: this.#amounts[by] });
    this.#slider.oninput = () => {
      const [low, high] = this.#range();
      const amount = low * (high / low) ** (this.#slider.valueAsNumber / Number(this.#slider.max));
      this.#set(this.#by === "size" ? amount : Number(amount.toPrecision(2)));
      this.#amount.valueAsNumber = this.target.amount;
      onChange();
    };
    this.#amount.onchange = () => {
      if (this.#amount.reportValidity()) this.choose({ by: this.#by, amount: this.#amount.valueAsNumber });
    };
    this.#show();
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
  showResult({ indices, error }: Approximation, final: boolean): void {
    part("result").ariaBusy = String(!final);
    part("vertices").textContent = figure(indices.length);
    part("share").textContent = `${Number(((100 * indices.length) / this.#subject.series.rows).toPrecision(2))}%`;
    part("total-error").textContent = figure(error);
  }

  #range(): number[] {
    const { leastSegments, series, onMap } = this.#subject;
    return this.#by === "size"
      ? [leastSegments, Math.max(leastSegments, series.rows - 1)]
      : TOLERANCES[onMap ? "metres" : "percent"];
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
    part("unit").textContent = by === "size" ? "segments" : this.#subject.onMap ? "metres" : "% of range";
    this.#amount.valueAsNumber = amount;
    this.#slider.valueAsNumber =
      Math.min(1, Math.log(amount / low) / Math.log(high / low) || 0) * Number(this.#slider.max);
  }
}
