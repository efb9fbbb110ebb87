// Where the tables are in a JSON document, at any depth.
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Ruling } from "../recording.js";
import { holdsNumbers, type Shape, shapeOf } from "./json-shapes.js";

export interface JsonTable {
  /** Its path, such as `data.result.0.values`. */
  readonly name: string;
  describe(): string;
  readonly rows: number;
  readonly path: readonly string[];
  readonly shape: Shape;
  readonly ruling: Ruling;
}

/**
 * The `tables` to choose from are those with numbers, and with more than one row if any has. A document that is an array is a
 * table whatever it holds. `all` has the short ones too.
 */
export function findJsonTables(file: string, document: unknown): Record<"all" | "tables", JsonTable[]> {
  const all = [...tablesUnder(document, [])];
  const hasNumbers = ({ shape }: JsonTable): boolean => shape.rows.some((row) => holdsNumbers([row].flat()));
  const filled = all.filter(hasNumbers);
  const long = filled.filter(({ rows }) => rows > 1);
  const tables = [long, filled, all.filter(({ path }) => path.length === 0)].find((each) => each.length > 0);
  if (tables) return { all: filled.length > 0 ? filled : tables, tables };
  throw new InputError(
    `${file} holds no table. Expected an array of rows, or an object with an array for each column.`,
    { file },
  );
}

function* tablesUnder(node: unknown, path: readonly string[]): Iterable<JsonTable> {
  // pandas describes its columns in an array of rows.
  if (typeof node !== "object" || node === null || path.join(".") === "schema.fields") return;
  const { verdict: shape, ruling } = shapeOf(node);
  if (shape) {
    const name = path.join(".");
    const rows = shape.rows.length;
    yield { name, describe: () => `${name || "the top"} (${counted(rows, "row")})`, rows, path, shape, ruling };
    if (!shape.keys) return;
  }
  for (const [key, child] of Object.entries(node)) {
    if (!shape?.keys?.includes(key)) yield* tablesUnder(child, [...path, key]);
  }
}
