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

/** What the solvers have found for a subject. A new target is answered at once from the pyramid, and then solved. */
export class Results {
  pyramid: Pyramid | undefined;
  current: Approximation | undefined;
  /** Whether `current` is the solver's answer to the latest target. */
  final = false;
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
    this.final = false;
    this.baseline = undefined;
    this.#onChange();
    clearTimeout(this.#timer);
    // Nobody wants the answer to an older target, but the pyramid is still worth waiting for.
    if (this.#solving) this.worker.cancel();
    this.#timer = setTimeout(() => attempt(() => this.#solve(turn, target, baseline)), this.current ? REST_MS : 0);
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
    const lists = await this.worker.run("Measuring the result", "residuals", [result.indices, group, MOST_PANELS]);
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
    this.#solving = this.pyramid !== undefined;
    try {
      const current = await this.worker.run("Simplifying", "simplify", [this.#subject.optionsFor(target)]);
      publish({ current, final: true });
      if (isLatest()) await this.#findResiduals();
      if (baseline && isLatest()) {
        const segments = Math.max(1, current.indices.length - 1);
        publish({ baseline: await this.worker.run("Running the baseline", "runBaseline", [baseline, segments]) });
      }
    } finally {
      if (isLatest()) this.#solving = false;
    }
    if (!this.pyramid && isLatest()) publish({ pyramid: await this.buildPyramid() });
  }
}
