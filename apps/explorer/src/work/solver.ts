// Simplifies one series, which crosses to the worker only once.
import type { Approximation, Pyramid, Series } from "@mrpyca/series";
import { partsOf, rowsOfParts } from "@mrpyca/series/internal";
import { buildPyramid, simplify } from "@mrpyca/solvers";
import { COARSEST_SEGMENTS } from "@mrpyca/solvers/internal";
import { encodeMrp } from "@mrpyca/store";
import { levelsToStore, type Request } from "@mrpyca/workflow";
import { methodNamed, runMethod } from "@mrpyca/workflow/methods";
import type { Report } from "./protocol.js";
import { distancesToLine, residualsOf } from "./residuals.js";
import { handOver } from "./serve.js";

export interface BaselineResult {
  readonly result: Approximation;
  /** A method with no form for curves runs against time, so its error is of another kind. */
  readonly comparable: boolean;
}

export class Solver {
  readonly #series: Series;
  readonly #shaping: Request["shaping"];

  constructor(_report: Report, series: Series, shaping: Request["shaping"]) {
    this.#series = series;
    this.#shaping = shaping;
  }

  buildPyramid(leastSegments: number): Pyramid {
    return buildPyramid(this.#series, { ...this.#shaping, segments: Math.max(COARSEST_SEGMENTS, leastSegments) });
  }

  /** `degrees` is a map as it was read. */
  writePyramid(pyramid: Pyramid, degrees: Series | undefined): Blob {
    const levels = levelsToStore(degrees, pyramid.levels);
    return new Blob([encodeMrp(degrees ?? this.#series, { levels }) as BlobPart]);
  }

  simplify(target: Request["target"]): Approximation {
    return simplify(this.#series, { ...this.#shaping, ...target });
  }

  /** In one group: those of its first `channels`, or for a curve the one list of its distances. */
  residuals(indices: Uint32Array, group: number, channels: number): Float64Array[] {
    const part = partsOf(this.#series)[group];
    const kept = rowsOfParts(this.#series, indices)[group];
    if (this.#shaping.cost === "perpendicular") return handOver([distancesToLine(part, kept)]);
    return handOver(part.channels.slice(0, channels).map((_, c) => residualsOf(part, c, kept)));
  }

  runBaseline(name: string, segments: number): BaselineResult {
    const method = methodNamed(name);
    const comparable = this.#shaping.cost === undefined || method.takes.includes("cost");
    const cost = comparable ? this.#shaping.cost : undefined;
    return { result: runMethod(method, this.#series, { ...this.#shaping, segments, cost }), comparable };
  }
}
