// Running every method on one series, as far as time allows.
import { type Approximation, LimitError, type Series } from "@mrpyca/series";
import { DEFAULT_ALPHA, stepsPerError } from "@mrpyca/solvers/internal";
import { METHODS, type Method, type MethodOptions, runMethod } from "@mrpyca/workflow/methods";
import { progressBar } from "./terminal.js";

export type Timed = Approximation & { method: string; seconds: number };

export interface Contest {
  /** Least error first, or under a tolerance, fewest rows. */
  readonly results: Timed[];
  readonly skipped: { method: string; reason: string }[];
}

/** The quadratic methods run unasked up to about this many steps, some twenty seconds. */
const AFFORDABLE_STEPS = 4e10;
/** A first call spends most of its time being compiled, so one that is quicker than this is timed again. */
const QUICK_SECONDS = 0.5;

export const NO_TOLERANCE = "it works to a size, not a tolerance";

/** With `exact`, the full search runs however long it takes. */
export function runEveryMethod(series: Series, options: MethodOptions, exact: boolean): Contest {
  const progress = progressBar("comparing");
  const contest: Contest = { results: [], skipped: [] };
  METHODS.forEach((method, i) => {
    progress(i / METHODS.length);
    const outcome = reasonToSkip(method, series, options, exact) ?? tryMethod(method, series, options);
    if (typeof outcome === "string") contest.skipped.push({ method: method.name, reason: outcome });
    else contest.results.push(outcome);
  });
  const byRows = options.maxError !== undefined;
  contest.results.sort((a, b) => (byRows ? a.indices.length - b.indices.length : 0) || a.error - b.error);
  return contest;
}

export function isOptimum({ method, warnings }: Timed): boolean {
  return method === "full-search" && !warnings.some((text) => text.includes("exact optimum"));
}

function reasonToSkip(method: Method, series: Series, options: MethodOptions, exact: boolean): string | undefined {
  if (options.cost && !method.takes.includes("cost")) return "it has no form for curves";
  if (options.maxError !== undefined) return method.takes.includes("maxError") ? undefined : NO_TOLERANCE;
  if (stepsOf(method, series, options) <= AFFORDABLE_STEPS) return undefined;
  if (method.name !== "full-search") return "it is too slow at this size";
  return exact ? undefined : "it is too slow at this size; give --exact to wait for it";
}

/** 0 for a method that takes about linear time. */
function stepsOf({ name }: Method, { rows, channels }: Series, options: MethodOptions): number {
  const segments = Math.min(options.segments as number, rows);
  const perError = stepsPerError(options.cost ?? "synchronous", channels.length);
  if (name === "full-search") return ((rows - segments) ** 2 * (segments + perError)) / 2;
  if (name !== "pyca") return 0;
  const band = Math.min(rows, (DEFAULT_ALPHA * rows) / segments);
  return band * rows * (2 * DEFAULT_ALPHA + perError);
}

/** The result, or why there is none. */
function tryMethod(method: Method, series: Series, options: MethodOptions): Timed | string {
  const own = { ...options, effort: method.takes.includes("effort") ? options.effort : undefined };
  try {
    const first = timeMethod(method, series, own);
    return first.seconds > QUICK_SECONDS ? first : timeMethod(method, series, own);
  } catch (error) {
    if (error instanceof LimitError) return "it is past its limit at this size";
    throw error;
  }
}

function timeMethod(method: Method, series: Series, options: MethodOptions): Timed {
  const started = performance.now();
  const result = runMethod(method, series, options);
  return { ...result, method: method.name, seconds: (performance.now() - started) / 1000 };
}
