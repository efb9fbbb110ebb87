// The values that the user says mean missing.
import type { ReadOptions } from "../recording.js";

/** For each column: the values for all, and those given as `NAME=VALUE` with its name or its number. */
export function missingByColumn(names: readonly string[], missing: ReadOptions["missing"] = []): Set<string>[] {
  const forAll = new Set(missing.map(String));
  const byColumn = names.map(() => forAll);
  for (const entry of forAll) {
    const [, name, value] = /^(.+)=(.*)$/s.exec(entry) ?? [];
    const column = names.includes(name) ? names.indexOf(name) : Number(name) - 1;
    if (byColumn[column]) byColumn[column] = new Set([...byColumn[column], value]);
  }
  return byColumn;
}

export function numbersAmong(words: ReadonlySet<string>): number[] {
  return [...words].filter(Boolean).map(Number).filter(Number.isFinite);
}
