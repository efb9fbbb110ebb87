// Running every method on one series, as far as time allows.

import { type Approximation, LimitError, type Series } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { DEFAULT_ALPHA, INEXACT_WARNING, stepsPerError } from "@mrpyca/solvers/internal";
import { METHODS, type Method, type MethodOptions, runMethod } from "@mrpyca/workflow/methods";
import type { Control } from "../control.js";
import type { CompareResult } from "./types.js";

export type Timed = Approximation & { method: string; seconds: number };

export interface Contest {
  /** Least error first, or under a tolerance, fewest rows. */
  readonly results: Timed[];
  readonly skipped: CompareResult["skipped"];
}

type Omission = Omit<CompareResult["skipped"][number], "method">;

/** The quadratic methods run unasked up to about this many steps, some twenty seconds. */
const AFFORDABLE_STEPS = 4e10;
/** A first call spends most of its time being compiled, so one that is quicker than this is timed again. */
const QUICK_SECONDS = 0.5;

/** With `exact`, the full search runs however long it takes. */
export function runEveryMethod(series: Series, options: MethodOptions, exact: boolean, control: Control): Contest {
  const contest: Contest = { results: [], skipped: [] };
  METHODS.forEach((method, i) => {
    control.report({ stage: "solving", share: i / METHODS.length, note: method.name });
    const outcome = reasonToSkip(method, series, options, exact) ?? tryMethod(method, series, options);
    if ("cause" in outcome) contest.skipped.push({ method: method.name, ...outcome });
    else contest.results.push(outcome);
  });
  const byRows = options.maxError !== undefined;
  contest.results.sort((a, b) => (byRows ? a.indices.length - b.indices.length : 0) || a.error - b.error);
  return contest;
}

export function isOptimum({ method, warnings }: Timed): boolean {
  return method === "full-search" && !warnings.some((text) => text.endsWith(INEXACT_WARNING));
}

function reasonToSkip(method: Method, series: Series, options: MethodOptions, exact: boolean): Omission | undefined {
  if (options.cost && !method.takes.includes("cost"))
    return { cause: "no curves", reason: "it has no form for curves" };
  if (options.maxError !== undefined) {
    return method.takes.includes("maxError")
      ? undefined
      : { cause: "no tolerance", reason: "it works to a size, not a tolerance" };
  }
  if (stepsOf(method, series, options) <= AFFORDABLE_STEPS) return undefined;
  const reason = "it is too slow at this size";
  if (method.name !== "full-search") return { cause: "too slow", reason };
  return exact ? undefined : { cause: "too slow", reason: `${reason}; give ${showOption("exact")} to wait for it` };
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
function tryMethod(method: Method, series: Series, options: MethodOptions): Timed | Omission {
  const own = { ...options, effort: method.takes.includes("effort") ? options.effort : undefined };
  try {
    const first = timeMethod(method, series, own);
    return first.seconds > QUICK_SECONDS ? first : timeMethod(method, series, own);
  } catch (error) {
    if (error instanceof LimitError) return { cause: "past its limit", reason: "it is past its limit at this size" };
    throw error;
  }
}

function timeMethod(method: Method, series: Series, options: MethodOptions): Timed {
  const started = performance.now();
  const result = runMethod(method, series, options);
  return { ...result, method: method.name, seconds: (performance.now() - started) / 1000 };
}
