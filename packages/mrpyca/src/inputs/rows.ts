// A list of plain rows, which is read as the JSON that spells it.
import type { Source } from "@mrpyca/io";
import { toSource } from "@mrpyca/io/internal";
import type { Row } from "../types.js";

/** The first tells rows from a list of inputs, each of which is text or holds more than plain values. */
export function areRows(input: unknown): input is readonly Row[] {
  if (!Array.isArray(input)) return false;
  const [first = {}] = input;
  const isPlainObject =
    typeof first === "object" && first !== null && [Object.prototype, null].includes(Object.getPrototypeOf(first));
  return (
    isPlainObject &&
    !Array.isArray(first.stats) &&
    !first.series?.stats &&
    !Object.values(first).some((cell) => typeof cell === "function")
  );
}

export function sourceOfRows(rows: readonly Row[], name: string): Source {
  return toSource(`[${rows.map(lineOf).join(",\n")}]`, name);
}

function lineOf(row: Row): string {
  if (typeof row !== "object" || row === null || Array.isArray(row)) return JSON.stringify(row ?? null);
  const cells = Object.entries(row).map(([name, cell]) => `${JSON.stringify(name)}:${jsonOf(cell)}`);
  return `{${cells.join()}}`;
}

/** `JSON.stringify` refuses a bigint, and makes null of an infinite value. */
function jsonOf(cell: Row[string]): string {
  if (typeof cell === "bigint") return String(cell);
  if (cell === Number.POSITIVE_INFINITY || cell === Number.NEGATIVE_INFINITY) return `"${cell}"`;
  return JSON.stringify(cell) ?? "null";
}
