import { douglasPeucker, lttb, m4, mergeL2, minMaxLttb, swingingDoor, visvalingam } from "@mrpyca/baselines";
import { type Approximation, OptionError, type Series } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { fullSearch, type MrPycaOptions, mrPyca, pyca, type SimplifyOptions, simplify } from "@mrpyca/solvers";

/** The options of every method together. */
export type MethodOptions = SimplifyOptions & Partial<Pick<MrPycaOptions, "alpha" | "rho">>;

/** The options that only some methods take. */
const OWN_OPTIONS = ["maxError", "rmsError", "effort", "cost", "alpha", "rho"] as const;

export interface Method {
  readonly name: string;
  readonly takes: readonly (typeof OWN_OPTIONS)[number][];
  readonly solve: (series: Series, options: never) => Approximation;
}

export const METHODS: readonly Method[] = [
  { name: "simplify", takes: ["maxError", "rmsError", "effort", "cost"], solve: simplify },
  { name: "full-search", takes: ["cost"], solve: fullSearch },
  { name: "pyca", takes: ["cost", "alpha"], solve: pyca },
  { name: "mr-pyca", takes: ["cost", "alpha", "rho"], solve: (series, options) => mrPyca(series, options).levels[0] },
  { name: "douglas-peucker", takes: ["maxError", "cost"], solve: douglasPeucker },
  { name: "merge-l2", takes: ["cost"], solve: mergeL2 },
  { name: "visvalingam", takes: ["cost"], solve: visvalingam },
  { name: "lttb", takes: [], solve: lttb },
  { name: "min-max-lttb", takes: [], solve: minMaxLttb },
  { name: "m4", takes: [], solve: m4 },
  { name: "swinging-door", takes: ["maxError"], solve: swingingDoor },
];

/** By its name here or in the library: `mr-pyca` or `mrPyca`. */
export function methodNamed(name: string): Method {
  const letters = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const method = METHODS.find((each) => letters(each.name) === letters(name));
  if (method) return method;
  throw new OptionError(
    `There is no method "${name}". The methods are ${METHODS.map((each) => each.name).join(", ")}.`,
    { option: "method" },
  );
}

export function runMethod(method: Method, series: Series, options: MethodOptions): Approximation {
  const foreign = OWN_OPTIONS.find((name) => options[name] !== undefined && !method.takes.includes(name));
  if (foreign) {
    const able = METHODS.filter(({ takes }) => takes.includes(foreign)).map(({ name }) => name);
    const given = showOption(foreign, foreign === "cost" ? options.cost : undefined);
    throw new OptionError(
      `${showOption("method", method.name)} does not take ${given}. These do: ${able.join(", ")}.`,
      { option: foreign },
    );
  }
  return method.solve(series, options as never);
}

export { residualsIn } from "./residuals.js";
