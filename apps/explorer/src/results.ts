import { type Approximation, type Pyramid, pickLevel } from "@mrpyca/series";
import { attempt } from "./page/attempt.js";
import type { Subject, Target } from "./subject.js";
import { Background } from "./work/background.js";
import type { Baseline } from "./work/tasks.js";

const COARSEST_SEGMENTS = 8;
/** The solver waits until the slider has rested this long. */
const REST_MS = 120;

/** What the solvers have found for a subject. A new target is answered at once from the pyramid, and then solved. */
export class Results {
  pyramid: Pyramid | undefined;
  current: Approximation | undefined;
  /** Whether `current` is the solver's answer to the latest target. */
  final = false;
  baseline: { result: Approximation; comparable: boolean } | undefined;
  readonly worker: Background;
  readonly #subject: Subject;
  readonly #onChange: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #latest = 0;
  #solving = false;

  constructor(subject: Subject, onChange: () => void) {
    this.#subject = subject;
    this.#onChange = onChange;
    this.worker = new Background({ task: "hold", args: [subject.series, subject.shaping] });
  }

  request(target: Target, baseline: Baseline | undefined): void {
    const turn = ++this.#latest;
    if (this.pyramid) this.current = pickLevel(this.pyramid, this.#subject.optionsFor(target));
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
    const segments = Math.max(COARSEST_SEGMENTS, this.#subject.leastSegments);
    this.pyramid ??= await this.worker.run("Building the pyramid", "buildPyramid", [segments]);
    return this.pyramid;
  }

  async #solve(turn: number, target: Target, baseline: Baseline | undefined): Promise<void> {
    const publish = (change: Partial<Results>): boolean => {
      if (turn !== this.#latest) return false;
      Object.assign(this, change);
      this.#onChange();
      return true;
    };
    this.#solving = this.pyramid !== undefined;
    try {
      const current = await this.worker.run("Simplifying", "simplify", [this.#subject.optionsFor(target)]);
      if (!publish({ current, final: true })) return;
      const segments = Math.max(1, current.indices.length - 1);
      if (
        baseline &&
        !publish({ baseline: await this.worker.run("Running the baseline", "runBaseline", [baseline, segments]) })
      )
        return;
    } finally {
      if (turn === this.#latest) this.#solving = false;
    }
    if (!this.pyramid) publish({ pyramid: await this.buildPyramid() });
  }
}
