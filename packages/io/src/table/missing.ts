// The values that the user says mean missing.
import { show, showOption } from "@mrpyca/series/internal";
import type { ReadOptions } from "../recording.js";
import { columnAt } from "./column-names.js";

/** For each column: the values for all, and those given as `NAME=VALUE` with its name or its number. */
export function missingByColumn(names: readonly string[], missing: ReadOptions["missing"] = []): Set<string>[] {
  const forAll = new Set(missing.map(String));
  const byColumn = names.map(() => forAll);
  for (const entry of forAll) {
    const { column, value } = partsOf(names, entry);
    if (byColumn[column]) byColumn[column] = new Set([...byColumn[column], value]);
  }
  return byColumn;
}

/** Text such as `a=b` may be a missing word itself, but with a number behind it, the name of a column was meant. */
export function missingWarnings(names: readonly string[], missing: ReadOptions["missing"] = []): string[] {
  return missing.flatMap((entry) => {
    const { name, column, value } = partsOf(names, String(entry));
    if (names[column] !== undefined || !value || !Number.isFinite(Number(value))) return [];
    return `${showOption("missing")} names ${show(name)}, which is no column, so ${value} was not taken for missing there.`;
  });
}

function partsOf(names: readonly string[], entry: string): { name: string; column: number; value: string } {
  const [, name = "", value = ""] = /^(.+)=(.*)$/s.exec(entry) ?? [];
  return { name, value, column: name === "" ? -1 : columnAt(names, [name]).column };
}

export function numbersAmong(words: ReadonlySet<string>): number[] {
  return [...words].filter(Boolean).map(Number).filter(Number.isFinite);
}
