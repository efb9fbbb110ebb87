// Simplifies one series, which crosses to the worker only once.
import type { Approximation, Pyramid, Series } from "@mrpyca/series";
import { buildPyramid, simplify } from "@mrpyca/solvers";
import { encodeMrp } from "@mrpyca/store";
import { levelsToStore, type SolverRequest } from "@mrpyca/workflow";
import { methodNamed, residualsIn, runMethod } from "@mrpyca/workflow/methods";
import type { Report } from "./protocol.js";
import { handOver } from "./serve.js";

/** The coarsest level that the slider shows. */
const FEWEST_SEGMENTS = 8;

export interface BaselineResult {
  readonly result: Approximation;
  /** A method with no form for curves runs against time, so its error is of another kind. */
  readonly comparable: boolean;
}

export class Solver {
  readonly #series: Series;
  readonly #shaping: SolverRequest["shaping"];

  constructor(_report: Report, series: Series, shaping: SolverRequest["shaping"]) {
    this.#series = series;
    this.#shaping = shaping;
  }

  buildPyramid(leastSegments: number): Pyramid {
    return buildPyramid(this.#series, { ...this.#shaping, segments: Math.max(FEWEST_SEGMENTS, leastSegments) });
  }

  /** `degrees` is a map as it was read. */
  writePyramid(pyramid: Pyramid, degrees: Series | undefined): Blob {
    const levels = levelsToStore(degrees, pyramid.levels);
    return new Blob([encodeMrp(degrees ?? this.#series, { levels }) as BlobPart]);
  }

  simplify(target: SolverRequest["target"]): Approximation {
    return simplify(this.#series, { ...this.#shaping, ...target });
  }

  /** In one group: those of its first `channels`, or for a curve the one list of its distances. */
  residuals(indices: Uint32Array, group: number, channels: number, isCurve: boolean): Float64Array[] {
    return handOver(residualsIn(this.#series, indices, { group, channels, isCurve }));
  }

  runBaseline(name: string, segments: number): BaselineResult {
    const method = methodNamed(name);
    const comparable = this.#shaping.cost === undefined || method.takes.includes("cost");
    const cost = comparable ? this.#shaping.cost : undefined;
    return { result: runMethod(method, this.#series, { ...this.#shaping, segments, cost }), comparable };
  }
}
