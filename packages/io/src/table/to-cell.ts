import type { Cell } from "@mrpyca/store/archive/internal";
import { cellText } from "./fields.js";

/** A date or nested JSON becomes its text. */
export function toCell(cell: unknown): Cell {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return null;
  if (typeof cell === "bigint") return BigInt.asIntN(64, cell) === cell ? cell : String(cell);
  return typeof cell === "object" ? cellText(cell) : (cell as Cell);
}
