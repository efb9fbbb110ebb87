// Which measures there are, and what each takes.
import { isList, optionError, show } from "@mrpyca/series/internal";
import { nearestName } from "../condition/nearest-name.js";
import type { Measure } from "./types.js";

const DEFAULT_MEASURES: readonly Measure[] = ["count", "min", "max", "mean"];
const FROM_SUMS: readonly Measure[] = [...DEFAULT_MEASURES, "sum", "std"];
const NAMED: readonly Measure[] = [...FROM_SUMS, "first", "last", "median", "integral", "timeMean"];

export interface Measures {
  readonly names: readonly Measure[];
  /** Stored sums give them all. */
  readonly areSummed: boolean;
  readonly hasSquares: boolean;
  readonly hasEnds: boolean;
  readonly hasLines: boolean;
  /** From 0 to 1, by measure. */
  readonly quantiles: ReadonlyMap<Measure, number>;
}

export function measuresOf(given: readonly string[] = DEFAULT_MEASURES): Measures {
  if (!isList(given) || given.length === 0)
    throw optionError("measures", `must list some measures, but is ${show(given)}.`);
  const names = [...new Set(given)].map(checkMeasure);
  const hasAny = (...some: Measure[]): boolean => some.some((name) => names.includes(name));
  const quantiles = names.filter((name) => name === "median" || name.startsWith("p"));
  return {
    names,
    areSummed: names.every((name) => FROM_SUMS.includes(name)),
    hasSquares: hasAny("std"),
    hasEnds: hasAny("first", "last"),
    hasLines: hasAny("integral", "timeMean"),
    quantiles: new Map(quantiles.map((name) => [name, name === "median" ? 0.5 : Number(name.slice(1)) / 100])),
  };
}

function checkMeasure(name: string): Measure {
  if (NAMED.includes(name as Measure) || (/^p\d+(\.\d+)?$/.test(name) && Number(name.slice(1)) <= 100))
    return name as Measure;
  const nearest = nearestName(String(name), NAMED);
  const advice = `The measures are ${NAMED.join(", ")}, and p0 to p100.`;
  throw optionError(
    "measures",
    `has ${show(name)}, which is no measure. ${nearest ? `Did you mean ${nearest}? ` : ""}${advice}`,
  );
}
