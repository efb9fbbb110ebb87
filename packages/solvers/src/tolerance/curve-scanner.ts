// Every chord of a curve that keeps within the tolerance. A row at distance d from the start, beyond the tolerance e,
// allows only the directions within asin(e / d) of its own. Those cones rule most chords out; the rest are checked.
import { type Farthest, type FindFarthest, farthestFromSegment } from "@mrpyca/cost/internal";
import { type BoundedCurve, curveWithin } from "../problem/curve.js";
import type { Problem } from "../problem/problem.js";
import type { ChordScanner, PathSearch } from "./shortest-path.js";

/** In radians. An angle that comes from a cosine near 1 is only good to the root of the rounding error. */
const SLACK = 1e-6;

/** The directions that pass near one row. */
interface Cone {
  readonly row: number;
  readonly length: number;
  readonly halfAngle: number;
}

export class CurveScanner implements ChordScanner {
  readonly #search: PathSearch;
  readonly #curve: BoundedCurve;
  readonly #findFarthest: FindFarthest;
  readonly #found: Farthest = { row: 0, distance: 0 };

  constructor(search: PathSearch, problem: Problem, tolerances: Float64Array) {
    this.#search = search;
    this.#curve = curveWithin(problem, tolerances);
    this.#findFarthest = farthestFromSegment(this.#curve);
  }

  scan(start: number, _firstEnd: number, last: number): void {
    const { parents, reach } = this.#search;
    const tolerance = this.#curve.reach;
    let narrowest: Cone | undefined;
    // The row that spoilt the last chord that was checked. As a rule it spoils the next ones too.
    let witness: Cone | undefined;
    for (let end = start + 1; end <= last; end++) {
      const own = this.#coneOf(start, end);
      const offNarrowest = this.#gapBetween(start, narrowest, own);
      const offWitness = this.#gapBetween(start, witness, own);
      const endsShort = narrowest !== undefined && own.length < (narrowest.length - tolerance) * (1 - SLACK);
      if (parents[end] === 0 && offNarrowest <= 0 && offWitness <= 0 && !endsShort) {
        this.#findFarthest(start, end, this.#found);
        if (this.#found.distance <= tolerance ** 2) reach(end);
        else witness = this.#coneOf(start, this.#found.row);
      }
      const noDirectionLeft = Math.max(offNarrowest, offWitness) > own.halfAngle;
      if (noDirectionLeft) return;
      if (!narrowest || own.length > narrowest.length) narrowest = own;
    }
  }

  #coneOf(start: number, row: number): Cone {
    const { reach } = this.#curve;
    const length = Math.sqrt(this.#dot(start, row, row));
    return { row, length, halfAngle: length > reach * (1 + SLACK) ? Math.asin(reach / length) : Math.PI };
  }

  /** The angle by which the direction of `other` lies outside `cone`; 0 or less if it does not. */
  #gapBetween(start: number, cone: Cone | undefined, other: Cone): number {
    if (!cone || cone.length === 0 || other.length === 0) return 0;
    const cosine = this.#dot(start, cone.row, other.row) / (cone.length * other.length);
    return Math.acos(Math.max(-1, Math.min(1, cosine))) - cone.halfAngle - SLACK;
  }

  /** Of the steps from `start` to two rows. */
  #dot(start: number, one: number, other: number): number {
    const { channels, factors } = this.#curve;
    let sum = 0;
    for (let c = 0; c < channels.length; c++) {
      const values = channels[c];
      sum += (values[one] - values[start]) * (values[other] - values[start]) * factors[c] ** 2;
    }
    return sum;
  }
}
