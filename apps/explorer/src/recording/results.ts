import type { Approximation, Pyramid } from "@mrpyca/series";
import { levelFor } from "@mrpyca/workflow";
import { MOST_PANELS } from "../charts/heights.js";
import { attempt } from "../page/attempt.js";
import { type Background, inBackground } from "../work/background.js";
import type { BaselineResult, Solver } from "../work/solver.js";
import type { Subject, Target } from "./subject.js";

/** The solver waits until the slider has rested this long. */
const REST_MS = 120;

interface Residuals {
  readonly result: Approximation;
  readonly group: number;
  readonly lists: readonly Float64Array[];
}

interface Waiter {
  resolve(result: Approximation): void;
  reject(error: unknown): void;
}

/** What the solvers have found for a subject. A new target is answered at once from the pyramid, and then solved. */
export class Results {
  pyramid: Pyramid | undefined;
  current: Approximation | undefined;
  /** Whether `current` is the solver's answer to the latest target. */
  final = false;
  /** The solver was cancelled, or failed, before it had that. */
  isStopped = false;
  baseline: BaselineResult | undefined;
  readonly worker: Background<Solver>;
  readonly #subject: Subject;
  readonly #onChange: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #residuals: Residuals | undefined;
  /** The one that is drawn. */
  #group = 0;
  #latest = 0;
  #solving = false;
  #wanted: [target: Target, baseline: string | undefined] | undefined;
  /** Those who wait for the answer to the latest target, whichever that will be. */
  readonly #waiting: Waiter[] = [];

  constructor(subject: Subject, onChange: () => void) {
    this.#subject = subject;
    this.#onChange = onChange;
    this.worker = inBackground("solver", subject.series, subject.shaping);
  }

  /** Of `current`, in the group that is drawn. Undefined until they have been worked out. */
  get residuals(): readonly Float64Array[] | undefined {
    const own = this.#residuals;
    return own && own.result === this.current && own.group === this.#group ? own.lists : undefined;
  }

  watchGroup(group: number): void {
    this.#group = group;
    if (this.final && !this.residuals) attempt(() => this.#findResiduals());
  }

  request(target: Target, baseline: string | undefined): void {
    this.#latest++;
    const turn = this.#latest;
    if (this.pyramid) this.current = levelFor(this.#subject.series, this.pyramid, this.#subject.optionsFor(target));
    this.#wanted = [target, baseline];
    this.final = false;
    this.isStopped = false;
    this.baseline = undefined;
    this.#onChange();
    clearTimeout(this.#timer);
    // Nobody wants the answer to an older target, but the pyramid is still worth waiting for.
    if (this.#solving) this.worker.cancel();
    this.#timer = setTimeout(() => attempt(() => this.#solve(turn, target, baseline)), this.current ? REST_MS : 0);
  }

  /** The solver's answer. If it was stopped, it starts again. */
  solved(): Promise<Approximation> {
    if (this.final) return Promise.resolve(this.current as Approximation);
    if (this.isStopped && this.#wanted) this.request(...this.#wanted);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  close(): void {
    this.#latest++;
    clearTimeout(this.#timer);
    this.worker.cancel();
  }

  async buildPyramid(): Promise<Pyramid> {
    this.pyramid ??= await this.worker.run("Building the pyramid", "buildPyramid", [this.#subject.leastSegments]);
    return this.pyramid;
  }

  async #findResiduals(): Promise<void> {
    const [result, group] = [this.current as Approximation, this.#group];
    const lists = await this.worker.run("Measuring the result", "residuals", [
      result.indices,
      group,
      MOST_PANELS,
      this.#subject.isCurve,
    ]);
    this.#residuals = { result, group, lists };
    this.#onChange();
  }

  /** Each step is shown as it ends, unless a newer request has taken this one's turn. */
  async #solve(turn: number, target: Target, baseline: string | undefined): Promise<void> {
    const isLatest = (): boolean => turn === this.#latest;
    const publish = (change: Partial<Results>): void => {
      if (!isLatest()) return;
      Object.assign(this, change);
      this.#onChange();
    };
    const takeWaiting = (): Waiter[] => (isLatest() ? this.#waiting.splice(0) : []);
    this.#solving = this.pyramid !== undefined;
    try {
      const current = await this.worker.run("Simplifying", "simplify", [this.#subject.optionsFor(target)]);
      publish({ current, final: true });
      for (const { resolve } of takeWaiting()) resolve(current);
      if (isLatest()) await this.#findResiduals();
      if (baseline && isLatest()) {
        const segments = Math.max(1, current.indices.length - 1);
        publish({ baseline: await this.worker.run("Running the baseline", "runBaseline", [baseline, segments]) });
      }
    } catch (error) {
      publish({ isStopped: !this.final });
      for (const { reject } of takeWaiting()) reject(error);
      throw error;
    } finally {
      if (isLatest()) this.#solving = false;
    }
    if (!this.pyramid && isLatest()) publish({ pyramid: await this.buildPyramid() });
  }
}
