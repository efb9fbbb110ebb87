// Checks of options, each of which throws an error that names the option and what it must be.
import { type ErrorDetails, OptionError } from "./errors.js";
import { show, showOption } from "./show.js";

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A misspelt option would otherwise be ignored in silence. */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || isList(options)) {
    throw new OptionError(`Options must be an object such as { ${known[0]}: ... }, but are ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name)) {
      throw new OptionError(`Unknown option ${show(name)}. The options are ${known.join(", ")}.`, { option: name });
    }
  }
}

export function checkNumber(name: string, value: unknown, rule: string, holds: (value: number) => boolean): number {
  if (typeof value === "number" && holds(value)) return value;
  throw new OptionError(`${name} must be ${rule}, but is ${show(value)}.`, { option: name });
}

export function checkCount(name: string, value: unknown, least = 1): number {
  return checkNumber(name, value, `a whole number, ${least} or more`, (n) => Number.isInteger(n) && n >= least);
}

export function checkNonNegative(name: string, value: unknown): number {
  return checkNumber(name, value, "a finite number, 0 or more", (n) => Number.isFinite(n) && n >= 0);
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new OptionError(`${name} must be one of ${choices.map(show).join(", ")}, but is ${show(value)}.`, {
    option: name,
  });
}

/** The name of the one option among `names` that is set. */
export function checkOneOf<T extends string>(options: Partial<Record<T, unknown>>, names: readonly T[]): T {
  const given = names.filter((name) => options[name] !== undefined);
  if (given.length === 1) return given[0];
  const found = given.length === 0 ? "none is" : `${given.join(" and ")} are`;
  throw new OptionError(`Give exactly one of ${names.join(", ")}; ${found} set.`);
}

/** Row numbers, each inside a series of `rows` rows. */
export function checkRows(name: string, list: unknown, rows: number): Uint32Array {
  if (!isList(list))
    throw new OptionError(`${name} must be an array of row numbers, but is ${show(list)}.`, { option: name });
  const checked = new Uint32Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const row = list[i];
    if (typeof row !== "number" || !Number.isInteger(row) || row < 0 || row >= rows) {
      throw new OptionError(`${name}[${i}] must be a row number from 0 to ${rows - 1}, but is ${show(row)}.`, {
        option: name,
      });
    }
    checked[i] = row;
  }
  return checked;
}

/** `fault` goes on from the option's name. */
export function optionError(option: string, fault: string, details?: ErrorDetails): OptionError {
  return new OptionError(`${showOption(option)} ${fault}`, { option, ...details });
}
